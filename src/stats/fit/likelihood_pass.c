/* One pass over a matrix for its LikelihoodStats.
 *
 * Over a span in which feature k's sum S stands still, q_t = c_t S, so the span adds
 * S^p sum c_t^p to each power sum; suffix sums of c_t^p give that at once, and keep the precision
 * as c_t falls. */
#include "stats/fit/likelihood_stats.h"

#include "model/weights/feature_state.h"

#include <math.h>

/* Below this, half the powers are as exact as all of them at SMALL_Q. */
#define TINY_Q (1.0 / 512)

typedef struct {
    double power[POWERS];
} Powers;

typedef struct {
    LikelihoodStats *stats;
    FeatureState state;
    double *scale;       /* [t]: c_t, with the feature factor as far as it is the same for all */
    double *highest;     /* [t]: the largest c from t on */
    Powers *suffix;      /* [t]: sum of c^p from t on */
    const double *aging; /* the table of a factor of idle or age, or NULL */
    Powers row;          /* the power sums since the last row, added up apart for precision */
    int *shown_at;       /* [feature] */
} Pass;

static inline void add_zero(Pass *pass, double q) {
    if (q > SMALL_Q) {
        ARRAY_PUSH(pass->stats->large, MIN(q, 1));
        return;
    }
    double q2 = q * q, q4 = q2 * q2;
    const double term[POWERS] = {q, q2, q2 * q, q4, q4 * q, q4 * q2, q4 * q2 * q, q4 * q4};
    for (int p = 0; p < POWERS; p++)
        pass->row.power[p] += term[p];
}

/* The start of a span, up to where every q is small. */
static int add_large_part(Pass *pass, double sum, int from, int end) {
    for (; from < end && sum * pass->highest[from] > SMALL_Q; from++)
        add_zero(pass, sum * pass->scale[from]);
    return from;
}

static void add_still_spans(Pass *pass, const Span *span, int count, int end) {
    const Powers last = pass->suffix[end];
    Powers total = {0};
    for (; count; count--, span++) {
        double s = span->sum;
        int from = span->since;
        if (s * pass->highest[from] > SMALL_Q)
            from = add_large_part(pass, s, from, end);
        double s2 = s * s, s4 = s2 * s2;
        const double term[POWERS] = {s, s2, s2 * s, s4, s4 * s, s4 * s2, s4 * s2 * s, s4 * s4};
        const double *first = pass->suffix[from].power;
#pragma GCC unroll 8
        for (int p = 0; p < POWERS; p++)
            total.power[p] += term[p] * (first[p] - last.power[p]);
    }
    for (int p = 0; p < POWERS; p++)
        pass->row.power[p] += total.power[p];
}

/* A span under a factor of idle or age, where q changes in every cell. */
static void add_aging_span(Pass *pass, Span span, int end) {
    const FeatureFactor *feature_factor = &pass->state.weights->feature_factor;
    int origin = feature_factor->variable == VAR_IDLE ? span.last : pass->state.birth[span.feature];
    int t = span.since;
    for (; t < end && span.sum * feature_factor->largest * pass->highest[t] > TINY_Q; t++)
        add_zero(pass, span.sum * pass->scale[t] * pass->aging[t - origin]);

    enum { LANES = 2 };
    double sum[4][LANES] = {0};
    const double *scale = pass->scale + t, *aging = pass->aging + (t - origin);
    int left = end - t;
    for (; left >= LANES; left -= LANES, scale += LANES, aging += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            double q = span.sum * scale[lane] * aging[lane], q2 = q * q;
            sum[0][lane] += q;
            sum[1][lane] += q2;
            sum[2][lane] += q2 * q;
            sum[3][lane] += q2 * q2;
        }
    }
    for (int p = 0; p < 4; p++)
        pass->row.power[p] += sum[p][0] + sum[p][1];
    if (left)
        add_zero(pass, span.sum * *scale * *aging);
}

/* Each span is all zeros, from its start until just before `end`. */
static void add_spans(Pass *pass, const Span *spans, int count, int end) {
    if (!pass->aging)
        add_still_spans(pass, spans, count, end);
    for (int i = 0; pass->aging && i < count; i++)
        add_aging_span(pass, spans[i], end);
}

