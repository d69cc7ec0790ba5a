#include "model/sim/model.h"

#include "base/number.h"
#include "model/random/tree_cells.h"

#include <math.h>

/* Rough costs, with room for arrays that double. */
static double bytes_for(const Model *model, double features, double edges) {
    return 150.0 * model->steps + 150 * features +
           (spec_has_edge_weights(&model->params.spec) ? 24 : 12) * edges;
}

static bool check_size(Model *model, const char *about, double features, double edges, Error *err) {
    model->run_bytes = bytes_for(model, features, edges);
    double limit = memory_limit();
    return (model->run_bytes <= limit && features < INT32_MAX / 2) ||
           FAIL(err,
                "this run cannot fit in memory: %d steps would give %s %.3g edges and %.3g "
                "features, needing %s of the %s here; lower the steps, alpha, beta or delta",
                model->steps, about, edges, features, number_bytes(model->run_bytes).text,
                number_bytes(limit).text);
}

/* From integrals in place of sums, so that it answers at once: new features and coin flips alone.
 */
static bool check_least_size(Model *model, Error *err) {
    const Params *params = &model->params;
    double steps = model->steps, beta = params->beta;
    double growth = beta > 0 ? expm1(beta * log(steps)) / beta : log(steps);
    double features = params->alpha * (1 + growth);
    double cells = params->alpha * (steps - 1 + (steps * growth - steps + 1) / (1 + beta));
    return check_size(model, params->delta < 1 ? "at least" : "about", features,
                      features + params->delta / 2 * cells, err);
}

static bool check_expected_size(Model *model, Error *err) {
    model->run_bytes *= model->steps; /* no less than a matrix of ones */
    if (model->run_bytes < memory_limit() / 256)
        return true;
    Means means = means_at_most(&model->params, model->weights);
    bool ok = check_size(
        model, model->weights->feature_factor.kind >= FEATURE_FACTOR_TABLE ? "up to" : "about",
        means.features[means.steps], means.edges[means.steps], err);
    means_free(&means);
    return ok;
}

static bool check_request(const Params *params, const Network *data, int steps, Error *err) {
    if (isnan(params->alpha + params->beta + params->delta))
        return FAIL_USAGE(err, "alpha, beta and delta must all have values");
    if (steps < 1 || steps > MAX_STEPS)
        return FAIL_USAGE(err, "the steps must number from 1 to %d, not %d", MAX_STEPS, steps);
    if (data && steps > data->matrix.actions)
        return FAIL_USAGE(err, "a run on this dataset ends with it, at action %d, not %d",
                          data->matrix.actions, steps);
    return params_check(params, err) && spec_supported(&params->spec, data, err);
}

static bool prepare(Model *model, Task *task, Error *err) {
    const Params *params = &model->params;
    if (!model->data)
        teams_populate(&model->population, model->steps, params->seed);
    model->teams = model->data ? &model->data->teams : &model->population;
    WeightDesign *design =
        weight_design_new(&params->spec, model->teams, model->steps, params->seed, task, err);
    if (!design)
        return false;
    model->weights =
        weights_new(&params->spec, design, model->data ? &model->data->matrix : NULL, err);
    if (!model->weights)
        weight_design_free(design);
    return model->weights != NULL;
}

Model *model_new(const Params *params, const Network *data, int steps, Task *task, Error *err) {
    if (!steps)
        steps = data ? data->matrix.actions : DEFAULT_STEPS;
    if (!check_request(params, data, steps, err))
        return NULL;
    Model *model = NEW(Model, 1);
    *model = (Model){.params = *params, .steps = steps, .data = data};
    if (check_least_size(model, err) && prepare(model, task, err) &&
        check_expected_size(model, err))
        return model;
    model_free(model);
    return NULL;
}

Means model_means(const Model *model) {
    return means_compute(&model->params, model->weights);
}

double model_cell_uniform(const Model *model, int t, Identity feature) {
    Rng rng = {.seed = model->params.seed};
    return (model->params.sampler == CELLS_TREE ? tree_cell : rng_cell)(rng, t, feature);
}

void model_free(Model *model) {
    if (!model)
        return;
    if (model->weights)
        weight_design_free(model->weights->design);
    weights_free(model->weights);
    teams_free(&model->population);
    free(model);
}
