/* The Bernoulli part of the likelihood, summarised so that one pass over a matrix serves every
 * delta. For a zero,
 *
 *     ln(1 - P) = ln(1 - delta/2) + ln(1 - rho q),  rho = (1 - delta) / (1 - delta/2),
 *
 * and where q is small the last term needs only the sums of q, q^2, ... over such cells. */
#pragma once

#include "model/weights/weights.h"
#include "stats/fit/log_sum.h"
#include "stats/fit/power_sums.h"

#define SMALL_Q (1.0 / 16) /* the series then errs by under 3e-11 of a cell's term */

typedef struct {
    double zeros; /* how many */
    Powers small; /* over the zeros with small q */
    LogSum large; /* 1 - q of the other zeros */
    LogSum ones;  /* q of the old features that were shown */
} LikelihoodStats;

/* Collects the old cells of rows first..T, reusing the memory of a zeroed or used `stats`. The time
 * is in proportion to the edges and the changes of weight; times ln T for a table of idle or age;
 * and to the cells for any other feature factor that changes with time. */
bool likelihood_stats_collect(LikelihoodStats *stats, const Weights *weights, const Matrix *matrix,
                              int first, Task *task, Error *err);
void likelihood_stats_reset(LikelihoodStats *stats);
void likelihood_stats_merge(LikelihoodStats *into, const LikelihoodStats *from);
void likelihood_stats_free(LikelihoodStats *stats);

double likelihood_stats_loglik(const LikelihoodStats *stats, double delta);

/* The delta of highest likelihood. That is concave, so the ends are tried first, and are exact. */
double likelihood_stats_best_delta(const LikelihoodStats *stats);
