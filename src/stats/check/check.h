/* A fitted model held against its dataset. */
#pragma once

#include "stats/check/calibration.h"
#include "stats/check/ties.h"
#include "stats/traits.h"

typedef struct {
    Fit fit;
    int runs;
    Traits traits;
    DegreeCounts degrees; /* of the data */
    DegreeSpread run_degrees;
    Calibration calibration;
    double dispersion; /* sum (N_t - lambda_t)^2 / lambda_t, over T - 2 */
    Ties ties;
} Check;

/* `fit` is of `data`, from fit_for_exploring(). */
bool check_fit(const Network *data, const Fit *fit, int runs, Check *out, Task *task, Error *err);
