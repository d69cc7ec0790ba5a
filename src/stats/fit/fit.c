/* A whole fit: the new features, and then the old ones by the family of the scheme. */
#include "stats/fit/fit.h"

#include "model/theory/means.h"
#include "stats/fit/fit_alpha_beta.h"
#include "stats/fit/sandwich.h"

#include <math.h>
#include <stdio.h>

static void explain_unknowns(const Matrix *matrix, Fit *fit) {
    Text names = {0};
    int left = 0;
    for (Param param = 0; param < params_count(&fit->params); param++)
        left += fit->status[param] == ESTIMATE_UNKNOWN;
    for (Param param = 0; param < params_count(&fit->params); param++) {
        if (fit->status[param] == ESTIMATE_UNKNOWN) {
            left--;
            text_printf(&names, "%s%s", param_info(&fit->params, param).name,
                        left > 1 ? ", "
                        : left   ? " and "
                                 : "");
        }
    }
    char flat[100] = "the likelihood is the same for every value";
    Param unknown = fit_scheme_param_with(fit, ESTIMATE_UNKNOWN);
    if (unknown != NO_PARAM && fit->params.spec.param_count == 1)
        snprintf(flat, sizeof flat, "the likelihood is the same for every %s",
                 param_info(&fit->params, unknown).name);
    const char *why = !matrix->features[matrix->actions]       ? "the dataset has no features"
                      : matrix->actions == 1                   ? "the dataset has only one action"
                      : !matrix->features[matrix->actions - 1] ? "only the last action has features"
                      : spec_is_drawn(&fit->params.spec)
                          ? "these weights are drawn at random, not observed"
                          : flat;
    if (names.count)
        snprintf(fit->unknown, sizeof fit->unknown, "%s cannot be estimated: %s",
                 text_string(&names), why);
    text_free(&names);
}

static bool add_expected(const Network *data, WeightDesign *design, Fit *fit, Error *err) {
    Weights *weights = weights_new(&fit->params.spec, design, &data->matrix, err);
    if (!weights)
        return false;
    Means means = means_compute(&fit->params, weights);
    fit->expected = means_indicators(&means, design->steps);
    if (fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        fit->expected = indicators_from(design->steps, NAN, NAN);
    means_free(&means);
    weights_free(weights);
    return true;
}

static void skip_reuse(Fit *fit) {
    Params *params = &fit->params;
    for (Param param = PARAM_DELTA; param < params_count(params); param++)
        fit->status[param] = param_is_free(params, param) ? ESTIMATE_UNKNOWN : ESTIMATE_HELD;
    *params = params_with_defaults(*params);
    spec_set_free(&params->spec, false);
    fit->loglik_old = NAN;
}

bool fit_for_exploring(const Network *data, const Params *given, Fit *fit, Task *task, Error *err) {
    const Matrix *matrix = &data->matrix;
    if (!matrix->actions)
        return FAIL(err, "the dataset has no actions");
    if (!params_check(given, err) || !spec_supported(&given->spec, data, err))
        return false;
    WeightDesign *design =
        weight_design_new(&given->spec, &data->teams, matrix->actions, given->seed, task, err);
    if (!design)
        return false;
    *fit = (Fit){.params = *given};
    for (Param param = 0; param < MAX_PARAMS; param++)
        fit->refits[param] = (Refits){NAN, NAN, NAN, NAN};
    fit_alpha_beta(matrix, fit);
    fit_sandwich(matrix, fit);
    bool ok = true;
    if (spec_is_drawn(&fit->params.spec))
        skip_reuse(fit);
    else
        ok = spec_family(&fit->params.spec)->fit(matrix, design, fit, task, err);
    ok = ok && add_expected(data, design, fit, err);
    weight_design_free(design);

    fit->aic = -2 * (fit->loglik_new + fit->loglik_old);
    for (Param param = 0; param < params_count(&fit->params); param++)
        fit->aic += 2 * fit_is_estimated(fit, param);
    explain_unknowns(matrix, fit);
    return ok;
}

bool fit_network(const Network *data, const Params *given, Fit *fit, Task *task, Error *err) {
    const Preset *preset = spec_drawn_preset(&given->spec);
    if (!preset)
        return fit_for_exploring(data, given, fit, task, err);
    const char *cause = "cannot be fitted, as its weights are drawn at random and data does not "
                        "show them";
    if (preset->options & OPTION_COLUMN)
        return FAIL(err, "%s %s: take them from a numeric attribute instead, with %s:column=NAME",
                    preset->name, cause, preset->name);
    return FAIL(err, "%s %s: fit const:eta=fit instead for a mean weight, or use %s", preset->name,
                cause, preset->options & OPTION_PER ? "followers" : "recency or habit");
}
