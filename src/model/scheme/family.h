/* A family of models: one table of all that differs between the paper's weights, `learned` and
 * `mixture`. A preset names its family. The tables are in stats/fit/families.c, as they reach up to
 * the fits. */
#pragma once

#include "model/factors/picks.h"
#include "model/random/rng.h"
#include "model/scheme/param_info.h"

typedef struct Fit Fit;
typedef struct PickSampler PickSampler;
typedef struct Spec Spec;
typedef struct WeightDesign WeightDesign;
typedef struct Weights Weights;

typedef struct {
    PoolSet pools; /* none for the paper's weights */
    bool has_spread;

    /* The parameters: appending those of the preset that was added last, with their defaults; what
     * there is to know of one; and whether their values are in range. */
    void (*add_params)(Spec *spec);
    ParamInfo (*param)(const Spec *spec, int param);
    bool (*check_params)(const Spec *spec, Error *err);

    /* An action's probabilities on a given history, and what a cell's is made of; and a run for an
     * ensemble. Both are NULL for the paper's weights, which FeatureState and the sparse sampler
     * sum themselves. */
    const PickMethods *history;
    const PickSampler *sampler;

    /* The draw that is made once for each action of a run; 1 if there is none. */
    double (*draw)(const Weights *weights, Rng rng, int t);

    /* The part of a fit that is about old features: delta and the parameters that `fit->params`
     * leaves free, with their status and loglik_old. */
    bool (*fit)(const Matrix *matrix, WeightDesign *design, Fit *fit, Task *task, Error *err);

    /* The log-likelihood of the old cells of rows first..T. */
    bool (*loglik)(const Weights *weights, const Matrix *matrix, double delta, int first,
                   double *loglik, Task *task, Error *err);
} Family;

extern const Family paper_family, learned_family, mixture_family;
