/* All that a user sets of the model. */
#pragma once

#include "model/scheme/spec.h"

/* Plain data. NaN in alpha, beta or delta means "not given". */
typedef struct {
    double alpha, beta, delta;
    Spec spec;
    uint64_t seed;
} Params;

enum { DEFAULT_STEPS = 1000, MAX_STEPS = 1000000000 };

/* Nothing given: `flat`, seed 1. */
Params params_unset(void);

/* Fills what is not given, for a run without data: alpha 30, beta 0.6, delta 0. */
Params params_with_defaults(Params params);

/* Whether each given parameter is in range; fails with ERROR_USAGE. */
bool params_check(const Params *params, Error *err);

/* lambda_t = alpha / t^(1 - beta) */
double params_lambda(const Params *params, int t);
