/* The sums of a calibration, a stratum at a time. */
#include "stats/check/cell_sums.h"

#include "model/factors/learned_history.h"
#include "stats/fit/power_sums.h"

/* While a feature stays in its stratum, and has no relation to the team, its r = scale[t] * base
 * has a constant base. Its q is r; under `learned` it is 1 - e^-r, which is a series in r. So each
 * stratum keeps the power sums of its features' bases. Under a table of idle or age, r is also
 * times aging[t - origin], and each feature's stay is summed when it ends. */
enum { BASE_POWERS = 8 };
#define SMALL_R (1.0 / 16) /* the series then errs by under 1e-15 of its sum */

typedef struct {
    BinnedHistory history;
    CellFactors *learned; /* or NULL */
    double *base;
    uint16_t *stratum; /* where each base was added */
    bool *added;
    int *count;                    /* [stratum] */
    double (*powers)[BASE_POWERS]; /* [stratum] */

    const double *aging; /* or NULL */
    PowerSums over_time;
    int *since, *origin; /* [feature] */
} RunningSums;

/* Also with the feature factor's table of t. */
static double scale_at(const FeatureState *state, int t) {
    const Weights *weights = state->weights;
    const double *of_t = weights->feature_factor.of_t;
    if (state->picks)
        return state->picks->gain[POOL_LEARNED];
    if (t != state->t)
        return weights->scale[t] * weights_draw_actor(weights, state->rng, t) *
               (of_t ? of_t[t] : 1);
    return state->scale * (of_t ? of_t[t] : 1);
}

static void prepare_aging(RunningSums *running) {
    const FeatureState *state = &running->history.state;
    const FeatureFactor *factor = &state->weights->feature_factor;
    running->aging = factor->of_idle ? factor->of_idle : factor->of_age;
    if (!running->aging)
        return;
    int actions = state->matrix->actions;
    double *scale = NEW(double, actions + 1);
    for (int t = 2; t <= actions; t++)
        scale[t] = scale_at(state, t);
    power_sums_init(&running->over_time, scale, running->aging, actions);
    free(scale);
}

static void end_stay(const RunningSums *running, int k, int end, AllSums *sums) {
    if (!running->aging)
        return;
    Powers stay = power_sums_aging(&running->over_time, running->origin[k], running->since[k], end);
    add_cells(&sums->of[running->stratum[k]][RELATION_NONE], 0, running->base[k] * *stay.power);
}

static void add_base(RunningSums *running, int k, int sign) {
    int stratum = running->stratum[k], count = running->count[stratum] += sign;
    double *powers = running->powers[stratum], power = sign;
    for (int p = 0; p < (running->learned ? BASE_POWERS : 1); p++) {
        power *= running->base[k];
        powers[p] = count ? powers[p] + power : 0;
    }
}

static double base_of(RunningSums *running, int k) {
    FeatureState *state = &running->history.state;
    const Weights *weights = state->weights;
    if (running->learned)
        return state->degree[k] * running->learned->of_stratum[running->history.bins.stratum[k]];
    const FeatureFactor *factor = &weights->feature_factor;
    FeatureCounts counts = {state->t, state->degree[k], 1, 1, 0};
    if (factor->kind == FEATURE_FACTOR_FORMULA)
        return state->sum[k] * evaluator_formula(&state->evaluator, counts);
    FeatureFactor still = {.of_degree = factor->of_degree, .of_own = factor->of_own};
    return state->sum[k] * feature_factor_product(&still, counts);
}

static void update_feature(RunningSums *running, int k, AllSums *sums) {
    const FeatureState *state = &running->history.state;
    if (running->added[k]) {
        add_base(running, k, -1);
        end_stay(running, k, state->t, sums);
    }
    running->since[k] = state->t;
    running->origin[k] = state->weights->feature_factor.of_idle ? state->last[k] : state->birth[k];
    running->base[k] = base_of(running, k);
    running->stratum[k] = running->history.bins.stratum[k];
    running->added[k] = true;
    add_base(running, k, 1);
}

