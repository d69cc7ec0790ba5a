/* Making a Model. It is apart from the rest because the memory check may run a sampler. */
#include "model/sim/model.h"
#include "model/sim/run_size.h"

#include <math.h>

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
    if (!model->data && !teams_populate(&model->population, model->steps, params->seed, task, err))
        return false;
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
    if (run_size_check_least(model, err) && prepare(model, task, err) &&
        run_size_check_expected(model, task, err))
        return model;
    model_free(model);
    return NULL;
}
