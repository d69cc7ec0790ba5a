#include "stats/fit/estimates.h"

#include <math.h>

double fit_value(const Fit *fit, Param param) {
    return fit->status[param] == ESTIMATE_UNKNOWN ? NAN : param_get(&fit->params, param);
}

bool fit_is_estimated(const Fit *fit, Param param) {
    return fit->status[param] == ESTIMATE_INTERIOR || fit->status[param] == ESTIMATE_BOUNDARY;
}

double fit_value_of(const Fit *fit, const char *name) {
    Param param = param_find(&fit->params, name);
    return param == NO_PARAM ? NAN : fit_value(fit, param);
}

Param fit_scheme_param_with(const Fit *fit, EstimateStatus status) {
    for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++)
        if (fit->status[param] == status)
            return param;
    return NO_PARAM;
}

Params fit_asked(const Fit *fit) {
    Params asked = fit->params;
    for (Param param = 0; param < params_count(&asked); param++)
        if (fit->status[param] != ESTIMATE_HELD)
            param_set_free(&asked, param);
    return asked;
}
