/* Gathers all that a check reports. */
#include "stats/check/check.h"

bool check_fit(const Network *data, const Fit *fit, int runs, Check *out, Task *task, Error *err) {
    const Matrix *matrix = &data->matrix;
    if (fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        return FAIL(err, "there is no fitted model to check: %s", fit->unknown);
    if (!matrix->features[matrix->actions - 1])
        return FAIL(err, "there is no reuse to check: no action has an old feature to choose from");
    *out = (Check){.fit = *fit,
                   .actions = matrix->actions,
                   .runs = runs,
                   .degrees = degree_counts(matrix, matrix->actions),
                   .sizes = sizes_measure(data),
                   .overdispersion = sizes_overdispersion(matrix)};
    Model *model = model_new(&fit->params, data, 0, task, err);
    EnsemblePlan plan = {
        .runs = runs, .more = indicators_shown(SHOWN_AS_TRAIT), .degrees = &out->run_degrees};
    Ensemble ensemble;
    bool ok = model && ensemble_run(model, &plan, &ensemble, NULL, task, err) &&
              calibrate(model, &out->calibration, task, err);
    model_free(model);
    if (ok)
        out->traits = traits_of(data, &ensemble);
    return ok && ties_measure(data, fit, &out->ties, task, err);
}
