/* One pass over a matrix for its LikelihoodStats.
 *
 * Over a span in which feature k's sum S and degree stand still, q_t is S times a function of t, so
 * the span adds S^p times that function's power sums. Features do not affect one another, so a
 * large matrix is read in parts, each of some of its columns. */
#include "stats/fit/likelihood_stats.h"

#include "base/vectors.h"
#include "model/weights/feature_state.h"
#include "stats/fit/likelihood_changes.h"

#include <math.h>
#include <string.h>

enum { MOST_EDGES_UNSPLIT = 1 << 21, MOST_PART_BITS = 3 };

/* Below this, half the powers are as exact as all of them at SMALL_Q. */
#define TINY_Q (1.0 / 512)

/* What all parts share. */
typedef struct {
    const Weights *weights;
    const Matrix *matrix;
    int first;
    double *scale;       /* [t]: c_t, with the feature factor as far as it is the same for all */
    double *highest;     /* [t]: the largest c from t on */
    const double *aging; /* the table of a factor of idle or age, or NULL */
    double *most_aging;  /* [x]: its largest value from x on */
    bool by_cell;        /* the feature factor changes with time in some other way */
    PowerSums sums;
    int part_bits;
    LikelihoodStats *parts;
} PassPlan;

typedef struct {
    const PassPlan *plan;
    LikelihoodStats *stats;
    FeatureState state;
    Powers row;    /* the power sums since the last row, added up apart for precision */
    int *shown_at; /* [feature] */
} Pass;

static inline void add_zero(Pass *pass, double q) {
    if (q <= SMALL_Q) {
        Powers term = powers_of(q);
        powers_add(&pass->row, &term);
    } else {
        log_sum_add(&pass->stats->large, 1 - q);
    }
}

static FeatureCounts counts_at(const FeatureState *state, const Span *span, int t) {
    int k = span->feature;
    return (FeatureCounts){t, state->degree[k], t - state->birth[k], t - span->last, 0};
}

/* The part of the feature factor that stands still over the span. */
static inline double still_factor(Pass *pass, const Span *span) {
    FeatureState *state = &pass->state;
    const FeatureFactor *factor = &state->weights->feature_factor;
    if (state->evaluator.formula)
        return evaluator_formula(&state->evaluator, counts_at(state, span, span->since));
    return factor->of_degree ? factor->of_degree[state->degree[span->feature]] : 1;
}

/* The sum over the spans of powers_of(sum) times the power sums of c from `since` until `end`. */
static inline __attribute__((always_inline)) void sum_spans(const Powers *suffix, const Span *span,
                                                            int count, int end, Powers *total) {
    Reals sums[2] = {{0}, {0}}, after[2], from[2];
    memcpy(after, &suffix[end], sizeof after);
    for (; count; count--, span++) {
        double x = span->sum, x2 = x * x, x4 = x2 * x2;
        Reals base = {x, x2, x2, x4}, odd = {1, 1, x, 1};
        memcpy(&from[0], suffix[span->since].power, sizeof(Reals));
        memcpy(&from[1], suffix[span->since].power + 4, sizeof(Reals));
        sums[0] += base * odd * (from[0] - after[0]);
        sums[1] += x4 * base * odd * (from[1] - after[1]);
    }
    memcpy(total, sums, sizeof sums);
}

FOR_AVX2 static void sum_spans_avx2(const Powers *suffix, const Span *span, int count, int end,
                                    Powers *total) {
    sum_spans(suffix, span, count, end, total);
}

/* Cells with a large q are added one by one, and cut from the front of their spans. */
static void add_still_spans(Pass *pass, Span *spans, int count, int end) {
    const PassPlan *plan = pass->plan;
    if (plan->weights->feature_factor.kind >= FEATURE_FACTOR_TABLE)
        for (int i = 0; i < count; i++)
            spans[i].sum *= still_factor(pass, &spans[i]);
    const double *highest = plan->highest, *scale = plan->scale;
    for (Span *span = spans; span < spans + count; span++) {
        double sum = span->sum;
        if (__builtin_expect(sum * highest[span->since] <= SMALL_Q, 1))
            continue;
        int t = span->since;
        for (; t < end && sum * highest[t] > SMALL_Q; t++)
            add_zero(pass, sum * scale[t]);
        span->since = t;
    }
    Powers total;
    if (vectors_available() >= VECTORS_AVX2)
        sum_spans_avx2(plan->sums.of_time, spans, count, end, &total);
    else
        sum_spans(plan->sums.of_time, spans, count, end, &total);
    powers_add(&pass->row, &total);
}

