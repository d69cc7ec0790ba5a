#include "cli/command.h"
#include "export/export.h"
#include "figures/growth.h"
#include "model/examples.h"

#include <string.h>

static void show(Session *session, const Model *model, const Ensemble *ensemble,
                 const Matrix *first) {
    Means means = means_compute(model);
    Indicators expected = means_indicators(&means, model->steps);
    session->json = json_runs(ensemble->runs, &ensemble->mean, &ensemble->sd);
    json_object_set_new(session->json, "expected", json_means(&expected));
    Growth growth = {.data = model->data,
                     .run = ensemble->runs == 1 ? first : NULL,
                     .means = &means,
                     .ensemble = ensemble->runs > 1 ? ensemble : NULL,
                     .steps = model->steps,
                     .log = session->args.text[OPT_LOG] != NULL,
                     .beta = model->params.beta};
    ARRAY_PUSH(session->plots, figure_growth(&growth, QUANTITY_FEATURES));
    ARRAY_PUSH(session->plots, figure_growth(&growth, QUANTITY_EDGES));
    session->plots_as_text = true;
    ARRAY_PUSH(session->tables, figure_indicators_at(&growth, &model->params));
    means_free(&means);
}

static bool export_run(Session *session, const Model *model, const Matrix *run,
                       const ExportFormat *format, Error *err) {
    Network *network = network_from_run(model, run);
    bool ok = export_network(network, format, session->args.text[OPT_OUTPUT], session->task, err);
    network_free(network);
    return ok;
}

static bool run(Session *session, Error *err) {
    const Arguments *args = &session->args;
    const char *path = args->text[OPT_OUTPUT];
    const ExportFormat *format = NULL;
    EnsemblePlan plan = {0};
    Params params;
    if ((path && !(format = export_format(NULL, path, err))) ||
        !session_runs(session, 1, 1, &plan.runs, err) || !session_open(session, err) ||
        !session_params(session, &params, err))
        return false;
    Model *model = model_new(&params, session->data, args->number[OPT_STEPS], session->task, err);
    if (!model)
        return false;
    bool direct = args->text[OPT_SAMPLER] ? strcasecmp(args->text[OPT_SAMPLER], "direct") == 0
                                          : plan.runs == 1;
    Matrix first = {0};
    Ensemble ensemble;
    plan.sampler = direct ? SAMPLER_DIRECT : SAMPLER_SPARSE;
    plan.first_run = path || plan.runs == 1 ? &first : NULL;
    bool ok = ensemble_run(model, &plan, &ensemble, NULL, session->task, err) &&
              (!path || export_run(session, model, &first, format, err));
    if (ok && !(path && strcmp(path, "-") == 0))
        show(session, model, &ensemble, &first);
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
               TAKES(SAMPLER) | TAKES(PLOT) | TAKES(LOG),
    .own_output = true,
    .run = run};
