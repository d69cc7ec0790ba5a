#include "model/sim/inspect.h"

#include "model/random/tree_cells.h"
#include "model/weights/feature_state.h"

#include <math.h>

static bool check_action(const Model *model, const Matrix *matrix, int t, Error *err) {
    int last = MIN(model->steps, matrix->actions);
    return (t >= 1 && t <= last) ||
           FAIL_USAGE(err, "there is no action %d: they run from 1 to %d", t, last);
}

static void start_state(FeatureState *state, const Model *model, const Matrix *matrix, int t) {
    feature_state_init(state, model->weights, matrix, matrix->features[t],
                       (Rng){.seed = model->params.seed});
}

static bool finish_state(FeatureState *state, Error *err) {
    bool ok = evaluator_check(&state->evaluator, err);
    feature_state_free(state);
    return ok;
}

static PickDraw *pick_draw_new(const LearnedWeights *weights, const CellBins *bins, int t,
                               int old) {
    PickDraw *draw = NEW(PickDraw, 1);
    draw->weights = *weights;
    draw->weights.actions = NULL;
    draw->mean = learned_picks(weights, t);
    draw->total = learned_total(weights, bins);
    draw->action_factor_count = learned_action_factors(weights, t, draw->action_factors);
    draw->weight = NEW(double, old);
    draw->stratum = NEW(uint16_t, old);
    draw->relation = NEW(unsigned char, old);
    for (int k = 0; k < old; k++) {
        draw->weight[k] = learned_weight(weights, bins, k);
        draw->stratum[k] = bins->stratum[k];
        draw->relation[k] = bins->relations.of[k];
    }
    return draw;
}

int pick_draw_factors(const PickDraw *draw, int feature, AppliedFactor out[CELL_TERMS]) {
    return learned_cell_factors(&draw->weights, draw->stratum[feature], draw->relation[feature],
                                out);
}

static void fill_uniforms(const Model *model, const FeatureState *state, Inspection *out) {
    Identity features[TREE_ROW_CHUNK];
    double u[TREE_ROW_CHUNK];
    bool tree = model->params.sampler == CELLS_TREE;
    for (int first = 0; first < out->old_count; first += TREE_ROW_CHUNK) {
        int count = MIN(out->old_count - first, TREE_ROW_CHUNK);
        for (int i = 0; i < count; i++)
            features[i] = feature_state_identity(state, first + i);
        if (tree)
            tree_cells_of_row(state->rng, out->action, features, count, u);
        for (int i = 0; i < count; i++)
            out->cells[first + i].u = tree ? u[i] : rng_cell(state->rng, out->action, features[i]);
    }
}

bool inspect_action(const Model *model, const Matrix *matrix, bool real, int t, Inspection *out,
                    Error *err) {
    *out = (Inspection){0};
    if (!check_action(model, matrix, t, err))
        return false;
    FeatureState state;
    start_state(&state, model, matrix, t);
    feature_state_jump(&state, t);
    *out = (Inspection){.action = t,
                        .lambda = params_lambda(&model->params, t),
                        .new_u = real ? NAN : rng_uniform(state.rng, DRAW_NEW_COUNT, t, 0, 0),
                        .new_count = matrix_new_count(matrix, t),
                        .normaliser = model->weights->normaliser[t],
                        .old_count = matrix->features[t - 1],
                        .cells = NEW(Cell, matrix->features[t - 1])};
    for (int k = 0; k < out->old_count; k++) {
        double attachment = feature_state_attachment(&state, k);
        out->cells[k] = (Cell){.degree = state.degree[k],
                               .sum = attachment * out->normaliser,
                               .attachment = attachment,
                               .p = inclusion_probability(model->params.delta, attachment),
                               .u = NAN,
                               .forced = !real && flips_find(&model->params.flips, t, k)};
    }
    if (!real)
        fill_uniforms(model, &state, out);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        if (matrix->column[edge] < out->old_count)
            out->cells[matrix->column[edge]].shown = true;
    if (model->weights->learned)
        out->picks = pick_draw_new(model->weights->learned, &state.bins, t, out->old_count);
    if (finish_state(&state, err))
        return true;
    inspection_free(out);
    return false;
}

