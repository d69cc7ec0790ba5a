/* A fitted model held against its dataset. */
#pragma once

#include "stats/check/sizes.h"
#include "stats/check/ties.h"
#include "stats/traits.h"

typedef struct {
    Fit fit;
    int actions, runs;
    Traits traits;
    DegreeCounts degrees; /* of the data */
    DegreeSpread run_degrees;
    Calibration calibration;
    Sizes sizes;
    double overdispersion; /* see sizes_overdispersion() */
    Ties ties;
} Check;

/* `fit` is of `data`, from fit_for_exploring(). */
bool check_fit(const Network *data, const Fit *fit, int runs, Check *out, Task *task, Error *err);
