/* One pass over a matrix for its Evidence.
 *
 * Over a span in which feature k's sum S stands still, q_t = c_t S, so the span adds
 * S^p sum c_t^p to each power sum; suffix sums of c_t^p give that at once, and keep the precision
 * as c_t falls. */
#include "stats/evidence.h"

#include "model/tally.h"

#include <math.h>

/* Below this, half the powers are as exact as all of them at SMALL_Q. */
#define TINY_Q (1.0 / 512)

typedef struct {
    double power[POWERS];
} Powers;

typedef struct {
    Evidence *evidence;
    Tally tally;
    double *scale;       /* [t]: c_t, with the feature factor as far as it is the same for all */
    double *highest;     /* [t]: the largest c from t on */
    Powers *suffix;      /* [t]: sum of c^p from t on */
    const double *aging; /* the table of a factor of idle or age, or NULL */
    Powers row;          /* the power sums since the last row, added up apart for precision */
    int *shown_at;       /* [feature] */
} Pass;

static inline void add_zero(Pass *pass, double q) {
    if (q > SMALL_Q) {
        ARRAY_PUSH(pass->evidence->large, MIN(q, 1));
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
    const Appeal *appeal = &pass->tally.weights->appeal;
    int origin = appeal->variable == VAR_IDLE ? span.last : pass->tally.birth[span.feature];
    int t = span.since;
    for (; t < end && span.sum * appeal->largest * pass->highest[t] > TINY_Q; t++)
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
static inline Span cut_span(Tally *tally, int k) {
    Span span = {tally->sum[k], tally->since[k], tally->last[k], k};
    tally->since[k] = tally->t + 1;
    return span;
}

static void flush_row(Pass *pass) {
    for (int p = 0; p < POWERS; p++)
        pass->evidence->power[p] += pass->row.power[p];
    pass->row = (Powers){0};
}

/* The cells of row t that break a span: its ones, and the zeros that the team has a habit of. */
static void read_row(Pass *pass, bool spans) {
    Tally *tally = &pass->tally;
    const Matrix *matrix = tally->matrix;
    int t = tally->t, count = 0, old = matrix_old_count(matrix, t);
    for (int i = 0; i < old; i++) {
        int k = matrix->column[matrix->edges[t - 1] + i];
        ARRAY_PUSH(pass->evidence->ones, tally_attachment(tally, k));
        pass->shown_at[k] = t;
        tally->ended[count++] = cut_span(tally, k);
    }
    pass->evidence->zeros += matrix->features[t - 1] - old;
    int singles = spans ? tally->habits.used_count : matrix->features[t - 1];
    for (int i = 0; i < singles; i++) {
        int k = spans ? tally->habits.used[i] : i;
        if (pass->shown_at[k] == t)
            continue;
        add_zero(pass, tally_attachment(tally, k));
        if (spans)
            tally->ended[count++] = cut_span(tally, k);
    }
    if (spans)
        add_spans(pass, tally->ended, count, t);
}

/* Whether spans will do; if so, sets up their sums. */
static bool prepare_spans(Pass *pass, const Weights *weights, int actions) {
    const Appeal *appeal = &weights->appeal;
    bool table = appeal->table != NULL;
    if (appeal->kind == APPEAL_FORMULA || (table && appeal->variable == VAR_DEGREE))
        return false;
    if (table && (appeal->variable == VAR_IDLE || appeal->variable == VAR_AGE))
        pass->aging = appeal->table;
    pass->scale = NEW(double, actions + 2);
    pass->highest = NEW(double, actions + 2);
    pass->suffix = NEW(Powers, actions + 2);
    for (int t = actions; t >= 2; t--) {
        double shared =
            table && !pass->aging ? appeal->table[appeal->variable == VAR_T ? t : 0] : 1;
        double c = pass->scale[t] = weights->scale[t] * shared, term = 1;
        pass->highest[t] = fmax(c, pass->highest[t + 1]);
        for (int p = 0; p < POWERS; p++)
            pass->suffix[t].power[p] = pass->suffix[t + 1].power[p] + (term *= c);
    }
    return true;
}

bool evidence_gather(Evidence *evidence, const Weights *weights, const Matrix *matrix, int first,
                     Task *task, Error *err) {
    *evidence = (Evidence){.large = evidence->large, .ones = evidence->ones};
    evidence->large.count = evidence->ones.count = 0;
    int actions = matrix->actions, features = matrix->features[actions];
    Pass pass = {.evidence = evidence, .shown_at = NEW(int, features)};
    Tally *tally = &pass.tally;
    tally_init(tally, weights, matrix, features, (Dice){0});
    bool spans = prepare_spans(&pass, weights, actions), ok = true;
    first = MAX(first, 2);
    for (int t = 2; ok && t <= actions; t++) {
        tally_advance(tally);
        if (t > first && spans)
            add_spans(&pass, tally->ended, tally->ended_count, t);
        for (int k = 0; t == first && k < matrix->features[t - 1]; k++)
            tally->since[k] = t;
        if (t >= first)
            read_row(&pass, spans);
        flush_row(&pass);
        ok = task_advance(task, 1, err) && appraiser_check(&tally->appraiser, err);
    }
    if (ok && spans && first <= actions) {
        for (int k = 0; k < matrix->features[actions - 1]; k++)
            tally->ended[k] = cut_span(tally, k);
        add_spans(&pass, tally->ended, matrix->features[actions - 1], actions + 1);
        flush_row(&pass);
    }
    tally_free(tally);
    free(pass.scale);
    free(pass.highest);
    free(pass.suffix);
    free(pass.shown_at);
    return ok;
}
