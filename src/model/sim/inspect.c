/* Replays a history up to one action, and takes its draw apart. */
#include "model/sim/inspect.h"

#include "model/random/tree_cells.h"
#include "model/weights/feature_state.h"

#include <math.h>
#include <string.h>

static bool check_action(const Model *model, const Matrix *matrix, int t, Error *err) {
    int last = MIN(model->steps, matrix->actions);
    return (t >= 1 && t <= last) ||
           FAIL_USAGE(err, "there is no action %d: they run from 1 to %d", t, last);
}

static void start_state(FeatureState *state, const Model *model, const Matrix *matrix, int t) {
    feature_state_init(state, model->weights, matrix, matrix->features[t],
                       (Rng){.seed = model->params.seed});
    state->sees_draws = !model->data || matrix->column != model->data->matrix.column;
}

static bool finish_state(FeatureState *state, Error *err) {
    bool ok = evaluator_check(&state->evaluator, err);
    feature_state_free(state);
    return ok;
}

static PickDraw *pick_draw_new(const FeatureState *state, int old) {
    const PickHistory *history = state->picks;
    PickDraw *draw = NEW(PickDraw, 1);
    draw->factors = *history->factors;
    draw->action = history->design->actions[state->t];
    draw->group = history->design->groups[draw->action.bin[TERM_COLUMN]];
    draw->inclination = !state->sees_draws ? NAN : old ? state->scale : 1;
    memcpy(draw->mean, history->mean, sizeof draw->mean);
    memcpy(draw->total, history->total, sizeof draw->total);
    draw->first = NEW(size_t, (size_t)old + 1);
    for (int k = 0; k < old; k++) {
        state->weights->family->history->feature_items(history, k, &draw->items);
        draw->first[k + 1] = draw->items.count;
    }
    return draw;
}

double pick_draw_rates(const PickDraw *draw, int feature, double weight[POOL_COUNT],
                       double rate[POOL_COUNT]) {
    memset(weight, 0, POOL_COUNT * sizeof *weight);
    for (size_t i = draw->first[feature]; i < draw->first[feature + 1]; i++) {
        ItemCount items = draw->items.items[i];
        weight[items.pool] += items.count * item_weight(&draw->factors, items.pool, items.key);
    }
    double sum = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        sum += rate[pool] = weight[pool] ? draw->mean[pool] * weight[pool] / draw->total[pool] : 0;
    return sum;
}

static void fill_uniforms(const Model *model, const FeatureState *state, Inspection *out) {
    Identity features[TREE_ROW_CHUNK];
    double u[TREE_ROW_CHUNK];
    bool tree = model->params.sampler == SAMPLER_TREE;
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
    state.sees_draws = !real;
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
    if (state.picks)
        out->picks = pick_draw_new(&state, out->old_count);
    if (finish_state(&state, err))
        return true;
    inspection_free(out);
    return false;
}

void inspection_free(Inspection *inspection) {
    if (inspection->picks) {
        ARRAY_FREE(inspection->picks->items);
        free(inspection->picks->first);
    }
    free(inspection->picks);
    free(inspection->cells);
    *inspection = (Inspection){0};
}

bool inspection_has_pools(const Inspection *inspection) {
    return inspection->picks && !(inspection->picks->factors.in_use.pools & POOL_BIT(POOL_LEARNED));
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

/* The sum of W, t q, is split among the uses as r is. What comes by chance is no use's. */
static void split_rate(const FeatureState *state, int k, Contribution *part) {
    const PickMethods *methods = state->weights->family->history;
    double due = 0, rate = methods->rate(state->picks, k);
    memset(part->rate, 0, sizeof part->rate);
    methods->use_rates(state->picks, k, part->action, part->rate);
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        due += part->rate[pool];
    part->feature = due ? state->t * feature_state_pick_attachment(state, k) * due / rate : 0;
    part->actor = 1;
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
        if (state.picks)
            split_rate(&state, feature, &part);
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

static int compare_contributions(const void *a, const void *b) {
    const Contribution *x = a, *y = b;
    return x->weight != y->weight ? (x->weight < y->weight) - (x->weight > y->weight)
                                  : y->action - x->action;
}

void contributions_sort(Contributions *sources) {
    if (sources->count)
        qsort(sources->items, sources->count, sizeof(Contribution), compare_contributions);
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
