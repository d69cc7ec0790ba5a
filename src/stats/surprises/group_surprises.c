/* Groups of actions, or periods, each held against one model of all of them. */
#include "stats/surprises/group_surprises.h"

#include "stats/factors/block_shuffle.h"
#include "stats/surprises/history_walk.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

const char *const measure_keys[MEASURE_COUNT] = {"new", "old", "own"};

typedef struct {
    const Model *model;
    ActionCounts *counts;
    TeamUsage usage[WALK_STRETCHES];
    int read[WALK_STRETCHES]; /* the rows that each has been given */
} Counter;

static void count_action(void *context, int stretch, FeatureState *state) {
    Counter *counter = context;
    const Matrix *matrix = state->matrix;
    TeamUsage *usage = &counter->usage[stretch];
    int t = state->t, reuses = matrix_old_count(matrix, t), own = 0;
    for (int row = counter->read[stretch] + 1; row < t; row++)
        team_usage_advance(usage, row, matrix->column + matrix->edges[row - 1],
                           matrix->edges[row] - matrix->edges[row - 1], row == t - 1);
    counter->read[stretch] = t - 1;

    double all = 0, of_team = 0;
    for (int k = 0, old = matrix->features[t - 1]; k < old; k++)
        all += walk_probability(counter->model, state, k);
    for (int i = 0; i < usage->used_count; i++)
        of_team += walk_probability(counter->model, state, usage->used[i]);
    for (int i = 0; i < reuses; i++)
        own += usage->own[matrix->column[matrix->edges[t - 1] + i]] > 0;
    counter->counts->observed[MEASURE_OLD][t] = reuses;
    counter->counts->expected[MEASURE_OLD][t] = all;
    counter->counts->observed[MEASURE_OWN][t] = own;
    counter->counts->expected[MEASURE_OWN][t] = of_team;
}

bool action_counts_find(const Model *model, ActionCounts *out, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        out->observed[measure] = NEW(double, (size_t)matrix->actions + 1);
        out->expected[measure] = NEW(double, (size_t)matrix->actions + 1);
    }
    for (int t = 1; t <= matrix->actions; t++) {
        out->observed[MEASURE_NEW][t] = matrix_new_count(matrix, t);
        out->expected[MEASURE_NEW][t] = params_lambda(&model->params, t);
    }
    Counter counter = {model, .counts = out};
    for (int stretch = 0; stretch < WALK_STRETCHES; stretch++)
        team_usage_init(&counter.usage[stretch], model->teams, matrix->features[matrix->actions]);
    bool ok = history_walk(model, 2, count_action, &counter, task, err);
    for (int stretch = 0; stretch < WALK_STRETCHES; stretch++)
        team_usage_free(&counter.usage[stretch]);
    return ok;
}

void action_counts_free(ActionCounts *counts) {
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        free(counts->observed[measure]);
        free(counts->expected[measure]);
    }
    *counts = (ActionCounts){0};
}

/* Texts read best in the order of the alphabet, with the pooled ones last. */
static void sort_by_name(Groups *groups, int actions) {
    int named = groups->count - (groups->pooled > 0), place[MOST_GROUPS];
    char *names[MOST_GROUPS];
    for (int group = 0; group < groups->count; group++) {
        names[group] = groups->names.items[group];
        place[group] = group < named ? 0 : group;
        for (int other = 0; group < named && other < named; other++)
            place[group] += strcmp(groups->names.items[other], names[group]) < 0;
    }
    for (int group = 0; group < groups->count; group++)
        groups->names.items[place[group]] = names[group];
    for (int t = 1; t <= actions; t++)
        groups->of[t] = groups->of[t] < 0 ? -1 : place[groups->of[t]];
}

bool group_surprises_begin(const Network *data, const char *column, GroupSurprises *out,
                           Error *err) {
    *out = (GroupSurprises){.column = xstrdup(column)};
    if (!column)
        return groups_of_periods(data, &out->groups, &out->unit, err);
    if (!groups_of_column(&data->teams, column, MOST_GROUPS, &out->groups, err))
        return false;
    if (!out->groups.ordered)
        sort_by_name(&out->groups, data->matrix.actions);
    return out->groups.count || FAIL(err, "the column '%s' is empty in every action", column);
}

/* `squares` sums, over the actions, the squared observed less the ratio times the expected. The
 * interval is Student's, cut off at 0. */
static void set_interval(GroupCount *count, int actions, double squares) {
    double ratio = count->observed / count->expected;
    count->low = count->high = NAN;
    if (actions < 2 || !isfinite(ratio))
        return;
    if (ratio == 0) { /* there is no spread to go by, so it is a Poisson count's */
        count->low = 0;
        count->high = -log(0.025) / count->expected;
        return;
    }
    double error = sqrt(squares * actions / (actions - 1)) / count->expected;
    double margin = gsl_cdf_tdist_Pinv(0.975, actions - 1) * error;
    count->low = fmax(ratio - margin, 0);
    count->high = ratio + margin;
}

/* With `of` NULL, all actions make one group. */
static void fill_rows(GroupRow *rows, int groups, const int *of, const ActionCounts *counts,
                      int actions) {
    for (int t = 1; t <= actions; t++)
        if (!of || of[t] >= 0)
            rows[of ? of[t] : 0].actions++;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const double *observed = counts->observed[measure], *expected = counts->expected[measure];
        double *squares = NEW(double, groups);
        for (int t = 1; t <= actions; t++) {
            if (of && of[t] < 0)
                continue;
            GroupCount *count = &rows[of ? of[t] : 0].of[measure];
            count->observed += observed[t];
            count->expected += expected[t];
        }
        for (int t = 1; t <= actions; t++) {
            int group = of ? of[t] : 0;
            if (group < 0)
                continue;
            const GroupCount *count = &rows[group].of[measure];
            double residual = observed[t] - count->observed / count->expected * expected[t];
            squares[group] += residual * residual;
        }
        for (int group = 0; group < groups; group++)
            set_interval(&rows[group].of[measure], rows[group].actions, squares[group]);
        free(squares);
    }
}

bool group_surprises_count(const Model *model, const ActionCounts *counts, GroupSurprises *out,
                           Task *task, Error *err) {
    int actions = model->data->matrix.actions;
    out->rows = NEW(GroupRow, out->groups.count);
    fill_rows(out->rows, out->groups.count, out->groups.of, counts, actions);
    fill_rows(&out->all, 1, NULL, counts, actions);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        out->p[measure] = NAN;
        if (out->column && !block_shuffle_p(model->data, &out->groups, counts->observed[measure],
                                            counts->expected[measure], model->params.seed,
                                            &out->p[measure], task, err))
            return false;
    }
    return true;
}

void group_surprises_free(GroupSurprises *surprises) {
    free(surprises->column);
    groups_free(&surprises->groups);
    free(surprises->rows);
    *surprises = (GroupSurprises){0};
}

bool groups_differ(const GroupSurprises *surprises, Measure measure) {
    return surprises->p[measure] <= 0.05 / MEASURE_COUNT;
}
