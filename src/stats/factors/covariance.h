/* How far a fit's values can be trusted. A variance is the larger of two: that from the curvature
 * of the penalised likelihood, and the sandwich estimate with each action as a cluster, which also
 * holds when actions vary more than the model allows. */
#pragma once

#include "stats/factors/newton.h"
#include "stats/factors/submatrix.h"

typedef struct {
    const BinSums *sums;
    Derivatives *at;
    SlotList free;
    gsl_matrix *inverse, *sandwich; /* by slot; 0 for those that are held */
} FactorCovariance;

/* One pass, which also fills the search's log-likelihood and penalty. `out` is to be freed even on
 * failure. */
bool covariance_at(const BinSums *sums, FactorSearch *search, FactorCovariance *out, Task *task,
                   Error *err);
void covariance_free(FactorCovariance *covariance);

/* The standard error of one slot's value, and of that less another's. */
double slot_error(const FactorCovariance *covariance, int slot);
double difference_error(const FactorCovariance *covariance, int slot, int other);

/* [a][b]: the covariance of two pools' shares of the reuses. */
void share_covariance(const FactorCovariance *covariance, double out[POOL_COUNT][POOL_COUNT]);
