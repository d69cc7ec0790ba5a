/* Every feature's state as a matrix is read row by row, so that any q_t(k) takes constant time. The
 * direct sampler, the likelihood and the inspector all read their probabilities here. */
#pragma once

#include "model/factors/team_usage.h"
#include "model/weights/weights.h"

/* A feature had this sum, and this last use, from action `since` until the row just read. */
typedef struct {
    double sum;
    int since, last; /* `last` is 0 without a feature factor */
    int feature;
} Span;

typedef struct {
    const Weights *weights;
    const Matrix *matrix;
    Rng rng;
    int t;        /* the next action: rows before it have been read */
    double scale; /* scale[t], with any drawn W_t; with factors, g_t if it is seen */

    /* [feature] */
    double *sum;   /* S_k(t) */
    double *drawn; /* W_k, or NULL */
    int *degree, *birth, *last;
    int *since; /* the first action that its sum holds for; a reader may move it on */

    Span *ended; /* the spans that the last row ended, one at most for a feature */
    int ended_count;

    /* If a reader sets this, there are no spans. Each change that the last row made to a sum is
     * listed instead, as the sum before and the sum after. Not with a drawn W_k. */
    bool lists_changes;
    Doubles changes;

    Sources sources;
    Multiset *multisets; /* [group]: its features, while its weight may yet change */
    int *scratch;
    TeamUsage usage;
    FactorEvaluator evaluator;

    PickHistory *picks; /* NULL unless the scheme has factors */
    bool sees_draws;    /* a reader of a run sets it; otherwise P is the mean over g_t */
} FeatureState;

/* Starts at t = 1. The matrix may still be growing, up to `features`. */
void feature_state_init(FeatureState *state, const Weights *weights, const Matrix *matrix,
                        int features, Rng rng);
void feature_state_free(FeatureState *state);

/* Reads row t < steps, and moves on to t + 1. */
void feature_state_advance(FeatureState *state);

/* From t = 1 straight to `t`, in O(e(t)). The state cannot advance afterwards. */
void feature_state_jump(FeatureState *state, int t);

static inline Identity feature_state_identity(const FeatureState *state, int feature) {
    int birth = state->birth[feature];
    return (Identity){birth, feature - state->matrix->features[birth - 1]};
}

static inline double feature_state_pick_attachment(const FeatureState *state, int k) {
    double rate = state->weights->family->history->rate(state->picks, k);
    return state->sees_draws ? pick_probability(state->scale * rate)
                             : mean_pick_probability(rate, state->weights->factors->spread);
}

/* The most that any q_t(k) can be for each unit of S_k(t); it may be infinite. */
static inline double feature_state_largest_gain(const FeatureState *state) {
    return state->picks ? state->picks->bound.per_use * (state->sees_draws ? state->scale : 1)
                        : state->scale * state->weights->feature_factor.largest;
}

/* feature(t,k), less any drawn W_k. */
static inline double feature_state_factor(FeatureState *state, int k) {
    if (state->picks)
        return feature_state_pick_attachment(state, k) * state->t / state->degree[k];
    if (state->weights->feature_factor.kind < FEATURE_FACTOR_TABLE)
        return 1;
    int t = state->t;
    return evaluator_value(&state->evaluator,
                           (FeatureCounts){t, state->degree[k], t - state->birth[k],
                                           t - state->last[k],
                                           state->usage.own ? state->usage.own[k] : 0});
}

/* q_t(k). Rounding can leave a sum that has fallen a hair below 0. */
static inline double feature_state_attachment(FeatureState *state, int k) {
    if (state->picks)
        return feature_state_pick_attachment(state, k);
    double attachment = state->scale * state->sum[k] * feature_state_factor(state, k);
    return MAX(attachment, 0);
}
