/* A quicker pass for LikelihoodStats, where q_t(k) = c_t S_k(t) and past weights keep changing. */
#pragma once

#include "stats/fit/likelihood_stats.h"

bool likelihood_changes_suit(const Weights *weights);

/* Rows first..T. `sums` are those of c_t, and highest[t] is the largest c from t on. */
bool likelihood_changes_read(LikelihoodStats *stats, const Weights *weights, const Matrix *matrix,
                             int first, const PowerSums *sums, const double *highest, Task *task,
                             Error *err);
