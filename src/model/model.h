/* The model made ready to run: parameters, and weights worked out for a cast. Threads may share
 * one. */
#pragma once

#include "base/task.h"
#include "model/spec.h"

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

typedef struct Weights Weights; /* model/weights.h */

typedef struct {
    Params params;
    int steps;
    const Network *data; /* NULL for a run without data */
    const Cast *cast;    /* the data's, or `population` */
    Cast population;
    Weights *weights;
    double run_bytes; /* the memory that one run may need */
} Model;

/* `steps` = 0 means the whole of `data`, or DEFAULT_STEPS without; more than `data` has is an
 * error. `data` must outlive the model. Without data, a model of more steps repeats a shorter
 * one's run and goes on. Fails for a parameter out of range, a scheme that `data` cannot support,
 * a weight outside [0, 1], or a run that could not fit in memory. */
Model *model_new(const Params *params, const Network *data, int steps, Task *task, Error *err);
void model_free(Model *model);