void inspection_free(Inspection *inspection) {
    if (inspection->picks) {
        free(inspection->picks->weight);
        free(inspection->picks->stratum);
        free(inspection->picks->relation);
    }
    free(inspection->picks);
    free(inspection->cells);
    *inspection = (Inspection){0};
}

static int compare_chances(const void *a, const void *b) {
    const Cell *x = *(const Cell *const *)a, *y = *(const Cell *const *)b;
    return x->p != y->p ? (x->p < y->p) - (x->p > y->p) : (x > y) - (x < y);
}

Ints inspection_by_chance(const Inspection *inspection) {
    const Cell **cells = NEW(const Cell *, inspection->old_count);
    for (int k = 0; k < inspection->old_count; k++)
        cells[k] = &inspection->cells[k];
    qsort(cells, inspection->old_count, sizeof *cells, compare_chances);
    Ints order = {0};
    for (int i = 0; i < inspection->old_count; i++)
        ARRAY_PUSH(order, (int)(cells[i] - inspection->cells));
    free(cells);
    return order;
}

/* The count that each leader's group was last set to before t. */
static int *leader_counts(const Schedule *schedule, int t) {
    int *count = NEW(int, schedule->groups);
    for (size_t i = 0; i < schedule->setting_ends[t - 1]; i++) {
        LevelChange setting = schedule->settings.items[i];
        count[setting.group] = (int)schedule->levels.values.items[setting.level];
    }
    return count;
}

bool inspect_sources(const Model *model, const Matrix *matrix, int t, int feature,
                     Contributions *out, Error *err) {
    if (!check_action(model, matrix, t, err))
        return false;
    if (feature < 0 || feature >= matrix->features[t - 1])
        return true;
    const Weights *weights = model->weights;
    const Schedule *schedule = weights->design->schedule;
    FeatureState state;
    start_state(&state, model, matrix, t);
    feature_state_jump(&state, t);
    Sources sources = {0};
    if (schedule)
        sources_init(&sources, schedule, weights->level_value);
    for (int j = 1; schedule && j < t; j++)
        sources_advance(&sources, j);
    int *counts = schedule && schedule->by_leader ? leader_counts(schedule, t) : NULL;

    Contribution part = {.feature = feature_state_factor(&state, feature) *
                                    (state.drawn ? state.drawn[feature] : 1),
                         .actor = weights->actor[t] * weights_draw_actor(weights, state.rng, t),
                         .agent = -1};
    for (int j = t - 1; j >= state.birth[feature]; j--) {
        const int *edge = matrix_find(matrix, j, feature);
        if (!edge)
            continue;
        part.action = j;
        part.source = schedule ? sources_of_action(&sources, j) : 1;
        part.edge = weights->edge ? matrix->weight[edge - matrix->column] : 1;
        part.weight = part.source * part.edge * part.feature * part.actor;
        if (counts) {
            int leader = sources.group[schedule->unit[j]];
            part.agent = leader < model->teams->agents ? leader : -1;
            part.count = counts[leader];
        }
        ARRAY_PUSH(*out, part);
    }
    free(counts);
    sources_free(&sources);
    return finish_state(&state, err);
}

bool inspect_history(const Model *model, const Matrix *matrix, int feature, double *degree,
                     double *p, Task *task, Error *err) {
    if (!check_action(model, matrix, matrix->actions, err))
        return false;
    task_stage(task, "following the feature", matrix->actions);
    FeatureState state;
    start_state(&state, model, matrix, matrix->actions);
    degree[0] = 0;
    p[0] = NAN;
    bool ok = true;
    for (int t = 1; ok && t <= matrix->actions; t++) {
        if (t > 1)
            feature_state_advance(&state);
        degree[t] = degree[t - 1] + matrix_has(matrix, t, feature);
        p[t] = degree[t - 1] > 0 ? inclusion_probability(model->params.delta,
                                                         feature_state_attachment(&state, feature))
                                 : NAN;
        ok = task_advance(task, 1, err);
    }
    return finish_state(&state, err) && ok;
}

double cell_surprise(const Cell *cell) {
    return 0 - (cell->shown ? log2(cell->p) : log1p(-cell->p) / M_LN2);
}
