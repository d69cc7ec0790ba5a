#include "model/scheme/params.h"

#include <math.h>

Params params_unset(void) {
    return (Params){NAN, NAN, NAN, spec_default(&presets[0]), 1};
}

Params params_with_defaults(Params params) {
    params.alpha = isnan(params.alpha) ? 30 : params.alpha;
    params.beta = isnan(params.beta) ? 0.6 : params.beta;
    params.delta = isnan(params.delta) ? 0 : params.delta;
    return params;
}

bool params_check(const Params *params, Error *err) {
    if (params->alpha <= 0 || isinf(params->alpha))
        return FAIL_USAGE(err, "alpha must be above 0, not %.15g", params->alpha);
    if (params->beta < 0 || params->beta > 1)
        return FAIL_USAGE(err, "beta must lie in [0, 1], not %.15g", params->beta);
    if (params->delta < 0 || params->delta > 1)
        return FAIL_USAGE(err, "delta must lie in [0, 1], not %.15g", params->delta);
    return spec_check(&params->spec, err);
}

double params_lambda(const Params *params, int t) {
    return params->alpha * pow(t, params->beta - 1);
}
