/* The profile likelihood of one fitted parameter: at each of its values, the log-likelihood with
 * the other fitted ones refitted. Where a fit has a penalty, the curve has it too. */
#pragma once

#include "stats/sweep.h"

#define INTERVAL_DROP 1.920729410347062 /* half the 95% point of chi-squared with one degree */

enum { CURVE_POINTS = 25 };

/* Plain data. */
typedef struct {
    Params asked;    /* what is refitted is marked free */
    double old_part; /* the old features' share of the maximum, which alpha and beta leave alone */
    Param param;
    double estimate, maximum;
    Interval interval; /* where the curve is within INTERVAL_DROP of that; an end may be infinite */
    SweepRange range;
    double loglik[MAX_SWEEP_POINTS]; /* NaN until it is filled, and where the weights are invalid */
} LikelihoodCurve;

/* Finds the interval, and a range of CURVE_POINTS about it, in some ten refits. Fails with
 * ERROR_USAGE if `fit`, which is of `data`, did not estimate the parameter. */
bool curve_begin(const Network *data, const Fit *fit, Param param, LikelihoodCurve *curve,
                 Task *task, Error *err);

/* Works out `count` points of its range, from `first` on. It reads only `asked`, `old_part`,
 * `param` and `range`. */
bool curve_fill(const Network *data, LikelihoodCurve *curve, int first, int count, Task *task,
                Error *err);
