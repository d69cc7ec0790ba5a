/* All that a user sets of the model. */
#pragma once

#include "model/scheme/flips.h"
#include "model/scheme/spec.h"

/* Where each cell of the run with seed S gets its uniform. The two have the same law and the same
 * new features, but different old ones. */
typedef enum {
    SAMPLER_DIRECT, /* time in proportion to T L */
    SAMPLER_TREE    /* time in proportion to the edges */
} Sampler;

/* "direct" or "tree". Parsing ignores case, and fails with ERROR_USAGE. */
const char *sampler_name(Sampler sampler);
bool sampler_parse(const char *name, Sampler *sampler, Error *err);

/* Plain data. NaN in alpha, beta or delta means "not given". */
typedef struct {
    double alpha, beta, delta;
    Spec spec;
    uint64_t seed;
    /* Only the run with the seed reads these two: fits, means and ensembles do not. */
    Sampler sampler;
    Flips flips;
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

/* A parameter's number: the model's three, then the scheme's own. */
typedef int Param;

enum {
    NO_PARAM = -1,
    PARAM_ALPHA,
    PARAM_BETA,
    PARAM_DELTA,
    PARAM_SCHEME, /* the scheme's first */
    MAX_PARAMS = PARAM_SCHEME + MAX_SCHEME_PARAMS
};

extern const ParamInfo model_params[PARAM_SCHEME];

int params_count(const Params *params);
ParamInfo param_info(const Params *params, Param param);
Param param_find(const Params *params, const char *name); /* or NO_PARAM */

/* The same, but it fails with ERROR_USAGE and the names that there are. */
bool param_lookup(const Params *params, const char *name, Param *param, Error *err);

/* NaN for a parameter that these weights do not have. */
double param_get(const Params *params, Param param);

/* Holds it at that value. */
void param_set(Params *params, Param param, double value);

/* Whether it is left to be fitted, and leaving it so. */
bool param_is_free(const Params *params, Param param);
void param_set_free(Params *params, Param param);
