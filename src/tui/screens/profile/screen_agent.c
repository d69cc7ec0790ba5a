/* An agent's page: its influence, and what the weights make of it. */
#include "figures/profile/agent.h"
#include "tui/screens/profile/cleaning.h"
#include "tui/screens/profile/page.h"

typedef struct {
    AgentProfile profile;
    AgentWeight weight;
} AgentResult;

typedef struct {
    ProfilePage page;
    const Derived *result;
    AgentFigure figure; /* of the last update; its profile is NULL while there is none */
} AgentScreen;

static AgentScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &agent_screen);
}

static bool compute(const DerivedKey *key, void *data, Task *task, Error *err) {
    AgentResult *result = data;
    const Model *model = key->run->model;
    Matrix matrix = derived_matrix(key);
    if (key->index >= model->teams->agents)
        return model->teams->agents ? FAIL(err, "there is no agent %d", key->index + 1)
                                    : FAIL(err, "this dataset has no agents");
    result->profile = agent_profile(&matrix, model->teams, key->index);
    if (!task_advance(task, 0, err))
        return false;
    result->weight = agent_weight(model, &result->profile.actions, key->steps);
    return true;
}

static void release_result(void *data) {
    AgentResult *result = data;
    agent_profile_free(&result->profile);
    agent_weight_free(&result->weight);
}

static const DerivedKind profiling = {DERIVED_JOB("following the agent"), sizeof(AgentResult),
                                      compute, release_result, .is_quick = derived_is_quick};

static void update(Explorer *explorer) {
    AgentScreen *screen = state(explorer);
    screen->figure = (AgentFigure){0};
    if (!page_settle_subject(explorer, LINK_AGENT))
        return;
    DerivedKey key = derived_key(explorer, explorer->subject.real, explorer->subject.index);
    screen->result = derived_want(explorer, &profiling, &key);
    const AgentResult *result = screen->result->result;
    if (!result)
        return;
    screen->figure = (AgentFigure){derived_names(&key), &result->profile, &result->weight,
                                   &key.run->model->params.spec};
    screen->page.actions = &result->profile.actions;
}

static Table features(const void *figure, RowRange rows) {
    return figure_agent_features(figure, rows);
}

static Table collaborators(const void *figure, RowRange rows) {
    return figure_agent_collaborators(figure, rows);
}

static Table own_actions(const void *figure, RowRange rows) {
    return figure_agent_actions(figure, rows);
}

static void draw_heading(const AgentScreen *screen, Area *area) {
    page_draw_name(&screen->result->key, LINK_AGENT, area_cut_top(area, 1));
    Text text = {0};
    describe_agent_influence(&text, &screen->figure);
    cut_wrapped(area, STYLE_PLAIN, text_string(&text));
    text_truncate(&text, 0);
    describe_agent_weight(&text, &screen->figure);
    text_add(&text, " (press w)");
    cut_wrapped(area, STYLE_ACCENT, text_string(&text));
    text_free(&text);
}

static void draw(Explorer *explorer, Area area) {
    const AgentScreen *screen = state(explorer);
    const AgentFigure *figure = &screen->figure;
    if (!whole_run_or_notice(explorer, area) || !derived_or_notice(screen->result, area))
        return;
    draw_heading(screen, &area);
    const AgentProfile *profile = figure->profile;
    PageBody body = {
        .lists = {{"Introduced", profile->introduced.count, features, figure},
                  {"Collaborators", profile->collaborators.count, collaborators, figure},
                  {"Actions", profile->actions.count, own_actions, figure}},
        .noun = "action"};
    bool weighed = figure->weight->by_agent;
    body.plots[weighed] = figure_agent_adoption(figure);
    body.plots[!weighed] = figure_agent_weight(figure);
    page_draw_body(explorer, &body, area);
}

static Link selected_name(Explorer *explorer) {
    const AgentProfile *profile = state(explorer)->figure.profile;
    bool real = explorer->subject.real;
    int row, list = page_selection(explorer, &row);
    return list == 0   ? (Link){LINK_FEATURE, profile->introduced.items[row].feature, real}
           : list == 1 ? (Link){LINK_AGENT, profile->collaborators.items[row].agent, real}
           : list == 2 ? (Link){LINK_ACTION, profile->actions.items[row], real}
                       : NO_LINK;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    explorer->subject.real = has_real_side(explorer) && !explorer->subject.real;
}

static void open_page(Explorer *explorer, int forecast) {
    if (state(explorer)->figure.profile)
        explorer_open(explorer, forecast ? &forecast_screen : &agents_screen, explorer->subject);
}

static const BindingGroup actions = {
    "Agent",
    (const Binding[]){
        {"real", "r", "r data/model", "its features in the data, or in the model", switch_side, 0},
        {"forecast", "t", "t as a team", "what its next action is likely to show", open_page, 1},
        {"all", "", NULL, "the list of all agents", open_page, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const AgentScreen *screen = state(explorer);
    if (!screen->figure.profile)
        return (Text){0};
    const DerivedKey *key = &screen->result->key;
    Text line = page_command(explorer, "agent", key), name = {0};
    if (screen->figure.names.data)
        profile_add_agent(&name, &screen->figure.names, key->index);
    else
        text_printf(&name, "#%d", key->index + 1);
    page_add_operand(&line, text_string(&name));
    text_free(&name);
    return line;
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const AgentFigure *figure = &state(explorer)->figure;
    if (figure->profile)
        page_save_plots(explorer, figure_agent_adoption(figure), figure_agent_weight(figure), out);
    return figure->profile != NULL;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const AgentFigure *figure = &state(explorer)->figure;
    if (figure->profile) {
        ARRAY_PUSH(*out, figure_agent(figure));
        ARRAY_PUSH(*out, figure_agent_features(figure, ALL_ROWS));
        ARRAY_PUSH(*out, figure_agent_collaborators(figure, ALL_ROWS));
    }
    return figure->profile != NULL;
}

const GlossaryEntry agent_terms[] = {
    {"introduced", "the features born in the agent's actions"},
    {"adopted", "their later uses, in actions without the agent"},
    {"collaborators", "the other agents on its actions"},
    {"shared", "the actions that two agents did together"},
    {"rank", "its place among all agents, by adopted"},
    {"weight", "the mean W of its past actions, or the pull of its own"},
    {"average", "the same over all actions so far"},
    {0},
};

const Screen agent_screen = {
    .name = "agent",
    .title = "agent",
    .summary = "One agent: what others took up from it, and what the weights make of it.",
    .shows = LINK_AGENT,
    .actions = {&link_bindings, &page_bindings, &actions, &cleaning_bindings, &list_bindings,
                &model_bindings},
    .terms = agent_terms,
    .state_size = sizeof(AgentScreen),
    .release = page_release,
    .update = update,
    .draw = draw,
    .list = page_list,
    .link = selected_name,
    .click = page_click,
    .command = command,
    .view = page_view,
    .saveables =
        (const Saveable[]){
            {"agent", "the two plots", save_plots, NULL},
            {"agent-tables", "its numbers, features and collaborators", NULL, save_tables},
            {0},
        },
};
