/* The two sortable lists, of all features and of all agents. */
#include "figures/profile/agent.h"
#include "figures/profile/feature.h"
#include "figures/profile/scatter.h"
#include "study/command_line.h"
#include "tui/names/name_picker.h"
#include "tui/screens/profile/page.h"

enum { LEAST_PLOT_WIDTH = 30, FEATURES_WIDTH = 42, AGENTS_WIDTH = 66, TALL = 30 };

/* One of the two lists is filled. */
typedef struct {
    ProfileNames names;
    FeatureSummaries features;
    AgentSummaries agents;
    Plot scatter;
} Ranking;

typedef struct {
    const Derived *ranking; /* of the last update, or NULL; its key's index is the order */
    List list;
    int order;
    bool simulated;
} RankingScreen;

static bool of_agents(const Explorer *explorer) {
    return explorer->screen == &agents_screen;
}

static RankingScreen *state(Explorer *explorer) {
    return explorer_state(explorer, explorer->screen);
}

static bool rank_features(const DerivedKey *key, void *result, Task *task, Error *err) {
    Ranking *ranking = result;
    Matrix matrix = derived_matrix(key);
    *ranking = (Ranking){derived_names(key), .features = feature_summaries(&matrix)};
    ranking->scatter = figure_birth_against_degree(&ranking->names, &ranking->features);
    feature_summaries_sort(&ranking->features, (FeatureOrder)key->index);
    return task_advance(task, 0, err) && (ranking->features.count || FAIL(err, "no features"));
}

static bool rank_agents(const DerivedKey *key, void *result, Task *task, Error *err) {
    Ranking *ranking = result;
    Matrix matrix = derived_matrix(key);
    *ranking =
        (Ranking){derived_names(key), .agents = agent_summaries(&matrix, key->run->model->teams)};
    ranking->scatter = figure_actions_against_adopted(&ranking->names, &ranking->agents);
    agent_summaries_sort(&ranking->agents, (AgentOrder)key->index);
    return task_advance(task, 0, err) &&
           (ranking->agents.count || FAIL(err, "this dataset has no agents"));
}

static void release_ranking(void *result) {
    Ranking *ranking = result;
    ARRAY_FREE(ranking->features);
    ARRAY_FREE(ranking->agents);
    plot_free(&ranking->scatter);
}

static const DerivedKind rankings[] = {{DERIVED_JOB("ranking"), sizeof(Ranking), rank_features,
                                        release_ranking, derived_is_quick, .patient = true},
                                       {DERIVED_JOB("ranking"), sizeof(Ranking), rank_agents,
                                        release_ranking, derived_is_quick, .patient = true}};