/* Those whose sum changed, and those shown so long ago that they enter a bin of `idle` or `age`. */
static void update_features(RunningSums *running, int t, AllSums *sums) {
    const BinnedHistory *history = &running->history;
    const Matrix *matrix = history->matrix;
    for (int i = 0; i < history->state.ended_count; i++)
        update_feature(running, history->state.ended[i].feature, sums);
    for (int bin = 0; bin < TIME_BINS && term_bin_start(TERM_IDLE, bin) < t; bin++) {
        int then = t - (int)term_bin_start(TERM_IDLE, bin);
        for (size_t edge = matrix->edges[then - 1]; edge < matrix->edges[then]; edge++) {
            int k = matrix->column[edge];
            if (!running->added[k] || running->stratum[k] != history->bins.stratum[k])
                update_feature(running, k, sums);
        }
    }
}

static double unrelated_attachment(const RunningSums *running, int k) {
    const FeatureState *state = &running->history.state;
    double r = scale_at(state, state->t) * running->base[k] *
               (running->aging ? running->aging[state->t - running->origin[k]] : 1);
    return running->learned ? pick_probability(r) : r;
}

/* The sum of that over a stratum. Under `learned`, its bases lie within a factor of 2. */
static double stratum_attachment(const RunningSums *running, int stratum) {
    const Ints *members = &running->history.bins.members[stratum];
    const double *powers = running->powers[stratum];
    double scale = scale_at(&running->history.state, running->history.state.t), sum = 0;
    if (!running->learned)
        return running->aging ? 0 : scale * powers[0];
    if (2 * scale * running->base[members->items[0]] <= SMALL_R) {
        for (int p = BASE_POWERS; p > 0; p--)
            sum = scale / p * (powers[p - 1] - sum);
    } else {
        for (size_t i = 0; i < members->count; i++)
            sum += unrelated_attachment(running, members->items[i]);
    }
    return sum;
}

/* Adds every feature as if it had no relation, and then moves those that have one. */
static void add_action(RunningSums *running, AllSums *sums) {
    FeatureState *state = &running->history.state;
    const CellBins *bins = &running->history.bins;
    for (int i = 0; i < bins->occupied_count; i++) {
        int stratum = bins->occupied[i];
        add_cells(&sums->of[stratum][RELATION_NONE], running->count[stratum],
                  stratum_attachment(running, stratum));
    }
    for (int i = 0; i < bins->relations.count; i++) {
        int k = bins->relations.related[i];
        add_cells(&sums->of[bins->stratum[k]][RELATION_NONE], -1,
                  -unrelated_attachment(running, k));
        add_cells(sums_of(sums, bins, k), 1, feature_state_attachment(state, k));
    }
}

bool strata_suffice(const Model *model) {
    return !feature_factor_by_cell(&model->weights->feature_factor) &&
           !(model->weights->family->pools & ~POOL_BIT(POOL_LEARNED));
}

bool sum_by_strata(const Model *model, AllSums *sums, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    int features = matrix->features[matrix->actions];
    RunningSums running = {.learned = model->weights->factors ? NEW(CellFactors, 1) : NULL,
                           .base = NEW(double, features),
                           .stratum = NEW(uint16_t, features),
                           .added = NEW(bool, features),
                           .since = NEW(int, features),
                           .origin = NEW(int, features),
                           .count = NEW(int, STRATUM_COUNT),
                           .powers = xcalloc(STRATUM_COUNT, sizeof *running.powers)};
    if (running.learned)
        cell_factors_init(running.learned, model->weights->factors);
    history_init(&running.history, model);
    cell_bins_list_members(&running.history.bins, features);
    prepare_aging(&running);
    task_stage(task, "calibrating", matrix->actions);
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        history_next(&running.history, t, sums);
        update_features(&running, t, sums);
        add_action(&running, sums);
        ok = evaluator_check(&running.history.state.evaluator, err) && task_advance(task, 1, err);
    }
    for (int k = 0; ok && k < matrix->features[matrix->actions - 1]; k++)
        end_stay(&running, k, matrix->actions + 1, sums);
    history_free(&running.history);
    power_sums_free(&running.over_time);
    free(running.learned);
    free(running.since);
    free(running.origin);
    free(running.base);
    free(running.stratum);
    free(running.added);
    free(running.count);
    free(running.powers);
    return ok;
}
