/* The model made ready to run: parameters, and weights worked out for its teams. Threads may share
 * one. */
#pragma once

#include "base/task.h"
#include "model/theory/means.h"

typedef struct {
    Params params;
    int steps;
    const Network *data; /* NULL for a run without data */
    const Teams *teams;  /* the data's, or `population` */
    Teams population;
    Weights *weights;
    double run_bytes; /* the memory that one run may need */
} Model;

/* `steps` = 0 means the whole of `data`, or DEFAULT_STEPS without; more than `data` has is an
 * error. `data` must outlive the model. Without data, a model of more steps repeats a shorter
 * one's run and goes on. Fails for a parameter out of range, a scheme that `data` cannot support,
 * a weight outside [0, 1], or a run that could not fit in memory. */
Model *model_new(const Params *params, const Network *data, int steps, Task *task, Error *err);
void model_free(Model *model);

Means model_means(const Model *model);

/* The uniform u of a cell in the run with the model's seed and sampler. */
double model_cell_uniform(const Model *model, int t, Identity feature);