/* Or NULL. */
static const Ranking *current(Explorer *explorer) {
    return state(explorer)->ranking ? state(explorer)->ranking->result : NULL;
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static int row_count(const Ranking *ranking) {
    return (int)(ranking->features.count + ranking->agents.count);
}

static Link name_at(const Ranking *ranking, int row) {
    bool real = ranking->names.real;
    return row >= row_count(ranking) ? NO_LINK
           : ranking->agents.count
               ? (Link){LINK_AGENT, ranking->agents.items[row].agent, real}
               : (Link){LINK_FEATURE, ranking->features.items[row].feature, real};
}

static Link selected_name(Explorer *explorer) {
    const Ranking *ranking = current(explorer);
    return ranking ? name_at(ranking, list(explorer)->selected) : NO_LINK;
}

/* A subject says which side to list, and which row to start on. */
static void update(Explorer *explorer) {
    RankingScreen *screen = state(explorer);
    Link subject = explorer->subject;
    screen->ranking = NULL;
    if (!explorer->session.run)
        return;
    if (subject.kind != LINK_NONE) {
        screen->simulated = explorer->session.source && !subject.real;
        explorer_show_all(explorer);
    }
    DerivedKey key = derived_key(explorer, !screen->simulated, screen->order);
    screen->ranking = derived_or_last(explorer, &rankings[of_agents(explorer)], &key);
    const Ranking *ranking = current(explorer);
    if (!ranking || subject.kind == LINK_NONE)
        return;
    explorer->subject = NO_LINK;
    for (int row = 0; row < row_count(ranking); row++)
        if (name_at(ranking, row).index == subject.index)
            list(explorer)->selected = row;
}

static Table rows_of(const void *context, RowRange rows) {
    const Ranking *ranking = context;
    return ranking->agents.count ? figure_agents(&ranking->names, &ranking->agents, rows)
                                 : figure_features(&ranking->names, &ranking->features, rows);
}

/* With a mark on the one in that row. */
static Plot marked_scatter(const Ranking *ranking, int row) {
    row = MIN(row, row_count(ranking) - 1);
    const AgentSummary *agent = ranking->agents.count ? &ranking->agents.items[row] : NULL;
    const FeatureSummary *feature = agent ? NULL : &ranking->features.items[row];
    Text name = {0};
    if (agent)
        profile_add_agent(&name, &ranking->names, agent->agent);
    else
        profile_add_feature(&name, &ranking->names, feature->feature);
    Plot plot = scatter_with_mark(&ranking->scatter, text_string(&name),
                                  agent ? agent->actions : feature->born,
                                  agent ? (double)agent->adopted : feature->degree);
    text_free(&name);
    return plot;
}

static void draw(Explorer *explorer, Area area) {
    RankingScreen *screen = state(explorer);
    const Ranking *ranking;
    if (!run_or_notice(explorer, area) || !(ranking = derived_or_notice(screen->ranking, area)))
        return;
    bool agents = of_agents(explorer);
    Text side = {0};
    profile_add_side(&side, &ranking->names);
    area_printf(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, "The %s %s%s of %s, after action %d",
                row_count(ranking) == 1 ? "only" : format_count(row_count(ranking)).text,
                agents ? "agent" : "feature", plural(row_count(ranking)), text_string(&side),
                screen->ranking->key.steps);
    text_free(&side);
    cut_wrapped(&area, STYLE_DIM,
                agents ? "Adopted: others' uses of the features that an agent introduced. Acting "
                         "early helps, since at the start everything is new."
                       : "Enter tells whether the selected one was early, or lucky.");
    area_cut_top(&area, area.height > TALL);
    int width =
        (agents ? AGENTS_WIDTH : FEATURES_WIDTH) + CLAMP(area.width - 96, 0, 60) / (agents ? 6 : 2);
    bool plotted = area.width >= width + LEAST_PLOT_WIDTH;
    name_list_draw(&(NameList){NULL, row_count(ranking), rows_of, ranking}, list(explorer), true,
                   screen->order + 1, area_cut_left(&area, plotted ? width : area.width));
    area_cut_left(&area, 2);
    if (!plotted)
        return;
    Plot plot = marked_scatter(ranking, list(explorer)->selected);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void sort(Explorer *explorer, int direction) {
    int count = of_agents(explorer) ? AGENT_ORDER_COUNT : FEATURE_ORDER_COUNT;
    state(explorer)->order = (state(explorer)->order + direction + count) % count;
    list(explorer)->selected = 0;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->simulated = has_real_side(explorer) && !state(explorer)->simulated;
    list(explorer)->selected = 0;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    bool agents = of_agents(explorer);
    if (explorer->session.run)
        name_picker_open(explorer,
                         &(NameRequest){agents ? "Open an agent" : "Open a feature", NULL,
                                        agents ? LINK_AGENT : LINK_FEATURE,
                                        derived_key(explorer, !state(explorer)->simulated, 0),
                                        explorer_follow});
}

static const BindingGroup actions = {
    "The lists of features and of agents",
    (const Binding[]){
        {"sort", "o Right l", "o order", "order by the next column", sort, 1},
        {"sort-back", "Left h", NULL, "order by the column before", sort, -1},
        {"search", "/", NULL, "open one by its name", search, 0},
        {"real", "r", "r data/model", "the data's, or the model's", switch_side, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const RankingScreen *screen = state(explorer);
    if (!current(explorer))
        return (Text){0};
    bool agents = of_agents(explorer);
    Text line = page_command(explorer, agents ? "agent" : "feature", &screen->ranking->key);
    if (screen->order)
        command_add_option(&line, "--sort",
                           (agents ? agent_order_names : feature_order_names)[screen->order]);
    return line;
}

static const char *feature_order_name(int order) {
    return feature_order_names[order];
}

static const char *agent_order_name(int order) {
    return agent_order_names[order];
}

static ViewOptions view(Explorer *explorer) {
    bool agents = of_agents(explorer);
    return (ViewOptions){{
        {"run", .flag = &state(explorer)->simulated},
        {"order", .number = &state(explorer)->order,
         .most = (agents ? AGENT_ORDER_COUNT : FEATURE_ORDER_COUNT) - 1,
         .word = agents ? agent_order_name : feature_order_name},
    }};
}

static bool save_list(Explorer *explorer, Tables *out) {
    const Ranking *ranking = current(explorer);
    if (ranking)
        ARRAY_PUSH(*out, rows_of(ranking, ALL_ROWS));
    return ranking != NULL;
}

static bool save_scatter(Explorer *explorer, Plots *out) {
    const Ranking *ranking = current(explorer);
    if (ranking)
        ARRAY_PUSH(*out, marked_scatter(ranking, list(explorer)->selected));
    return ranking != NULL;
}

static const Saveable saveables[] = {
    {"list", "the whole list", NULL, save_list}, {"scatter", "the plot", save_scatter, NULL}, {0}};

#define RANKING_SCREEN                                                                             \
    .actions = {&link_bindings, &future_bindings, &actions,                                        \
                &time_bindings, &list_bindings,   &model_bindings},                                \
    .state_size = sizeof(RankingScreen), .update = update, .draw = draw, .list = list,             \
    .link = selected_name, .command = command, .view = view, .saveables = saveables

const Screen features_screen = {
    .name = "features",
    .title = "features",
    .tab = TAB_NETWORK,
    .clock = CLOCK_FUTURE,
    .summary = "Every feature. The early ones tend to lead: which lead for another reason?",
    .question = "Is a feature popular because it was early, or lucky?",
    .terms = feature_terms,
    RANKING_SCREEN,
};

const Screen agents_screen = {
    .name = "agents",
    .title = "agents",
    .tab = TAB_NETWORK,
    .clock = CLOCK_FUTURE,
    .summary = "Every agent. Enter shows one, and what the weights do to it.",
    .question = "Who is influential, and what do the weights do to them?",
    .terms = agent_terms,
    RANKING_SCREEN,
};
