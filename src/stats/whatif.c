#include "stats/whatif.h"

#include "base/number.h"
#include "model/sim/arrivals.h"
#include "model/weights/feature_state.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

int *features_matched(const Matrix *from, const Matrix *to) {
    int *matched = NEW(int, from->features[from->actions]);
    for (int t = 1; t <= from->actions; t++)
        for (int k = from->features[t - 1]; k < from->features[t]; k++)
            matched[k] =
                t <= to->actions
                    ? arrivals_feature(to->features, (Identity){t, k - from->features[t - 1]})
                    : -1;
    return matched;
}

/* Matching keeps the order of features, so one walk along both rows finds those of `side` that the
 * other lacks. */
static void list_missing(const Matrix *own, const Matrix *other, const int *matched, int side,
                         int t, ChangedCells *out) {
    const int *next = other->column + other->edges[t - 1], *end = other->column + other->edges[t];
    for (size_t edge = own->edges[t - 1]; edge < own->edges[t]; edge++) {
        int feature = own->column[edge], same = matched[feature];
        while (next < end && *next < same)
            next++;
        if (next < end && *next == same) {
            next++;
            continue;
        }
        ChangedCell cell = {t, {same, same}};
        cell.feature[side] = feature;
        ARRAY_PUSH(*out, cell);
    }
}

void difference_row(const Matrix *before, const Matrix *after, int *const matched[2], int t,
                    ChangedCells *gained, ChangedCells *lost) {
    list_missing(after, before, matched[AFTER], AFTER, t, gained);
    list_missing(before, after, matched[BEFORE], BEFORE, t, lost);
}

static bool cell_probability(const Variant *variant, int t, int feature, double *p, Error *err) {
    const Model *model = variant->model;
    FeatureState state;
    feature_state_init(&state, model->weights, variant->run, variant->run->features[t],
                       (Rng){.seed = model->params.seed});
    feature_state_jump(&state, t);
    *p = inclusion_probability(model->params.delta, feature_state_attachment(&state, feature));
    bool ok = evaluator_check(&state.evaluator, err);
    feature_state_free(&state);
    return ok;
}

/* Until the first difference both runs have the same features, with the same numbers. N_t is the
 * Poisson quantile of a uniform, so it passes a rank when 1 less that uniform is under the tail. */
static bool explain_first(const Variant variants[2], ChangedCell cell, int shown_in,
                          FirstDifference *first, Error *err) {
    int t = cell.action, feature = cell.feature[shown_in];
    const Model *model = variants[BEFORE].model;
    Identity identity = arrivals_identity(variants[shown_in].run->features, t, feature);
    *first = (FirstDifference){.cell = cell, .birth = identity.birth == t};
    first->shown[shown_in] = true;
    first->u = first->birth
                   ? 1 - rng_uniform((Rng){.seed = model->params.seed}, DRAW_NEW_COUNT, t, 0, 0)
                   : model_cell_uniform(model, t, identity);
    for (int side = BEFORE; side <= AFTER; side++) {
        const Params *params = &variants[side].model->params;
        first->forced[side] = flips_find(&params->flips, t, feature) != NULL;
        if (first->birth)
            first->p[side] = gsl_cdf_poisson_Q(identity.rank, params_lambda(params, t));
        else if (!cell_probability(&variants[side], t, feature, &first->p[side], err))
            return false;
    }
    return true;
}

/* Marks the cells' features, and returns how many had no mark. One that both runs have is marked
 * by its number in BEFORE. */
static int mark_features(const ChangedCells *cells, bool *const marks[2]) {
    int count = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const int *feature = cells->items[i].feature;
        int side = feature[BEFORE] >= 0 ? BEFORE : AFTER;
        count += !marks[side][feature[side]];
        marks[side][feature[side]] = true;
    }
    return count;
}

bool difference_compute(const Variant variants[2], Difference *out, Task *task, Error *err) {
    const Matrix *before = variants[BEFORE].run, *after = variants[AFTER].run;
    int steps = MIN(before->actions, after->actions);
    *out = (Difference){
        .steps = steps,
        .gained = NEW(size_t, steps + 1),
        .lost = NEW(size_t, steps + 1),
        .indicators = {matrix_indicators(before, steps), matrix_indicators(after, steps)}};
    int *const matched[2] = {features_matched(before, after), features_matched(after, before)};
    bool *const marks[2] = {NEW(bool, before->features[steps]), NEW(bool, after->features[steps])};
    ChangedCells gained = {0}, lost = {0};
    task_stage(task, "comparing the runs", steps);
    bool ok = true;
    for (int t = 1; ok && t <= steps; t++) {
        gained.count = lost.count = 0;
        difference_row(before, after, matched, t, &gained, &lost);
        out->gained[t] = out->gained[t - 1] + gained.count;
        out->lost[t] = out->lost[t - 1] + lost.count;
        out->features += mark_features(&gained, marks) + mark_features(&lost, marks);
        if (!out->first.cell.action && gained.count + lost.count) {
            bool gain = !lost.count || (gained.count && gained.items[0].feature[AFTER] <
                                                            lost.items[0].feature[BEFORE]);
            ok = explain_first(variants, gain ? gained.items[0] : lost.items[0],
                               gain ? AFTER : BEFORE, &out->first, err);
        }
        ok = ok && task_advance(task, 1, err);
    }
    for (int side = BEFORE; side <= AFTER; side++) {
        free(matched[side]);
        free(marks[side]);
    }
    ARRAY_FREE(gained);
    ARRAY_FREE(lost);
    if (!ok)
        difference_free(out);
    return ok;
}

void difference_free(Difference *difference) {
    free(difference->gained);
    free(difference->lost);
    *difference = (Difference){0};
}

static bool set_named(Params *params, const char *name, const char *value, Error *err) {
    if (strcmp(name, "weights") == 0)
        return spec_parse(value, &params->spec, err) && spec_check(&params->spec, err);
    Param param;
    double number = 0;
    if (!param_lookup(params, name, &param, err))
        return false;
    if (!parse_double(value, &number))
        return FAIL_USAGE(err, "%s takes a number such as 0.5, not '%s'", name, value);
    param_set(params, param, number);
    return params_check(params, err);
}

bool whatif_set(Params *params, const char *change, Error *err) {
    char *copy = xstrdup(change), *value = copy, *name = trim(strsep(&value, "="));
    bool ok = value && *name
                  ? set_named(params, name, trim(value), err)
                  : FAIL_USAGE(err, "a change is NAME=VALUE, such as delta=0.1 or weights=pub");
    free(copy);
    return ok;
}
