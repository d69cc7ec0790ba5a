/* The model's parameters by number and by name. */
#include "model/scheme/params.h"

#include "base/ascii.h"
#include "model/scheme/term_params.h"

#include <math.h>
#include <string.h>

const ParamInfo model_params[PARAM_SCHEME] = {
    {"alpha", "How many new features the first action brings.", 30, .high = INFINITY,
     .low_excluded = true, .two_digits = true},
    {"beta", "How novelty lasts: L_t grows as t^beta.", 0.6, .high = 1, .step = 0.01},
    {"delta", "Old features: 0 by popularity, 1 by a coin flip.", 0, .high = 1, .step = 0.01}};

const char *sampler_name(Sampler sampler) {
    return sampler == SAMPLER_TREE ? "tree" : "direct";
}

bool sampler_parse(const char *name, Sampler *sampler, Error *err) {
    *sampler = ascii_casecmp(name, "tree") == 0 ? SAMPLER_TREE : SAMPLER_DIRECT;
    return ascii_casecmp(name, sampler_name(*sampler)) == 0 ||
           FAIL_USAGE(err, "one run's sampler is direct or tree, not '%s'", name);
}

Params params_unset(void) {
    return (Params){
        .alpha = NAN, .beta = NAN, .delta = NAN, .spec = spec_default(&presets[0]), .seed = 1};
}

Params params_with_defaults(Params params) {
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (param_is_free(&params, param))
            param_set(&params, param, model_params[param].usual);
    if (spec_has_factors(&params.spec))
        spec_hold_factors(&params.spec);
    return params;
}

bool params_check(const Params *params, Error *err) {
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (!param_check(&model_params[param], NULL, param_get(params, param), err))
            return false;
    return spec_check(&params->spec, err);
}

double params_lambda(const Params *params, int t) {
    return params->alpha * pow(t, params->beta - 1);
}

int params_count(const Params *params) {
    return PARAM_SCHEME + params->spec.param_count;
}

ParamInfo param_info(const Params *params, Param param) {
    return param < PARAM_SCHEME ? model_params[param]
                                : spec_param(&params->spec, param - PARAM_SCHEME);
}

Param param_find(const Params *params, const char *name) {
    for (Param param = 0; param < params_count(params); param++)
        if (strcmp(param_info(params, param).name, name) == 0)
            return param;
    return NO_PARAM;
}

bool param_lookup(const Params *params, const char *name, Param *param, Error *err) {
    if ((*param = param_find(params, name)) != NO_PARAM)
        return true;
    Text known = {0};
    for (Param other = 0; other < params_count(params); other++) {
        ParamInfo info = param_info(params, other);
        if (!info.minor)
            text_printf(&known, "%s%s", other ? ", " : "", info.name);
    }
    if (spec_has_factors(&params->spec))
        text_printf(&known, ", and factors named by where their bin starts, as %s",
                    spec_param(&params->spec, spec_family(&params->spec)->has_spread + 2).name);
    error_set(err, ERROR_USAGE, "these weights have no %s: the parameters are %s", name,
              text_string(&known));
    text_free(&known);
    return false;
}

double param_get(const Params *params, Param param) {
    if (param < 0 || param >= params_count(params))
        return NAN;
    const double values[] = {params->alpha, params->beta, params->delta};
    return param < PARAM_SCHEME ? values[param] : params->spec.value[param - PARAM_SCHEME];
}

void param_set(Params *params, Param param, double value) {
    double *const places[] = {&params->alpha, &params->beta, &params->delta};
    *(param < PARAM_SCHEME ? places[param] : &params->spec.value[param - PARAM_SCHEME]) = value;
    if (param >= PARAM_SCHEME)
        params->spec.fit[param - PARAM_SCHEME] = false;
}

bool param_is_free(const Params *params, Param param) {
    return param < PARAM_SCHEME ? isnan(param_get(params, param))
                                : params->spec.fit[param - PARAM_SCHEME];
}

void param_set_free(Params *params, Param param) {
    if (param < PARAM_SCHEME)
        param_set(params, param, NAN);
    else
        params->spec.fit[param - PARAM_SCHEME] = true;
}
