/* When a sum goes from S to S' before action t, the sum of q^p over all cells grows by
 * (S'^p - S^p) times the sum of c^p from t on. That needs nothing else of the feature, so a row's
 * changes are added up with vectors. The ones, and the zeros with a large q, are then taken out
 * again, and go to their histograms. */
#include "stats/fit/likelihood_changes.h"

#include "base/vectors.h"
#include "model/weights/feature_state.h"

typedef struct {
    LikelihoodStats *stats;
    FeatureState state;
    const double *highest;
    Ints popular; /* the features whose q may be large, by their degree */
    bool *is_popular;
    int *shown_at;   /* [feature] */
    Doubles outside; /* the q of this row's ones, then of its large zeros */
} Pass;

/* The sums of the powers of the values at even places, and of those at odd places. */
static inline __attribute__((always_inline)) void sum_powers_by(const double *values, size_t count,
                                                                Powers *even, Powers *odd) {
    Reals sum[POWERS] = {{0}};
    for (size_t i = 0; i < count; i += REAL_LANES) {
        Reals x;
        memcpy(&x, values + i, sizeof x);
        Reals x2 = x * x, x3 = x2 * x, x4 = x2 * x2;
        sum[0] += x, sum[1] += x2, sum[2] += x3, sum[3] += x4;
        sum[4] += x4 * x, sum[5] += x4 * x2, sum[6] += x4 * x3, sum[7] += x4 * x4;
    }
#pragma GCC unroll 8
    for (int p = 0; p < POWERS; p++) {
        even->power[p] = sum[p][0] + sum[p][2];
        odd->power[p] = sum[p][1] + sum[p][3];
    }
}

FOR_AVX2 static void sum_powers_avx2(const double *values, size_t count, Powers *even,
                                     Powers *odd) {
    sum_powers_by(values, count, even, odd);
}

static void sum_powers(Doubles *values, Powers *even, Powers *odd) {
    ARRAY_RESERVE(*values, values->count + REAL_LANES);
    memset(values->items + values->count, 0, sizeof(Reals));
    if (vectors_available() >= VECTORS_AVX2)
        sum_powers_avx2(values->items, values->count, even, odd);
    else
        sum_powers_by(values->items, values->count, even, odd);
}

/* No feature of a lower degree can have a large q from action t on. */
static double least_popular_degree(const Pass *pass, int t) {
    return SMALL_Q / (pass->highest[t] * pass->state.weights->largest_source);
}

/* Looks at the features of the row just read. */
static void add_popular(Pass *pass) {
    const FeatureState *state = &pass->state;
    const Matrix *matrix = state->matrix;
    double least = least_popular_degree(pass, state->t);
    for (size_t edge = matrix->edges[state->t - 2]; edge < matrix->edges[state->t - 1]; edge++) {
        int k = matrix->column[edge];
        if ((state->degree[k] >= least) > pass->is_popular[k]) {
            pass->is_popular[k] = true;
            ARRAY_PUSH(pass->popular, k);
        }
    }
}

static void drop_unpopular(Pass *pass) {
    double least = least_popular_degree(pass, pass->state.t);
    size_t kept = 0;
    for (size_t i = 0; i < pass->popular.count; i++) {
        int k = pass->popular.items[kept] = pass->popular.items[i];
        kept += pass->is_popular[k] = pass->state.degree[k] >= least;
    }
    pass->popular.count = kept;
}

/* Puts the ones and the large zeros of the present row in `outside`, and in their histograms. */
static void read_row(Pass *pass) {
    const Matrix *matrix = pass->state.matrix;
    const double *sum = pass->state.sum, scale = pass->state.scale;
    int t = pass->state.t, *shown_at = pass->shown_at;
    size_t ones = matrix_old_count(matrix, t), count = ones;
    ARRAY_RESERVE(pass->outside, ones + pass->popular.count + 1);
    double *q = pass->outside.items;
    const int *row = matrix->column + matrix->edges[t - 1], *popular = pass->popular.items;
    for (size_t i = 0; i < ones; i++) {
        q[i] = scale * sum[row[i]];
        shown_at[row[i]] = t;
    }
    for (size_t i = 0, end = pass->popular.count; i < end; i++) {
        double attachment = q[count] = scale * sum[popular[i]];
        count += (attachment > SMALL_Q) & (shown_at[popular[i]] != t);
    }
    pass->outside.count = count;
    for (size_t i = 0; i < ones; i++)
        log_sum_add(&pass->stats->ones, q[i]);
    for (size_t i = ones; i < count; i++)
        log_sum_add(&pass->stats->large, 1 - q[i]);
    pass->stats->zeros += matrix->features[t - 1] - (double)ones;
}

bool likelihood_changes_suit(const Weights *weights) {
    return weights->schedule && weights->schedule->changing &&
           weights->feature_factor.kind == FEATURE_FACTOR_NONE;
}

bool likelihood_changes_read(LikelihoodStats *stats, const Weights *weights, const Matrix *matrix,
                             int first, const PowerSums *sums, const double *highest, Task *task,
                             Error *err) {
    likelihood_stats_reset(stats);
    int features = matrix->features[matrix->actions];
    Pass pass = {.stats = stats,
                 .highest = highest,
                 .is_popular = NEW(bool, features),
                 .shown_at = NEW(int, features)};
    feature_state_init(&pass.state, weights, matrix, features, (Rng){0});
    pass.state.lists_changes = true;
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        feature_state_advance(&pass.state);
        add_popular(&pass);
        if (t % 16 == 0)
            drop_unpopular(&pass);
        if (t >= first)
            read_row(&pass);
        Powers before, after, even, odd;
        sum_powers(&pass.state.changes, &before, &after);
        sum_powers(&pass.outside, &even, &odd);
        const Powers *later = &sums->of_time[MIN(MAX(t, first), matrix->actions + 1)];
        for (int p = 0; p < POWERS; p++)
            stats->small.power[p] += (after.power[p] - before.power[p]) * later->power[p] -
                                     (even.power[p] + odd.power[p]);
        ok = task_advance(task, 1, err);
    }
    feature_state_free(&pass.state);
    ARRAY_FREE(pass.popular);
    ARRAY_FREE(pass.outside);
    free(pass.is_popular);
    free(pass.shown_at);
    return ok;
}
