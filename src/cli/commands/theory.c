#include "figures/theory.h"
#include "base/suggest.h"
#include "cli/command.h"

#include <math.h>
#include <string.h>

enum { USUAL_RUNS = 20 };

static void list_cases(Call *call) {
    Table table = {0};
    table_title(&table, "The cases of the paper's appendix");
    table_column(&table, "case", COLUMN_TEXT);
    table_column(&table, "about", COLUMN_TEXT);
    json_t *cases = json_array();
    for (const TheoryCase *row = theory_cases; row < theory_cases + theory_case_count; row++) {
        table_text(&table, row->name);
        table_text(&table, row->title);
        json_array_append_new(cases, json_pack("{ss ss}", "name", row->name, "title", row->title));
    }
    ARRAY_PUSH(call->tables, table);
    call->json = json_pack("{so}", "cases", cases);
}

static const TheoryCase *find_case(const char *name, Error *err) {
    Suggestion suggestion = {.typed = name};
    for (const TheoryCase *row = theory_cases; row < theory_cases + theory_case_count; row++) {
        if (strcmp(row->name, name) == 0)
            return row;
        suggestion_offer(&suggestion, row->name);
    }
    error_set(err, ERROR_USAGE, "unknown case '%s'", name);
    suggestion_append(&suggestion, "`actfeat theory` lists them", err);
    return NULL;
}

static bool case_params(const Arguments *args, const TheoryCase *theory, Params *params,
                        Error *err) {
    *params = theory_params(theory);
    const Spec *spec = &args->given.spec;
    if (args->specs.count && (spec_preset(spec) != spec_preset(&params->spec) ||
                              spec->dist != params->spec.dist || spec_free_count(spec)))
        return FAIL_USAGE(err, "the case '%s' is about -w %s; only its eta can be set",
                          theory->name, theory->weights);
    if (args->specs.count)
        params->spec = *spec;
    for (Param param = PARAM_ALPHA; param <= PARAM_BETA; param++)
        if (!isnan(param_get(&args->given, param)))
            param_set(params, param, param_get(&args->given, param));
    params->seed = args->given.seed;
    return true;
}

static void show(Call *call, const TheoryCase *theory, const Model *model,
                 const Ensemble *ensemble) {
    const Params *params = &model->params;
    const Ensemble *simulated = ensemble->runs ? ensemble : NULL;
    Means means = model_means(model);
    Indicators expected = means_indicators(&means, model->steps);
    json_t *asymptotes = json_array();
    for (size_t i = 0; i < COUNT(theory->asymptotes) && theory->asymptotes[i].label; i++)
        json_array_append_new(
            asymptotes, json_pack("{ss so}", "formula", theory->asymptotes[i].label, "value",
                                  json_finite(theory->asymptotes[i].value(params, model->steps))));
    call->json = json_pack("{ss ss so so so}", "case", theory->name, "quantity",
                           theory->edges ? "edges" : "L_T", "expected", json_means(&expected),
                           "simulated", json_runs(ensemble->runs, &ensemble->mean, &ensemble->sd),
                           "asymptotes", asymptotes);
    ARRAY_PUSH(call->plots,
               figure_theory(theory, params, &means, simulated, call->args.text[OPT_LOG]));
    call->plots_as_text = true;
    ARRAY_PUSH(call->tables, figure_theory_values(theory, params, &means, simulated));
    char *caption = params_caption(params);
    table_title(&call->tables.items[0], "%s, with %s", theory->title, caption);
    free(caption);
    ARRAY_PUSH(call->remarks, xstrdup(theory->note));
    means_free(&means);
}

static bool run(Call *call, Error *err) {
    if (!call->operand_count && call->args.text[OPT_PLOT])
        return FAIL_USAGE(err, "--plot needs a CASE; `actfeat theory` lists them");
    if (!call->operand_count) {
        list_cases(call);
        return true;
    }
    const TheoryCase *theory = find_case(call->operands[0], err);
    EnsemblePlan plan = {0};
    Params params;
    if (!theory || !case_params(&call->args, theory, &params, err) ||
        !call_runs(call, USUAL_RUNS, 0, &plan.runs, err))
        return false;
    Model *model = model_new(&params, NULL, call->args.number[OPT_STEPS], call->task, err);
    Ensemble ensemble = {0};
    bool ok = model && (!plan.runs || ensemble_run(model, &plan, &ensemble, NULL, call->task, err));
    if (ok)
        show(call, theory, model, &ensemble);
    model_free(model);
    return ok;
}

const Command theory_command = {
    .name = "theory",
    .usage = "[CASE] [--steps T] [--runs R] [OPTION]...",
    .summary = "hold the paper's asymptotes against exact and simulated means",
    .details = "Shows one case of the paper's appendix: the mean of R runs (default 20), the exact "
               "mean and the asymptote together. With no CASE it lists them.",
    .most_operands = 1,
    .options = (TAKES_MODEL & ~TAKES(DELTA)) | TAKES_TABLES | TAKES(STEPS) | TAKES(RUNS) |
               TAKES(PLOT) | TAKES(LOG),
    .run = run};
