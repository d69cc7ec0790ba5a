/* The command `inspect`: one action's draw. */
#include "cli/command.h"
#include "figures/feature_name.h"
#include "figures/growth.h"
#include "figures/inspection.h"
#include "model/sim/arrivals.h"
#include "model/sim/direct.h"

enum { USUAL_TOP = 20, FACTORED = 5, LISTED_SOURCES = 3 };

static bool add_sources(Text *line, const Model *model, const Matrix *matrix,
                        const Inspection *inspection, int feature, Error *err) {
    Contributions sources = {0};
    bool ok = inspect_sources(model, matrix, inspection->action, feature, &sources, err);
    contributions_sort(&sources);
    for (size_t i = 0; i < MIN(sources.count, LISTED_SOURCES) && sources.items[i].weight > 0; i++)
        text_printf(
            line, "%s %d (%s%%)", i ? "," : "; most from action", sources.items[i].action,
            format_digits(100 * sources.items[i].weight / inspection->cells[feature].sum, 2).text);
    ARRAY_FREE(sources);
    return ok;
}

/* What the P of the likeliest features is made of, under a scheme with factors. */
static bool add_makings(Call *call, const Model *model, const Matrix *matrix,
                        const Inspection *inspection, Error *err) {
    const Names *names = call->args.text[OPT_REAL] ? &call->data->feature_names : NULL;
    Ints order = inspection_by_chance(inspection);
    int top = call->args.text[OPT_TOP] ? call->args.number[OPT_TOP] : FACTORED;
    bool pools = inspection_has_pools(inspection), ok = true;
    for (int i = 0; ok && i < MIN(pools ? MIN(top, USUAL_TOP) : top, (int)order.count); i++) {
        Text line = {0};
        feature_add_name(&line, names, order.items[i]);
        text_add(&line, ": ");
        describe_picks(&line, inspection, order.items[i], i ? NULL : "; ");
        ok = !pools || add_sources(&line, model, matrix, inspection, order.items[i], err);
        ARRAY_PUSH(call->remarks, text_take(&line));
    }
    ARRAY_FREE(order);
    return ok;
}

static bool show(Call *call, const Model *model, const Matrix *matrix, Error *err) {
    const Arguments *args = &call->args;
    const Network *real = args->text[OPT_REAL] ? call->data : NULL;
    Inspection inspection;
    if (!inspect_action(model, matrix, real != NULL, args->number[OPT_ACTION], &inspection, err))
        return false;
    call->json = json_inspection(&inspection, real ? &real->feature_names : NULL);
    ARRAY_PUSH(call->tables,
               figure_inspection(&inspection, real, NULL,
                                 args->text[OPT_TOP] ? args->number[OPT_TOP] : USUAL_TOP));
    bool ok = !inspection.picks || args->text[OPT_JSON] ||
              add_makings(call, model, matrix, &inspection, err);
    char *caption = params_caption(&model->params);
    ARRAY_PUSH(call->remarks, format_string("Model: %s", caption));
    free(caption);
    inspection_free(&inspection);
    return ok;
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    int t = args->number[OPT_ACTION], steps = args->number[OPT_STEPS];
    bool real = args->text[OPT_REAL];
    if (!t)
        return FAIL_USAGE(err, "inspect needs --action, the number of the action to explain");
    if (real && !call->operand_count)
        return FAIL_USAGE(err, "--real needs a SOURCE");
    if (real && args->text[OPT_FORCE])
        return FAIL_USAGE(err, "--force changes a simulated run, and --real shows the data");
    if (!arguments_check_one_run(args, err) || !call_open(call, err))
        return false;
    const Network *data = call->data;
    int last = data && (!steps || steps > data->matrix.actions) ? data->matrix.actions : steps;
    if (last && t > last)
        return FAIL_USAGE(err, "--action %d is past the last action, %d", t, last);
    Params params;
    if (!call_params(call, &params, err))
        return false;
    Model *model = model_new(&params, data, t, call->task, err); /* later actions do not matter */
    if (!model)
        return false;
    if (!flips_check(&params, last ? last : MAX(t, DEFAULT_STEPS), err)) {
        model_free(model);
        return false;
    }
    Matrix simulated = {0};
    bool ok = real && data ? show(call, model, &data->matrix, err)
                           : direct_run(model, &simulated, call->task, err) &&
                                 show(call, model, &simulated, err);
    matrix_free(&simulated);
    model_free(model);
    return ok;
}

const Command inspect_command = {
    .name = "inspect",
    .usage = "[SOURCE] --action t [--real] [OPTION]...",
    .summary = "show why one action has the features that it has",
    .details = "Explains action t of the run with this seed, the same run as in `simulate` and the "
               "explorer: each old feature's degree, its probability P, and the uniform u that "
               "decided it. The table lists those shown and the likeliest others; the JSON has "
               "every one. Under mixture, P is split among the pools.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(ACTION) |
               TAKES(FORCE) | TAKES(SAMPLER) | TAKES(REAL) | TAKES(TOP),
    .run = run};
