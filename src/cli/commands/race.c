/* actfeat race: reruns a history from one of its actions. */
#include "figures/race.h"
#include "cli/command.h"
#include "figures/feature_name.h"
#include "figures/growth.h"
#include "model/sim/arrivals.h"
#include "model/sim/direct.h"

enum { USUAL_TOP = 10 };

static json_t *json_race(const Race *race, const Network *real) {
    json_t *features = json_array();
    Text name = {0};
    for (int k = 0; k < race->count; k++) {
        const Runner *runner = &race->features[k];
        text_truncate(&name, 0);
        feature_add_name(&name, real ? &real->feature_names : NULL, k);
        json_array_append_new(features,
                              json_pack("{so si si sf sf}", "name", json_text(text_string(&name)),
                                        "born", runner->born, "degree", runner->degree, "wins",
                                        runner->wins, "mean_final", runner->mean_final));
    }
    text_free(&name);
    return json_pack("{si si so sf}", "action", race->action, "runs", race->runs, "features",
                     features, "later", race->later);
}

static bool rerun(Call *call, const Model *model, const Matrix *history, int runs, Error *err) {
    const Arguments *args = &call->args;
    const Network *real = args->text[OPT_REAL] ? call->data : NULL;
    Race race;
    if (!race_run(model, history, args->number[OPT_ACTION], runs, &race, call->task, err))
        return false;
    call->json = json_race(&race, real);
    ARRAY_PUSH(call->tables, figure_race(&race, history, real,
                                         args->text[OPT_TOP] ? args->number[OPT_TOP] : USUAL_TOP));
    Ints top = top_features(history, model->steps, RACE_LINES);
    ARRAY_PUSH(call->plots, figure_race_degrees(history, model->steps, &top, real, race.action));
    call->plots_as_text = true;
    char *caption = params_caption(&model->params);
    ARRAY_PUSH(call->remarks, format_string("Model: %s", caption));
    free(caption);
    ARRAY_FREE(top);
    race_free(&race);
    return true;
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    int t = args->number[OPT_ACTION], runs = 0;
    bool real = args->text[OPT_REAL];
    if (!t)
        return FAIL_USAGE(err, "race needs --action, the last action that every rerun keeps");
    if (real && !call->operand_count)
        return FAIL_USAGE(err, "--real needs a SOURCE");
    if (real && args->text[OPT_FORCE])
        return FAIL_USAGE(err, "--force changes a simulated run, and --real reruns the data");
    Params params;
    if (!arguments_check_one_run(args, err) || !call_runs(call, DEFAULT_RUNS, 1, &runs, err) ||
        !call_open(call, err) || !call_params(call, &params, err))
        return false;
    Model *model = model_new(&params, call->data, args->number[OPT_STEPS], call->task, err);
    if (!model)
        return false;
    Matrix simulated = {0};
    bool ok = t <= model->steps ||
              FAIL_USAGE(err, "--action %d is past the last action, %d", t, model->steps);
    if (real && call->data)
        ok = ok && rerun(call, model, &call->data->matrix, runs, err);
    else
        ok = ok && flips_check(&params, model->steps, err) &&
             direct_run(model, &simulated, call->task, err) &&
             rerun(call, model, &simulated, runs, err);
    matrix_free(&simulated);
    model_free(model);
    return ok;
}

const Command race_command = {
    .name = "race",
    .usage = "[SOURCE] --action t [--real] [--runs R] [OPTION]...",
    .summary = "rerun history from one action, and see which feature ends first",
    .details = "Keeps actions 1 to t of the run with this seed, or with --real of the dataset, and "
               "draws the rest R times (default 100). A feature wins a rerun if it ends with the "
               "most uses, and a tie is split. The table lists those that win most often; the "
               "JSON has every feature born by t.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(ACTION) |
               TAKES(RUNS) | TAKES(REAL) | TAKES(FORCE) | TAKES(SAMPLER) | TAKES(TOP) | TAKES(PLOT),
    .run = run};