/* Zeros with q = sum * scale[i] * factor[i] under TINY_Q, in lanes that a compiler can pair. */
static void add_tiny_zeros(Pass *pass, double sum, const double *scale, const double *factor,
                           int count) {
    enum { LANES = 2 };
    double power[POWERS / 2][LANES] = {0};
    for (; count >= LANES; count -= LANES, scale += LANES, factor += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            double q = sum * scale[lane] * factor[lane], q2 = q * q;
            power[0][lane] += q;
            power[1][lane] += q2;
            power[2][lane] += q2 * q;
            power[3][lane] += q2 * q2;
        }
    }
    for (int p = 0; p < POWERS / 2; p++)
        pass->row.power[p] += power[p][0] + power[p][1];
    if (count)
        add_zero(pass, sum * *scale * *factor);
}

static void add_aging_span(Pass *pass, const Span *span, int end) {
    const PassPlan *plan = pass->plan;
    int origin =
        plan->weights->feature_factor.of_idle ? span->last : pass->state.birth[span->feature];
    double sum = span->sum * still_factor(pass, span);
    int t = span->since;
    for (; t < end && sum * plan->highest[t] * plan->most_aging[t - origin] > SMALL_Q; t++)
        add_zero(pass, sum * plan->scale[t] * plan->aging[t - origin]);
    Powers of_sum = powers_of(sum), of_time = power_sums_aging(&plan->sums, origin, t, end);
    powers_add_product(&pass->row, &of_sum, &of_time);
}

static void add_span_by_idle(Pass *pass, const Span *span, int end) {
    FeatureState *state = &pass->state;
    const double *scale = state->weights->scale;
    const double *factor =
        evaluator_by_idle(&state->evaluator, state->degree[span->feature], end - 1 - span->last);
    int t = span->since;
    for (; t < end && span->sum * pass->plan->highest[t] > TINY_Q; t++)
        add_zero(pass, span->sum * scale[t] * factor[t - span->last]);
    add_tiny_zeros(pass, span->sum, scale + t, factor + (t - span->last), end - t);
}

static void add_span_by_cell(Pass *pass, const Span *span, int end) {
    FeatureState *state = &pass->state;
    if (!(state->weights->feature_factor.uses & (USES(VAR_T) | USES(VAR_AGE)))) {
        add_span_by_idle(pass, span, end);
        return;
    }
    for (int t = span->since; t < end; t++)
        add_zero(pass, span->sum * state->weights->scale[t] *
                           evaluator_value(&state->evaluator, counts_at(state, span, t)));
}

/* Each span is all zeros, from its start until just before `end`, and `own` is 0 throughout. */
static void add_spans(Pass *pass, Span *spans, int count, int end) {
    const PassPlan *plan = pass->plan;
    if (!plan->aging && !plan->by_cell) {
        add_still_spans(pass, spans, count, end);
        return;
    }
    for (int i = 0; i < count; i++)
        if (spans[i].since < end)
            (plan->by_cell ? add_span_by_cell : add_aging_span)(pass, &spans[i], end);
}

/* Ends feature k's span before the present action, and starts the next one after it. */
static inline Span cut_span(FeatureState *state, int k) {
    Span span = {state->sum[k], state->since[k], state->last[k], k};
    state->since[k] = state->t + 1;
    return span;
}

static void flush_row(Pass *pass) {
    powers_add(&pass->stats->small, &pass->row);
    pass->row = (Powers){0};
}

/* The cells of row t that break a span: its ones, and the zeros that the team has used itself. */
static void read_row(Pass *pass) {
    FeatureState *state = &pass->state;
    const Matrix *matrix = state->matrix;
    int t = state->t, count = 0, old = matrix_old_count(matrix, t);
    for (int i = 0; i < old; i++) {
        int k = matrix->column[matrix->edges[t - 1] + i];
        log_sum_add(&pass->stats->ones, feature_state_attachment(state, k));
        pass->shown_at[k] = t;
        state->ended[count++] = cut_span(state, k);
    }
    pass->stats->zeros += matrix->features[t - 1] - old;
    for (int i = 0; i < state->usage.used_count; i++) {
        int k = state->usage.used[i];
        if (pass->shown_at[k] == t)
            continue;
        add_zero(pass, feature_state_attachment(state, k));
        state->ended[count++] = cut_span(state, k);
    }
    add_spans(pass, state->ended, count, t);
}

