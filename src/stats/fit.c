#include "stats/fit.h"

#include "model/means.h"
#include "stats/growth.h"
#include "stats/reuse.h"

#include <math.h>
#include <stdio.h>

const char *const param_names[PARAM_COUNT] = {"alpha", "beta", "delta", "eta"};

double param_get(const Params *params, Param param) {
    const double values[] = {params->alpha, params->beta, params->delta, params->spec.eta};
    return values[param];
}

void param_set(Params *params, Param param, double value) {
    double *const places[] = {&params->alpha, &params->beta, &params->delta, &params->spec.eta};
    *places[param] = value;
}

double fit_value(const Fit *fit, Param param) {
    return fit->status[param] == ESTIMATE_UNKNOWN ? NAN : param_get(&fit->params, param);
}

bool fit_is_estimated(const Fit *fit, Param param) {
    return fit->status[param] == ESTIMATE_INTERIOR || fit->status[param] == ESTIMATE_BOUNDARY;
}

static void explain_unknowns(const Matrix *matrix, Fit *fit) {
    Text names = {0};
    int left = 0;
    for (Param param = 0; param < PARAM_COUNT; param++)
        left += fit->status[param] == ESTIMATE_UNKNOWN;
    for (Param param = 0; param < PARAM_COUNT; param++) {
        if (fit->status[param] == ESTIMATE_UNKNOWN) {
            left--;
            text_printf(&names, "%s%s", param_names[param], left > 1 ? ", " : left ? " and " : "");
        }
    }
    const char *why = !matrix->features[matrix->actions]       ? "the dataset has no features"
                      : matrix->actions == 1                   ? "the dataset has only one action"
                      : !matrix->features[matrix->actions - 1] ? "only the last action has features"
                      : spec_is_drawn(&fit->params.spec)
                          ? "these weights are drawn at random, not observed"
                          : "the likelihood is the same for every eta";
    if (names.count)
        snprintf(fit->unknown, sizeof fit->unknown, "%s cannot be estimated: %s",
                 text_string(&names), why);
    text_free(&names);
}

static bool add_expected(const Network *data, Roster *roster, Fit *fit, Error *err) {
    Model model = {.params = fit->params,
                   .steps = data->matrix.actions,
                   .data = data,
                   .cast = &data->cast,
                   .weights = weights_new(&fit->params.spec, roster, &data->matrix, err)};
    if (!model.weights)
        return false;
    Means means = means_compute(&model);
    fit->expected = means_indicators(&means, model.steps);
    if (fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        fit->expected = indicators_from(model.steps, NAN, NAN);
    means_free(&means);
    weights_free(model.weights);
    return true;
}

static void skip_reuse(Fit *fit) {
    Params *params = &fit->params;
    fit->status[PARAM_DELTA] = isnan(params->delta) ? ESTIMATE_UNKNOWN : ESTIMATE_HELD;
    fit->status[PARAM_ETA] = isnan(params->spec.eta) ? ESTIMATE_NONE
                             : params->spec.fit_eta  ? ESTIMATE_UNKNOWN
                                                     : ESTIMATE_HELD;
    *params = params_with_defaults(*params);
    params->spec.fit_eta = false;
    fit->loglik_old = NAN;
}

bool fit_for_exploring(const Network *data, const Params *given, Fit *fit, Task *task, Error *err) {
    const Matrix *matrix = &data->matrix;
    if (!matrix->actions)
        return FAIL(err, "the dataset has no actions");
    if (!params_check(given, err) || !spec_supported(&given->spec, data, err))
        return false;
    Roster *roster = roster_new(&given->spec, &data->cast, matrix->actions, given->seed, task, err);
    if (!roster)
        return false;
    *fit = (Fit){.params = *given};
    for (Param param = 0; param < PARAM_COUNT; param++)
        fit->refits[param] = (Refits){NAN, NAN, NAN, NAN};
    growth_fit(matrix, fit);
    Evidence evidence = {0};
    bool ok = true;
    if (spec_is_drawn(&fit->params.spec))
        skip_reuse(fit);
    else
        ok = reuse_fit(matrix, roster, &evidence, fit, task, err);
    ok = ok && add_expected(data, roster, fit, err);
    evidence_free(&evidence);
    roster_free(roster);

    fit->aic = -2 * (fit->loglik_new + fit->loglik_old);
    for (Param param = 0; param < PARAM_COUNT; param++)
        fit->aic += 2 * fit_is_estimated(fit, param);
    explain_unknowns(matrix, fit);
    return ok;
}

bool fit_network(const Network *data, const Params *given, Fit *fit, Task *task, Error *err) {
    const Preset *preset = given->spec.preset;
    if (!spec_is_drawn(&given->spec))
        return fit_for_exploring(data, given, fit, task, err);
    const char *cause = "cannot be fitted, as its weights are drawn at random and data does not "
                        "show them";
    if (preset->options & OPTION_COLUMN)
        return FAIL(err, "%s %s: take them from a numeric attribute instead, with %s:column=NAME",
                    preset->name, cause, preset->name);
    return FAIL(err, "%s %s: fit const:eta=fit instead for a mean weight, or use %s", preset->name,
                cause, preset->options & OPTION_PER ? "followers" : "recency or habit");
}
