/* The likelihood as a function of delta. */
#include "stats/fit/likelihood_stats.h"

#include "stats/fit/search.h"

#include <math.h>

void likelihood_stats_reset(LikelihoodStats *stats) {
    stats->zeros = 0;
    stats->small = (Powers){0};
    log_sum_reset(&stats->large);
    log_sum_reset(&stats->ones);
}

void likelihood_stats_merge(LikelihoodStats *into, const LikelihoodStats *from) {
    into->zeros += from->zeros;
    powers_add(&into->small, &from->small);
    log_sum_merge(&into->large, &from->large);
    log_sum_merge(&into->ones, &from->ones);
}

void likelihood_stats_free(LikelihoodStats *stats) {
    log_sum_free(&stats->large);
    log_sum_free(&stats->ones);
}

static double rho_of(double delta) {
    return (1 - delta) / (1 - delta / 2);
}

/* The zeros outside the histogram. */
static double other_zeros(const LikelihoodStats *stats) {
    return stats->zeros - log_sum_count(&stats->large);
}

double likelihood_stats_loglik(const LikelihoodStats *stats, double delta) {
    double rho = rho_of(delta), series = 0;
    for (int p = POWERS; p >= 1; p--)
        series = rho * (series + stats->small.power[p - 1] / p);
    return log_sum_value(&stats->ones, delta / 2, 1 - delta) +
           log_sum_value(&stats->large, delta / 2, 1 - delta) +
           other_zeros(stats) * log1p(-delta / 2) - series;
}

/* d loglik / d delta */
static double score(const LikelihoodStats *stats, double delta) {
    double rho = rho_of(delta), rest = 1 - delta / 2, series = 0;
    for (int p = POWERS; p >= 1; p--)
        series = rho * series + stats->small.power[p - 1];
    return log_sum_derivative(&stats->ones, delta / 2, 1 - delta, 0.5, -1) +
           log_sum_derivative(&stats->large, delta / 2, 1 - delta, 0.5, -1) -
           other_zeros(stats) / (2 * rest) + series / (2 * rest * rest);
}

static double score_at_log(double log_delta, void *stats) {
    return score(stats, exp(log_delta));
}

double likelihood_stats_best_delta(const LikelihoodStats *stats) {
    if (score(stats, 0) <= 0)
        return 0;
    if (score(stats, 1) >= 0)
        return 1;
    /* The score at 0 may be infinite, and real roots are tiny: bracket and search in ln delta. */
    double high = 0, low = -4;
    while (score(stats, exp(low)) <= 0) {
        high = low;
        low -= 4;
        if (low < -34) /* too small to change 1 - delta/2 */
            return 0;
    }
    return exp(search_root(score_at_log, (void *)stats, low, high, 1e-10));
}
