#include "figures/sweep.h"
#include "cli/command.h"
#include "figures/growth.h"

enum { USUAL_RUNS = 20 };

static void show(Call *call, const Params *params, const Sweep *sweep, Indicator chosen) {
    Param param = param_find(params, sweep->range.name);
    Indicator usual = param == PARAM_ALPHA || param == PARAM_BETA ? INDICATOR_L : INDICATOR_O;
    /* The data's own value is for its whole length. */
    const Network *data = call->args.text[OPT_STEPS] ? NULL : call->data;
    call->json = json_sweep(sweep);
    ARRAY_PUSH(call->plots,
               figure_sweep_plot(sweep, chosen == NO_INDICATOR ? usual : chosen, data));
    call->plots_as_text = true;
    ARRAY_PUSH(call->tables,
               chosen == NO_INDICATOR ? figure_sweep(sweep) : figure_sweep_of(sweep, chosen));
    char *caption = params_caption(params);
    ARRAY_PUSH(call->remarks,
               format_string("Model: %s; the sweep replaces its %s.", caption, sweep->range.name));
    free(caption);
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    if (!args->text[OPT_VARY])
        return FAIL_USAGE(err, "sweep needs --vary, as in --vary delta=0:0.1:11");
    Indicator chosen = NO_INDICATOR;
    if (args->text[OPT_INDICATOR] && !indicator_lookup(args->text[OPT_INDICATOR], &chosen, err))
        return false;
    SweepRange range = args->range;
    range.more = chosen == NO_INDICATOR ? 0 : indicator_bit(chosen);
    int runs = 0;
    Params params;
    if (!call_runs(call, USUAL_RUNS, 0, &runs, err) || !call_open(call, err) ||
        !call_params(call, &params, err))
        return false;
    Sweep *sweep = NEW(Sweep, 1);
    bool ok = sweep_run(&params, call->data, args->number[OPT_STEPS], &range, runs, sweep,
                        call->task, err);
    if (ok)
        show(call, &params, sweep, chosen);
    free(sweep);
    return ok;
}

const Command sweep_command = {
    .name = "sweep",
    .usage = "[SOURCE] --vary PARAM=FROM:TO:POINTS [--runs R] [OPTION]...",
    .summary = "follow the indicators as one parameter moves",
    .details = "Gives the indicators at evenly spaced values of one parameter: their exact means, "
               "and their mean and spread over R runs (default 20; 0 for exact means only).",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(RUNS) |
               TAKES(VARY) | TAKES(INDICATOR) | TAKES(PLOT),
    .run = run};
