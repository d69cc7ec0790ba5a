/* Newton's method on the log factors, for the log-likelihood less a penalty: half the sum of
 * squared differences between neighbouring log factors. */
#pragma once

#include "stats/learned/derivatives.h"

/* By slot. */
typedef struct {
    double log_factor[MAX_SLOTS];
    bool free[MAX_SLOTS];
    double error[MAX_SLOTS];
    double loglik, penalty;
} FactorSearch;

/* Moves the free log factors, by at most 1 a step, until a step would gain less than `tolerance`.
 * It takes about ten passes, and counts up to NEWTON_WORK as done. */
enum { NEWTON_WORK = 1000 };
bool newton_maximise(const BinSums *sums, FactorSearch *search, double tolerance, Task *task,
                     Error *err);

/* One pass, for loglik, penalty and `error`. An error is the larger of two: that of the penalised
 * information, and the sandwich estimate with each action as a cluster, which also holds when
 * actions vary more than the model allows. */
bool newton_errors(const BinSums *sums, FactorSearch *search, Task *task, Error *err);
