/* The log-likelihood of a scheme with factors, and its derivatives in the logarithms of the
 * factors, the picks and the spread. */
#pragma once

#include "stats/factors/bin_sums.h"

#include <gsl/gsl_matrix.h>

/* What a pass works out besides the log-likelihood and the score. */
enum { WITH_INFORMATION = 1, WITH_CLUSTERS = 2, WITH_SHARES = 4 };

/* At a spread of 0: the score of its square, and for scale, the sums over actions of that score
 * squared and of mu^2 / 2. */
typedef struct {
    double score, squares, information;
} SpreadSigns;

typedef struct {
    double loglik;
    double score[MAX_SLOTS];
    SpreadSigns spread;

    /* WITH_INFORMATION: minus the Hessian; and what that would be if every pick were seen. */
    gsl_matrix *information, *complete;

    /* WITH_CLUSTERS: the sum of each action's score times itself. The score has POOL_COUNT more
     * entries here, for the action's reuses that are due to each pool. */
    gsl_matrix *clusters;

    /* WITH_SHARES: the reuses due to each slot, and the gradient of those due to each pool. */
    double reuses[MAX_SLOTS], reuse_slope[POOL_COUNT][MAX_SLOTS];

    /* If the caller gives room for them, [t]: a pool's picks as the action's features suggest, and
     * as the factors have them. */
    double *picked[POOL_COUNT], *expected[POOL_COUNT];
} Derivatives;

Derivatives *derivatives_new(const BinSums *sums);
void derivatives_free(Derivatives *derivatives);

/* At `value`, by slot. O(sums + actions * slots^2), on the task's threads. */
bool derivatives_at(const BinSums *sums, const double *value, unsigned wanted, Derivatives *out,
                    Task *task, Error *err);
