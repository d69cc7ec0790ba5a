#include "figures/profile/agent.h"
#include "cli/commands/profile.h"

enum { USUAL_ROWS = 10, USUAL_AGENTS = 20 };

static json_t *json_agent(const ProfileNames *names, const AgentSummary *agent) {
    return json_pack("{so si si si sI}", "name", json_agent_name(names, agent->agent), "actions",
                     agent->actions, "collaborators", agent->collaborators, "introduced",
                     agent->introduced, "adopted", (json_int_t)agent->adopted);
}

static void list_agents(Call *call, const ProfileActions *actions, AgentOrder order) {
    AgentSummaries all = agent_summaries(&actions->matrix, actions->names.teams);
    agent_summaries_sort(&all, order);
    json_t *rows = json_array();
    for (int i = 0; i < row_range_end(profile_top(call, INT32_MAX), all.count); i++)
        json_array_append_new(rows, json_agent(&actions->names, &all.items[i]));
    call->json = json_pack("{so}", "agents", rows);
    ARRAY_PUSH(call->tables, figure_agents(&actions->names, &all, profile_top(call, USUAL_AGENTS)));
    ARRAY_FREE(all);
}

static void show(Call *call, const ProfileActions *actions, int agent) {
    AgentProfile profile = agent_profile(&actions->matrix, actions->names.teams, agent);
    AgentWeight weight = agent_weight(actions->model, &profile.actions, profile.steps);
    AgentFigure figure = {actions->names, &profile, &weight, &actions->model->params.spec};
    call->json = json_agent(&actions->names, &profile.summary);
    ARRAY_PUSH(call->plots, figure_agent_adoption(&figure));
    ARRAY_PUSH(call->plots, figure_agent_weight(&figure));
    call->plots_as_text = true;
    ARRAY_PUSH(call->tables, figure_agent(&figure));
    if (profile.introduced.count)
        ARRAY_PUSH(call->tables, figure_agent_features(&figure, profile_top(call, USUAL_ROWS)));
    if (profile.collaborators.count)
        ARRAY_PUSH(call->tables,
                   figure_agent_collaborators(&figure, profile_top(call, USUAL_ROWS)));
    agent_weight_free(&weight);
    agent_profile_free(&profile);
}

static bool run(Call *call, Error *err) {
    const char *name;
    int order, agent = 0;
    if (!profile_order(call, agent_order_names, AGENT_ORDER_COUNT, &order, err) ||
        !profile_open(call, &name, err))
        return false;
    if (!name && call->args.text[OPT_PLOT])
        return FAIL_USAGE(err, "--plot needs the NAME of an agent");
    if (name && call->args.text[OPT_SORT])
        return FAIL_USAGE(err, "--sort orders the list of all agents: leave out the NAME");
    const Network *data = call->data;
    if (data && !data->teams.agents)
        return FAIL(err, "this dataset has no agents");
    /* A wrong name need not wait for the fit. */
    ProfileActions actions = {.names = {.data = data, .teams = data ? &data->teams : NULL}};
    bool ok = (!name || !data || profile_find_agent(&actions, name, &agent, err)) &&
              profile_actions(call, data && !call->args.text[OPT_SIMULATED], name, &actions, err) &&
              (!name || data || profile_find_agent(&actions, name, &agent, err));
    if (ok && name)
        show(call, &actions, agent);
    else if (ok)
        list_agents(call, &actions, (AgentOrder)order);
    profile_actions_free(&actions);
    return ok;
}

const Command agent_command = {
    .name = "agent",
    .usage = "[SOURCE] [NAME] [-w SPEC] [OPTION]...",
    .summary = "show an agent's influence and weight, or rank the agents",
    .details = "Gives an agent's actions and collaborators, the features born in its actions, "
               "their later uses by others, and its weight through time. Without a SOURCE, '#12' "
               "is an agent of the run. Without a NAME it lists the agents; --sort takes adopted, "
               "actions, collaborators or introduced.",
    .most_operands = 2,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(FORCE) |
               TAKES(SAMPLER) | TAKES(SIMULATED) | TAKES(TOP) | TAKES(SORT) | TAKES(PLOT),
    .run = run};
