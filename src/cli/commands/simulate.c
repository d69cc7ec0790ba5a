/* The command `simulate`: one run of the model, or many. */
#include "base/ascii.h"
#include "cli/command.h"
#include "cli/console.h"
#include "export/export.h"
#include "figures/growth.h"
#include "model/sim/arrivals.h"
#include "model/sim/examples.h"

#include <string.h>

static void show(Call *call, const Model *model, const Ensemble *ensemble, const Matrix *first) {
    Means means = model_means(model);
    Indicators expected = means_indicators(&means, model->steps);
    call->json = json_runs(ensemble->runs, &ensemble->mean, &ensemble->sd);
    json_object_set_new(call->json, "expected", json_means(&expected));
    Growth growth = {.data = model->data,
                     .run = ensemble->runs == 1 ? first : NULL,
                     .means = &means,
                     .ensemble = ensemble->runs > 1 ? ensemble : NULL,
                     .steps = model->steps,
                     .log = call->args.text[OPT_LOG] != NULL,
                     .beta = model->params.beta};
    ARRAY_PUSH(call->plots, figure_growth(&growth, QUANTITY_FEATURES));
    ARRAY_PUSH(call->plots, figure_growth(&growth, QUANTITY_EDGES));
    call->plots_as_text = true;
    ARRAY_PUSH(call->tables, figure_indicators_at(&growth, &model->params));
    means_free(&means);
}

static bool export_run(Call *call, const Model *model, const Matrix *run,
                       const ExportFormat *format, Error *err) {
    Network *network = network_from_run(model, run);
    bool ok = export_network(network, format, call->args.text[OPT_OUTPUT], call->task, err);
    network_free(network);
    return ok;
}

/* Said before the run and not after it, as other warnings are, since it is about the wait. */
static void warn_if_slow(const Call *call, const Model *model) {
    const double many_cells = 1e10;
    double features = 0, cells = 0;
    for (int t = 1; t <= model->steps && cells < many_cells; t++) {
        cells += features;
        features += params_lambda(&model->params, t);
    }
    if (cells >= many_cells && !call->args.text[OPT_QUIET])
        console_say("this run draws over ten billion cells; --sampler tree has the same "
                    "law and skips the zeros");
}

static bool check_forced(const Arguments *args, int runs, Error *err) {
    if (!args->text[OPT_FORCE])
        return true;
    return arguments_check_one_run(args, err) &&
           (runs == 1 || FAIL_USAGE(err, "--force names a cell of one run, so --runs must be 1"));
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    const char *path = args->text[OPT_OUTPUT];
    const ExportFormat *format = NULL;
    EnsemblePlan plan = {0};
    Params params;
    if ((path && !(format = export_format(NULL, path, err))) ||
        !call_runs(call, 1, 1, &plan.runs, err) || !check_forced(args, plan.runs, err) ||
        !call_open(call, err) || !call_params(call, &params, err))
        return false;
    Model *model = model_new(&params, call->data, args->number[OPT_STEPS], call->task, err);
    if (!model)
        return false;
    const char *sampler = args->text[OPT_SAMPLER];
    bool direct = sampler ? ascii_casecmp(sampler, "sparse") != 0 : plan.runs == 1;
    if (direct && !sampler)
        warn_if_slow(call, model);
    Matrix first = {0};
    Ensemble ensemble;
    plan.by_cell = direct;
    plan.first_run = path || plan.runs == 1 ? &first : NULL;
    bool ok = flips_check(&params, model->steps, err) &&
              ensemble_run(model, &plan, &ensemble, NULL, call->task, err) &&
              (!path || export_run(call, model, &first, format, err));
    if (ok && !(path && strcmp(path, "-") == 0))
        show(call, model, &ensemble, &first);
    matrix_free(&first);
    model_free(model);
    return ok;
}

const Command simulate_command = {
    .name = "simulate",
    .usage = "[SOURCE] [--steps T] [--runs R] [-o FILE] [OPTION]...",
    .summary = "run the model, once or many times",
    .details = "Runs the model once, or R times, and plots L_t and e(t) beside their exact means. "
               "With a SOURCE it takes the dataset's teams and length, and fits the parameters "
               "left out; without, they are alpha 30, beta 0.6, delta 0 and 1000 steps. -o writes "
               "the first run as a dataset: .csv, .mtx or .graphml.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(RUNS) |
               TAKES(SAMPLER) | TAKES(FORCE) | TAKES(PLOT) | TAKES(LOG),
    .own_output = true,
    .run = run};
