#include "model/sim/run_size.h"

#include "base/number.h"
#include "model/sim/runs.h"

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

/* From integrals in place of sums. */
bool run_size_check_least(Model *model, Error *err) {
    const Params *params = &model->params;
    double steps = model->steps, beta = params->beta;
    double growth = beta > 0 ? expm1(beta * log(steps)) / beta : log(steps);
    double features = params->alpha * (1 + growth);
    double cells = params->alpha * (steps - 1 + (steps * growth - steps + 1) / (1 + beta));
    return check_size(model, params->delta < 1 ? "at least" : "about", features,
                      features + params->delta / 2 * cells, err);
}

static bool note_edges(void *context, const Matrix *run, int number, int worker, Task *part,
                       Error *err) {
    (void)number, (void)worker, (void)part, (void)err;
    double *edges = context;
    int early = run->actions / 4;
    edges[0] = (double)run->edges[early];
    edges[1] = (double)run->edges[run->actions];
    return true;
}

/* Makes the first actions of a run. Their edges are some share of the bound, and that share is
 * carried on to the end as a power of t. */
static bool estimate_edges(const Model *model, const Means *most, double *edges, Task *task,
                           Error *err) {
    const double most_edges = 2e7, room = memory_limit() / 4;
    Model start = *model;
    start.steps = model->steps / 8;
    while (start.steps &&
           (most->edges[start.steps] > most_edges ||
            bytes_for(&start, most->features[start.steps], most->edges[start.steps]) > room))
        start.steps /= 2;
    int early = start.steps / 4, late = start.steps;
    if (early < 2)
        return true;
    double seen[2];
    Task silent = {.threads = 1, .parent = task};
    if (!runs_for_each(&start, &(RunPlan){.runs = 1}, "sizing the run", note_edges, seen, &silent,
                       err))
        return false;
    double share = (seen[1] + 1) / (most->edges[late] + 1);
    double power =
        log(share * (most->edges[early] + 1) / (seen[0] + 1)) / log((double)late / early);
    *edges *= fmin(1, share * pow((double)model->steps / late, power));
    *edges = fmax(*edges, most->features[model->steps]);
    return true;
}

bool run_size_check_expected(Model *model, Task *task, Error *err) {
    model->run_bytes *= model->steps; /* no less than a matrix of ones */
    if (model->run_bytes < memory_limit() / 256)
        return true;
    Means most = means_at_most(&model->params, model->weights);
    double features = most.features[most.steps], edges = most.edges[most.steps];
    bool exact = model->weights->feature_factor.kind < FEATURE_FACTOR_TABLE;
    bool ok = (exact || bytes_for(model, features, edges) <= memory_limit() / 2 ||
               estimate_edges(model, &most, &edges, task, err)) &&
              check_size(model, "about", features, edges, err);
    means_free(&most);
    return ok;
}
