#include "cli/commands/profile.h"

#include "base/ascii.h"
#include "figures/feature_name.h"
#include "figures/growth.h"
#include "model/sim/arrivals.h"
#include "model/sim/direct.h"
#include "stats/profile/agent_profile.h"
#include "stats/profile/lookup.h"

bool profile_open(Call *call, const char **name, Error *err) {
    bool named = call->operand_count == 2 || (call->operand_count && *call->operands[0] == '#');
    *name = named ? call->operands[--call->operand_count] : NULL;
    return call_open(call, err);
}

static bool make_model(Call *call, int steps, ProfileActions *out, Error *err) {
    Params params;
    if (!call_params(call, &params, err) ||
        !(out->model = model_new(&params, call->data, steps, call->task, err)))
        return false;
    char *caption = params_caption(&params);
    ARRAY_PUSH(call->remarks, format_string("Model: %s", caption));
    free(caption);
    return true;
}

bool profile_actions(Call *call, bool real, bool with_model, ProfileActions *out, Error *err) {
    const Network *data = call->data;
    int steps = call->args.number[OPT_STEPS];
    *out = (ProfileActions){.names = {.data = data, .real = real}};
    if (real && call->args.text[OPT_FORCE])
        return FAIL_USAGE(err, "--force changes a run, so it needs --simulated");
    if (!arguments_check_one_run(&call->args, err))
        return false;
    if (data && steps > data->matrix.actions)
        return FAIL_USAGE(err, "--steps %d is past the last action, %d", steps,
                          data->matrix.actions);
    if ((with_model || !real) && !make_model(call, steps, out, err))
        return false;
    if (!real && (!flips_check(&out->model->params, out->model->steps, err) ||
                  !direct_run(out->model, &out->run, call->task, err)))
        return false;
    out->names.teams = data ? &data->teams : out->model->teams;
    out->matrix = real && data ? data->matrix : out->run;
    if (steps)
        out->matrix.actions = steps;
    return true;
}

void profile_actions_free(ProfileActions *actions) {
    matrix_free(&actions->run);
    model_free(actions->model);
}

RowRange profile_top(const Call *call, int usual) {
    return (RowRange){0, call->args.text[OPT_TOP] ? call->args.number[OPT_TOP] : usual};
}

bool profile_order(const Call *call, const char *const *names, int count, int *order, Error *err) {
    const char *given = call->args.text[OPT_SORT];
    for (*order = 0; *order < count; ++*order)
        if (!given || ascii_casecmp(given, names[*order]) == 0)
            return true;
    Text known = {0};
    for (int i = 0; i < count; i++)
        text_printf(&known, "%s%s", !i ? "" : i + 1 < count ? ", " : " or ", names[i]);
    error_set(err, ERROR_USAGE, "--sort takes %s here, not '%s'", text_string(&known), given);
    text_free(&known);
    return false;
}

bool profile_find_agent(const ProfileActions *actions, const char *name, int *agent, Error *err) {
    const Teams *teams = actions->names.teams;
    if (!actions->names.data) {
        *agent = agent_from_number(name);
        return (*agent >= 0 && *agent < teams->agents) ||
               FAIL(err, "this run has no agent '%s': they are #1 to #%d", name, teams->agents);
    }
    int *totals = agent_action_totals(teams, teams->actions);
    bool ok = lookup_name(&actions->names.data->agent_names, totals, "agent", name, agent, err);
    free(totals);
    return ok;
}

static json_t *json_taken_text(Text *text) {
    json_t *json = json_text(text_string(text));
    text_free(text);
    return json;
}

json_t *json_feature_name(const ProfileNames *names, int feature) {
    Text name = {0};
    profile_add_feature(&name, names, feature);
    return json_taken_text(&name);
}

json_t *json_agent_name(const ProfileNames *names, int agent) {
    Text name = {0};
    profile_add_agent(&name, names, agent);
    return json_taken_text(&name);
}