/* Ends feature k's span before the present action, and starts the next one after it. */
static inline Span cut_span(FeatureState *state, int k) {
    Span span = {state->sum[k], state->since[k], state->last[k], k};
    state->since[k] = state->t + 1;
    return span;
}

static void flush_row(Pass *pass) {
    for (int p = 0; p < POWERS; p++)
        pass->stats->power[p] += pass->row.power[p];
    pass->row = (Powers){0};
}

/* The cells of row t that break a span: its ones, and the zeros that the team has a habit of. */
static void read_row(Pass *pass, bool spans) {
    FeatureState *state = &pass->state;
    const Matrix *matrix = state->matrix;
    int t = state->t, count = 0, old = matrix_old_count(matrix, t);
    for (int i = 0; i < old; i++) {
        int k = matrix->column[matrix->edges[t - 1] + i];
        ARRAY_PUSH(pass->stats->ones, feature_state_attachment(state, k));
        pass->shown_at[k] = t;
        state->ended[count++] = cut_span(state, k);
    }
    pass->stats->zeros += matrix->features[t - 1] - old;
    int singles = spans ? state->usage.used_count : matrix->features[t - 1];
    for (int i = 0; i < singles; i++) {
        int k = spans ? state->usage.used[i] : i;
        if (pass->shown_at[k] == t)
            continue;
        add_zero(pass, feature_state_attachment(state, k));
        if (spans)
            state->ended[count++] = cut_span(state, k);
    }
    if (spans)
        add_spans(pass, state->ended, count, t);
}

/* Whether spans will do; if so, sets up their sums. */
static bool prepare_spans(Pass *pass, const Weights *weights, int actions) {
    const FeatureFactor *feature_factor = &weights->feature_factor;
    bool table = feature_factor->table != NULL;
    if (feature_factor->kind == FEATURE_FACTOR_FORMULA ||
        (table && feature_factor->variable == VAR_DEGREE))
        return false;
    if (table && (feature_factor->variable == VAR_IDLE || feature_factor->variable == VAR_AGE))
        pass->aging = feature_factor->table;
    pass->scale = NEW(double, actions + 2);
    pass->highest = NEW(double, actions + 2);
    pass->suffix = NEW(Powers, actions + 2);
    for (int t = actions; t >= 2; t--) {
        double shared = table && !pass->aging
                            ? feature_factor->table[feature_factor->variable == VAR_T ? t : 0]
                            : 1;
        double c = pass->scale[t] = weights->scale[t] * shared, term = 1;
        pass->highest[t] = fmax(c, pass->highest[t + 1]);
        for (int p = 0; p < POWERS; p++)
            pass->suffix[t].power[p] = pass->suffix[t + 1].power[p] + (term *= c);
    }
    return true;
}

bool likelihood_stats_collect(LikelihoodStats *stats, const Weights *weights, const Matrix *matrix,
                              int first, Task *task, Error *err) {
    *stats = (LikelihoodStats){.large = stats->large, .ones = stats->ones};
    stats->large.count = stats->ones.count = 0;
    int actions = matrix->actions, features = matrix->features[actions];
    Pass pass = {.stats = stats, .shown_at = NEW(int, features)};
    FeatureState *state = &pass.state;
    feature_state_init(state, weights, matrix, features, (Rng){0});
    bool spans = prepare_spans(&pass, weights, actions), ok = true;
    first = MAX(first, 2);
    for (int t = 2; ok && t <= actions; t++) {
        feature_state_advance(state);
        if (t > first && spans)
            add_spans(&pass, state->ended, state->ended_count, t);
        for (int k = 0; t == first && k < matrix->features[t - 1]; k++)
            state->since[k] = t;
        if (t >= first)
            read_row(&pass, spans);
        flush_row(&pass);
        ok = task_advance(task, 1, err) && evaluator_check(&state->evaluator, err);
    }
    if (ok && spans && first <= actions) {
        for (int k = 0; k < matrix->features[actions - 1]; k++)
            state->ended[k] = cut_span(state, k);
        add_spans(&pass, state->ended, matrix->features[actions - 1], actions + 1);
        flush_row(&pass);
    }
    feature_state_free(state);
    free(pass.scale);
    free(pass.highest);
    free(pass.suffix);
    free(pass.shown_at);
    return ok;
}
