#include "figures/profile/forecast.h"
#include "cli/commands/profile.h"

#include <string.h>

enum { USUAL_TOP = 10 };

static bool read_team(const ProfileActions *actions, const char *text, Ints *team, Error *err) {
    char *copy = xstrdup(text);
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        const char *name = trim(strsep(&rest, ";"));
        int agent;
        if (!*name || !(ok = profile_find_agent(actions, name, &agent, err)))
            continue;
        size_t place = 0;
        while (place < team->count && team->items[place] != agent)
            place++;
        if (place == team->count)
            ARRAY_PUSH(*team, agent);
    }
    free(copy);
    if (!ok)
        error_prefix(err, "--team");
    return ok;
}

static bool show(Call *call, const ProfileActions *actions, const Ints *team, Error *err) {
    ForecastRequest request = {&actions->model->params, actions->names.teams, &actions->matrix,
                               team->items, (int)team->count};
    Forecast forecast;
    if (!forecast_next(&request, &forecast, call->task, err))
        return false;
    RowRange top = profile_top(call, USUAL_TOP);
    json_t *features = json_array();
    for (int i = 0; i < row_range_end(top, forecast.order.count); i++) {
        int k = forecast.order.items[i];
        json_array_append_new(features,
                              json_pack("{so so}", "name", json_feature_name(&actions->names, k),
                                        "p", json_finite(forecast.inspection.cells[k].p)));
    }
    call->json = json_pack("{si so so}", "action", forecast.inspection.action, "lambda",
                           json_finite(forecast.inspection.lambda), "features", features);
    ARRAY_PUSH(call->tables,
               figure_forecast(&(ForecastFigure){actions->names, &request, &forecast, NULL}, top));
    forecast_free(&forecast);
    return true;
}

static bool run(Call *call, Error *err) {
    if (!call_open(call, err))
        return false;
    const Network *data = call->data;
    const char *names = call->args.text[OPT_TEAM] ? call->args.text[OPT_TEAM] : "";
    Ints team = {0};
    /* A wrong name need not wait for the fit. */
    ProfileActions actions = {.names = {.data = data, .teams = data ? &data->teams : NULL}};
    bool ok = (!data || read_team(&actions, names, &team, err)) &&
              profile_actions(call, data && !call->args.text[OPT_SIMULATED], true, &actions, err) &&
              (data || read_team(&actions, names, &team, err)) && show(call, &actions, &team, err);
    profile_actions_free(&actions);
    ARRAY_FREE(team);
    return ok;
}

const Command forecast_command = {
    .name = "forecast",
    .usage = "[SOURCE] [-w SPEC] [--team 'A;B'] [--top N] [OPTION]...",
    .summary = "name the likeliest features of the next action",
    .details = "Lists the old features that the action after the last is likeliest to show, each "
               "with its P and why (default: the top 10). Without --team the action has no agent. "
               "With --steps T it is action T + 1, from the first T; parameters left out are "
               "still fitted to the whole SOURCE.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(FORCE) |
               TAKES(SAMPLER) | TAKES(SIMULATED) | TAKES(TEAM) | TAKES(TOP),
    .run = run};