static bool read_matrix(const PassPlan *plan, const Matrix *matrix, LikelihoodStats *stats,
                        Task *task, Error *err) {
    if (likelihood_changes_suit(plan->weights))
        return likelihood_changes_read(stats, plan->weights, matrix, plan->first, &plan->sums,
                                       plan->highest, task, err);
    likelihood_stats_reset(stats);
    int actions = matrix->actions, features = matrix->features[actions], first = plan->first;
    Pass pass = {.plan = plan, .stats = stats, .shown_at = NEW(int, features)};
    FeatureState *state = &pass.state;
    feature_state_init(state, plan->weights, matrix, features, (Rng){0});
    bool ok = true;
    for (int t = 2; ok && t <= actions; t++) {
        feature_state_advance(state);
        if (t > first)
            add_spans(&pass, state->ended, state->ended_count, t);
        for (int k = 0; t == first && k < matrix->features[t - 1]; k++)
            state->since[k] = t;
        if (t >= first)
            read_row(&pass);
        flush_row(&pass);
        ok = task_advance(task, 1, err) && evaluator_check(&state->evaluator, err);
    }
    int old = first <= actions ? matrix->features[actions - 1] : 0;
    int at_once = plan->by_cell ? 16 : old; /* so that cancelling is quick */
    for (int k = 0; ok && k < old;) {
        int count = 0;
        while (count < at_once && k < old)
            state->ended[count++] = cut_span(state, k++);
        add_spans(&pass, state->ended, count, actions + 1);
        ok = task_advance(task, 0, err) && evaluator_check(&state->evaluator, err);
    }
    flush_row(&pass);
    feature_state_free(state);
    free(pass.shown_at);
    return ok;
}

/* The features whose numbers end in the bits of `part`, numbered anew. */
static Matrix columns_of_part(const Matrix *whole, int bits, int part) {
    Matrix matrix;
    matrix_init(&matrix, whole->weight != NULL);
    for (int t = 1; t <= whole->actions; t++) {
        matrix_begin_row(&matrix, whole->edges[t] - whole->edges[t - 1]);
        size_t next = matrix.edges[t];
        for (size_t edge = whole->edges[t - 1]; edge < whole->edges[t]; edge++) {
            matrix.column[next] = whole->column[edge] >> bits;
            if (whole->weight)
                matrix.weight[next] = whole->weight[edge];
            next += (whole->column[edge] & ((1 << bits) - 1)) == part;
        }
        matrix.edges[t] = next;
        matrix.features[t] = (whole->features[t] + (1 << bits) - 1 - part) >> bits;
    }
    return matrix;
}

static bool read_part(void *context, int index, int worker, Task *task, Error *err) {
    (void)worker;
    const PassPlan *plan = context;
    Matrix matrix = columns_of_part(plan->matrix, plan->part_bits, index);
    bool ok = read_matrix(plan, &matrix, &plan->parts[index], task, err);
    matrix_free(&matrix);
    return ok;
}

static bool read_parts(PassPlan *plan, LikelihoodStats *stats, Task *task, Error *err) {
    int count = 1 << plan->part_bits;
    plan->parts = NEW(LikelihoodStats, count);
    bool ok = task_parallel(task, "fitting", count, read_part, plan, err);
    likelihood_stats_reset(stats);
    for (int i = 0; i < count; i++) {
        if (ok)
            likelihood_stats_merge(stats, &plan->parts[i]);
        likelihood_stats_free(&plan->parts[i]);
    }
    free(plan->parts);
    return ok;
}

/* Each value becomes the largest from its place on. */
static double *largest_from(const double *values, int last) {
    double *largest = NEW(double, last + 2);
    for (int i = last; i >= 1; i--)
        largest[i] = MAX(values[i], largest[i + 1]);
    return largest;
}

static void prepare_spans(PassPlan *plan) {
    const FeatureFactor *factor = &plan->weights->feature_factor;
    int actions = plan->matrix->actions;
    plan->by_cell = factor->kind == FEATURE_FACTOR_FORMULA
                        ? factor->uses & (USES(VAR_T) | USES(VAR_AGE) | USES(VAR_IDLE))
                        : factor->of_idle && factor->of_age;
    if (plan->by_cell) {
        plan->highest = largest_from(plan->weights->scale, actions);
        return;
    }
    plan->aging = factor->of_idle ? factor->of_idle : factor->of_age;
    plan->scale = NEW(double, actions + 2);
    for (int t = 2; t <= actions; t++)
        plan->scale[t] = plan->weights->scale[t] * (factor->of_t ? factor->of_t[t] : 1) *
                         (factor->of_own ? factor->of_own[0] : 1);
    plan->highest = largest_from(plan->scale, actions);
    plan->most_aging = plan->aging ? largest_from(plan->aging, actions - 1) : NULL;
    power_sums_init(&plan->sums, plan->scale, plan->aging, actions);
}

bool likelihood_stats_collect(LikelihoodStats *stats, const Weights *weights, const Matrix *matrix,
                              int first, Task *task, Error *err) {
    PassPlan plan = {.weights = weights, .matrix = matrix, .first = MAX(first, 2)};
    prepare_spans(&plan);
    /* The parts follow the data alone, so that the threads change no rounding. */
    while (plan.part_bits < MOST_PART_BITS &&
           matrix->edges[matrix->actions] >> 2 * plan.part_bits > MOST_EDGES_UNSPLIT)
        plan.part_bits++;
    bool ok = plan.part_bits ? read_parts(&plan, stats, task, err)
                             : read_matrix(&plan, matrix, stats, task, err);
    power_sums_free(&plan.sums);
    free(plan.scale);
    free(plan.highest);
    free(plan.most_aging);
    return ok;
}
