/* Fits delta and a scheme's parameters to the old features. */
#include "stats/fit/fit_delta_eta.h"

#include "stats/fit/profile.h"

#include <math.h>

_Static_assert((int)MAX_FORMULA_PARAMS <= MAX_DIMENSIONS, "a search takes all of a formula's");

bool fit_delta_eta(const Matrix *matrix, WeightDesign *design, LikelihoodStats *stats, Fit *fit,
                   Task *task, Error *err) {
    Params *params = &fit->params;
    Profile profile = {matrix, design, params, .stats = stats, .task = task, .err = err};
    ProfilePoint best = {0};
    for (int param = 0; param < params->spec.param_count; param++) {
        fit->status[PARAM_SCHEME + param] = ESTIMATE_HELD;
        if (params->spec.fit[param]) {
            best.value[profile.count] = params->spec.value[param];
            profile.param[profile.count++] = param;
        }
    }
    EstimateStatus status[MAX_DIMENSIONS] = {0};
    task_stage(task, "fitting", matrix->actions);
    profile_compile(&profile);
    bool ok = profile.count ? profile_search(&profile, &best, status)
                            : profile_evaluate(&profile, &best) && best.valid;
    profile_release(&profile);
    if (!ok)
        return false;
    for (int i = 0; i < profile.count; i++)
        fit->status[PARAM_SCHEME + profile.param[i]] = status[i];
    fit->status[PARAM_DELTA] = !isnan(params->delta)                    ? ESTIMATE_HELD
                               : !matrix->features[matrix->actions - 1] ? ESTIMATE_UNKNOWN
                               : best.delta == 0 || best.delta == 1     ? ESTIMATE_BOUNDARY
                                                                        : ESTIMATE_INTERIOR;
    params->spec = profile_spec(&profile, &best);
    params->delta = best.delta;
    spec_set_free(&params->spec, false);
    fit->loglik_old = best.loglik;
    return true;
}
