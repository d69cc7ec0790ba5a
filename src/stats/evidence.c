/* What gathered evidence says about delta. */
#include "stats/evidence.h"

#include "stats/search.h"

#include <math.h>

void evidence_free(Evidence *evidence) {
    ARRAY_FREE(evidence->large);
    ARRAY_FREE(evidence->ones);
}

/* sum ln(base + slope q), with one logarithm for a long product. */
static double sum_of_logs(const Doubles *cells, double base, double slope) {
    const double tiny = 1e-150;
    double sum = 0, product = 1;
    for (size_t i = 0; i < cells->count; i++) {
        double term = base + slope * cells->items[i];
        if (term < tiny) {
            sum += log(MAX(term, 0));
        } else if ((product *= term) < tiny) {
            sum += log(product);
            product = 1;
        }
    }
    return sum + log(product);
}

static double rho_of(double delta) {
    return (1 - delta) / (1 - delta / 2);
}

double evidence_loglik(const Evidence *evidence, double delta) {
    double rho = rho_of(delta), series = 0;
    for (int p = POWERS; p >= 1; p--)
        series = rho * (series + evidence->power[p - 1] / p);
    return sum_of_logs(&evidence->ones, delta / 2, 1 - delta) +
           evidence->zeros * log1p(-delta / 2) - series + sum_of_logs(&evidence->large, 1, -rho);
}

/* sum (1/2 - q) / (base + slope q), in two lanes that a compiler can pair. */
static double sum_of_ratios(const Doubles *cells, double base, double slope) {
    const double *q = cells->items;
    double sum[2] = {0};
    size_t i = 0;
    for (; i + 2 <= cells->count; i += 2)
        for (int lane = 0; lane < 2; lane++)
            sum[lane] += (0.5 - q[i + lane]) / (base + slope * q[i + lane]);
    return sum[0] + sum[1] + (i < cells->count ? (0.5 - q[i]) / (base + slope * q[i]) : 0);
}

/* d loglik / d delta */
static double score(const Evidence *evidence, double delta) {
    double rho = rho_of(delta), rest = 1 - delta / 2, series = 0;
    for (int p = POWERS; p >= 1; p--)
        series = rho * series + evidence->power[p - 1];
    double small = evidence->zeros - (double)evidence->large.count;
    return sum_of_ratios(&evidence->ones, delta / 2, 1 - delta) -
           sum_of_ratios(&evidence->large, rest, delta - 1) - small / (2 * rest) +
           series / (2 * rest * rest);
}

static double score_at_log(double log_delta, void *evidence) {
    return score(evidence, exp(log_delta));
}

double evidence_best_delta(const Evidence *evidence) {
    if (score(evidence, 0) <= 0)
        return 0;
    if (score(evidence, 1) >= 0)
        return 1;
    /* The score at 0 may be infinite, and real roots are tiny: bracket and search in ln delta. */
    double high = 0, low = -4;
    while (score(evidence, exp(low)) <= 0) {
        high = low;
        low -= 4;
        if (low < -34) /* too small to change 1 - delta/2 */
            return 0;
    }
    return exp(search_root(score_at_log, (void *)evidence, low, high, 1e-10));
}
