#include "model/sim/model.h"

#include "model/random/tree_cells.h"

Means model_means(const Model *model) {
    return means_compute(&model->params, model->weights);
}

double model_cell_uniform(const Model *model, int t, Identity feature) {
    Rng rng = {.seed = model->params.seed};
    return (model->params.sampler == SAMPLER_TREE ? tree_cell : rng_cell)(rng, t, feature);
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
