/* actfeat sweep: the indicators as parameters move. */
#include "cli/command.h"
#include "cli/output.h"
#include "figures/growth.h"
#include "figures/sweep_map.h"

#include <string.h>

enum { USUAL_RUNS = 20 };

extern const Command sweep_command;

static json_t *json_point(const Sweep *sweep, int index) {
    const SweepPoint *point = &sweep->point[index];
    json_t *values = json_array();
    for (int i = 0; i < sweep->range_count; i++)
        json_array_append_new(values, json_finite(point->values[i]));
    json_t *object =
        json_pack("{so so so so}", "value", json_finite(point->values[sweep->range_count - 1]),
                  "values", values, "expected", json_means(&point->expected), "simulated",
                  json_runs(sweep->runs, &point->mean, &point->sd));
    for (Indicator own = INDICATOR_LOGLIK; own <= INDICATOR_BETA_ERROR; own++)
        if (sweep->more & indicator_bit(own))
            json_object_set_new(object, sweep_indicator_info(own)->key,
                                json_finite(sweep_value(sweep, index, own)));
    return object;
}

static json_t *json_of_sweep(const Sweep *sweep) {
    json_t *names = json_array(), *points = json_array();
    for (int i = 0; i < sweep->range_count; i++)
        json_array_append_new(names, json_text(sweep->ranges[i].name));
    for (int i = 0; i < sweep->count; i++)
        json_array_append_new(points, json_point(sweep, i));
    return json_pack("{so so so}", "parameter",
                     json_text(sweep->ranges[sweep->range_count - 1].name), "parameters", names,
                     "points", points);
}

/* L, unless a parameter is varied that leaves it as it is. */
static Indicator usual_indicator(const Sweep *sweep, const Params *params) {
    for (int i = 0; i < sweep->range_count; i++)
        if (param_find(params, sweep->ranges[i].name) >= PARAM_DELTA)
            return INDICATOR_O;
    return INDICATOR_L;
}

static void show(Call *call, const Params *params, const Sweep *sweep, Indicator chosen) {
    Indicator plotted = chosen == NO_INDICATOR ? usual_indicator(sweep, params) : chosen;
    call->json = json_of_sweep(sweep);
    Table points = figure_sweep_of(sweep, chosen);
    if (sweep->range_count == 1) {
        /* The data's own value is for its whole length. */
        bool whole = !call->args.text[OPT_STEPS] && strcmp(sweep->ranges[0].name, SWEPT_STEPS) != 0;
        ARRAY_PUSH(call->plots, figure_sweep_plot(sweep, plotted, whole ? call->data : NULL));
        call->plots_as_text = true;
    } else if (sweep->range_count == 2) {
        ARRAY_PUSH(call->plots, figure_sweep_map(sweep, plotted));
        points.secondary = !output_is_csv(call, &sweep_command);
        if (points.secondary)
            ARRAY_PUSH(call->tables, figure_sweep_grid(sweep, plotted));
    }
    ARRAY_PUSH(call->tables, points);
    char *caption = params_caption(params);
    Text remark = {0};
    text_printf(&remark, "Model: %s; the sweep replaces its", caption);
    for (int i = 0; i < sweep->range_count; i++)
        text_printf(&remark, "%s %s", i ? " and" : "", sweep->ranges[i].name);
    text_add_char(&remark, '.');
    ARRAY_PUSH(call->remarks, text_take(&remark));
    free(caption);
}

static bool plan(const Call *call, Sweep *sweep, Indicator *chosen, Error *err) {
    const Arguments *args = &call->args;
    if (!args->varied.count)
        return FAIL_USAGE(err, "sweep needs --vary, as in --vary delta=0:0.1:11");
    for (size_t i = 0; i < args->varied.count; i++) {
        SweepRange range;
        if (!sweep_parse(args->varied.items[i], &range, err) || !sweep_add(sweep, &range, err))
            return false;
    }
    if (args->text[OPT_INDICATOR]) {
        if (!sweep_indicator_lookup(args->text[OPT_INDICATOR], chosen, err))
            return false;
        sweep->more = indicator_bit(*chosen);
    }
    int runs = *chosen == INDICATOR_LOGLIK       ? 0
               : *chosen == INDICATOR_BETA_ERROR ? DEFAULT_RUNS
                                                 : USUAL_RUNS;
    return call_runs(call, runs, 0, &sweep->runs, err);
}

static bool run(Call *call, Error *err) {
    Sweep *sweep = NEW(Sweep, 1);
    Indicator chosen = NO_INDICATOR;
    Params params;
    bool ok = plan(call, sweep, &chosen, err) && call_open(call, err) &&
              call_params(call, &params, err) &&
              sweep_fill(sweep, 0, sweep->count, &params, call->data, call->args.number[OPT_STEPS],
                         call->task, err);
    if (ok)
        show(call, &params, sweep, chosen);
    free(sweep);
    return ok;
}

const Command sweep_command = {
    .name = "sweep",
    .usage = "[SOURCE] --vary PARAM=FROM:TO:POINTS... [--runs R] [OPTION]...",
    .summary = "follow the indicators as parameters move",
    .details =
        "Gives the indicators at evenly spaced values of a parameter, or of the steps: their "
        "exact means, and their mean and spread over R runs (default 20; 0 for exact means "
        "only). A second --vary gives every combination, and --plot then saves a heat map. "
        "--indicator loglik adds the SOURCE's log-likelihood, with the other parameters "
        "left where they are and by default no runs. --indicator beta_error adds the "
        "standard deviation of the beta fitted to each run, by default of 100.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(RUNS) |
               TAKES(VARY) | TAKES(INDICATOR) | TAKES(PLOT),
    .run = run};
