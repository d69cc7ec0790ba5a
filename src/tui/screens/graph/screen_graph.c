/* The view of the graph: a small history whole, or the neighbourhood of one action or feature. */
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/names/flow.h"
#include "tui/names/name_picker.h"
#include "tui/screens/graph/graph_draw.h"
#include "tui/state/labels.h"

#include <limits.h>

/* With more edges to a row than this, their lines would be a blot. */
enum { EDGES_PER_ROW = 4, FEW_ROWS = 5, TEXT_ROWS = 2 };

typedef struct {
    NodeKind kind;
    int index;
} NodeName;

typedef struct {
    NodeName centre;   /* an action 0 stands for t */
    NodeName selected; /* if it is not on show, the centre is */
    bool near;         /* a neighbourhood, even if the whole would fit */
    int t;             /* at the last drawing */
    Area area;         /* of the nodes, likewise */
} GraphScreen;

/* What is on show. */
typedef struct {
    GraphPicture picture;
    Matrix matrix;
    NodeName centre, selected;
    bool fits, whole;
} Shown;

static GraphScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &graph_screen);
}

/* The key's numbers: whether it is whole, the centre's kind, and the rows. */
static bool compute(const DerivedKey *key, void *result, Task *task, Error *err) {
    (void)task;
    (void)err;
    Matrix matrix = derived_matrix(key);
    int rows = (int)key->numbers[2];
    *(Subgraph *)result = key->numbers[0] != 0
                              ? subgraph_whole(&matrix)
                              : subgraph_around(&matrix, (NodeKind)key->numbers[1], key->index,
                                                rows * 2 / 3, 2 + rows / 15);
    return true;
}

static bool exists(const Matrix *matrix, NodeName node) {
    return node.kind == NODE_ACTION ? node.index >= 1 && node.index <= matrix->actions
                                    : node.index < matrix->features[matrix->actions];
}

/* False while there is nothing to show. */
static bool look(Explorer *explorer, Shown *shown) {
    static const DerivedKind choosing = {DERIVED_JOB("drawing"), sizeof(Subgraph), compute,
                                         subgraph_free,          derived_is_quick, .patient = true};
    const GraphScreen *screen = state(explorer);
    if (!explorer->session.run)
        return false;
    DerivedKey key = derived_key(explorer, explorer->session.real, 0);
    Matrix matrix = derived_matrix(&key);
    int t = matrix.actions, rows = MAX(screen->area.height, FEW_ROWS);
    *shown = (Shown){.matrix = matrix, .centre = {NODE_ACTION, t}};
    if (exists(&matrix, screen->centre))
        shown->centre = screen->centre;
    shown->fits =
        t <= rows && matrix.features[t] <= rows && matrix.edges[t] <= (size_t)rows * EDGES_PER_ROW;
    shown->whole = shown->fits && !screen->near;
    key.index = shown->centre.index;
    key.numbers[0] = shown->whole;
    key.numbers[1] = shown->centre.kind;
    key.numbers[2] = rows;
    const Subgraph *graph = derived_want(explorer, &choosing, &key)->result;
    if (!graph)
        return false;
    NodeName node = screen->selected;
    shown->selected = node =
        subgraph_place(graph, node.kind, node.index) < 0 ? shown->centre : node;
    shown->picture = (GraphPicture){graph, derived_names(&key), node.kind,
                                    subgraph_place(graph, node.kind, node.index)};
    return true;
}

static Link link_of(const Shown *shown, NodeName node) {
    return (Link){node.kind == NODE_ACTION ? LINK_ACTION : LINK_FEATURE, node.index,
                  shown->picture.names.real};
}

static void draw_title(Flow *flow, const Shown *shown) {
    const Matrix *matrix = &shown->matrix;
    const Subgraph *graph = shown->picture.graph;
    NodeName centre = shown->centre;
    flow_printf(flow, STYLE_TITLE, "The %s", side_name(flow->real));
    if (shown->whole) {
        flow_printf(flow, STYLE_PLAIN, " so far: %d action%s, %zu feature%s and %zu edge%s.",
                    matrix->actions, plural(matrix->actions), graph->nodes[NODE_FEATURE].count,
                    plural((double)graph->nodes[NODE_FEATURE].count), graph->edges.count,
                    plural((double)graph->edges.count));
        return;
    }
    flow_text(flow, STYLE_PLAIN, " near ");
    flow_name(flow, STYLE_ACCENT, link_of(shown, centre).kind, centre.index);
    int all =
        graph->nodes[centre.kind].items[subgraph_place(graph, centre.kind, centre.index)].degree;
    int some = (int)graph->nodes[!centre.kind].count;
    bool action = centre.kind == NODE_ACTION;
    flow_printf(flow, STYLE_PLAIN, ": its %d %s%s%s", some,
                some == all ? ""
                : action    ? "most used "
                            : "latest ",
                action ? "feature" : "action", plural(some));
    flow_printf(flow, STYLE_PLAIN, ", and %s",
                action ? "similar actions." : "what they show most.");
}

static void draw_selected(Flow *flow, const Shown *shown) {
    NodeName node = shown->selected;
    int degree = shown->picture.graph->nodes[node.kind].items[shown->picture.place].degree;
    flow_name(flow, STYLE_ACCENT, link_of(shown, node).kind, node.index);
    if (node.kind == NODE_FEATURE) {
        flow_printf(flow, STYLE_PLAIN, " is shown by %s of the %s actions so far.",
                    format_count(degree).text, format_count(shown->matrix.actions).text);
        return;
    }
    flow_printf(flow, STYLE_PLAIN, " has %d old and %d new features,",
                matrix_old_count(&shown->matrix, node.index),
                matrix_new_count(&shown->matrix, node.index));
    flow_action(flow, node.index);
}

/* When t moves, the newest action is selected; a feature stays, to be watched. */
static void follow_clock(GraphScreen *screen, int t) {
    if (screen->t && screen->t != t && screen->centre.kind == NODE_ACTION)
        screen->centre.index = 0;
    if (screen->t && screen->t != t && screen->selected.kind == NODE_ACTION)
        screen->selected.index = 0;
    screen->t = t;
}

static void draw(Explorer *explorer, Area area) {
    GraphScreen *screen = state(explorer);
    const Run *run = run_or_notice(explorer, area);
    screen->area = area_part(area, 0, 2, area.width, area.height - TEXT_ROWS - 1);
    follow_clock(screen, explorer->session.t);
    Shown shown;
    if (!run)
        return;
    if (!look(explorer, &shown)) {
        draw_notice(area, "Working it out...");
        return;
    }
    bool real = shown.picture.names.real;
    draw_title(&(Flow){explorer, area_cut_top(&area, 1), run, .real = real}, &shown);
    draw_selected(&(Flow){explorer, area_cut_bottom(&area, 1), run, .real = real}, &shown);
    graph_draw(&shown.picture, area);
}

static void select_place(Explorer *explorer, const Subgraph *graph, NodeKind kind, int place) {
    int count = (int)graph->nodes[kind].count;
    if (count)
        state(explorer)->selected =
            (NodeName){kind, graph->nodes[kind].items[CLAMP(place, 0, count - 1)].index};
}

static void move_down(Explorer *explorer, int places) {
    Shown shown;
    if (look(explorer, &shown))
        select_place(explorer, shown.picture.graph, shown.picture.kind,
                     shown.picture.place + places);
}

/* Along the selected node's first edge, if it has one. */
static void move_across(Explorer *explorer, int kind) {
    Shown shown;
    if (!look(explorer, &shown))
        return;
    const Subgraph *graph = shown.picture.graph;
    int place = 0;
    for (size_t i = graph->edges.count; i-- > 0;)
        if (graph->edges.items[i].end[shown.picture.kind] == shown.picture.place)
            place = graph->edges.items[i].end[kind];
    select_place(explorer, graph, kind, place);
}

static void click(Explorer *explorer, int x, int y) {
    Area area = state(explorer)->area;
    Shown shown;
    if (!area_holds(area, x, y) || !look(explorer, &shown))
        return;
    NodeKind kind = x - area.x < area.width / 2 ? NODE_ACTION : NODE_FEATURE;
    const Subgraph *graph = shown.picture.graph;
    for (int place = 0; place < (int)graph->nodes[kind].count; place++)
        if (graph_row(place, graph->nodes[kind].count, area.height) == y - area.y)
            select_place(explorer, graph, kind, place);
}

static void centre_on(Explorer *explorer, NodeName node) {
    GraphScreen *screen = state(explorer);
    screen->centre = screen->selected = node;
    screen->near = true;
}

static void centre(Explorer *explorer, int unused) {
    (void)unused;
    Shown shown;
    if (look(explorer, &shown))
        centre_on(explorer, shown.selected);
}

static void zoom(Explorer *explorer, int unused) {
    Shown shown;
    if (!look(explorer, &shown))
        return;
    if (shown.whole)
        centre(explorer, unused);
    else
        state(explorer)->near = false;
    if (!shown.fits)
        explorer_say(explorer, "The whole graph no longer fits; 0 goes back to its first action.");
}

static Link selected_name(Explorer *explorer) {
    Shown shown;
    return look(explorer, &shown) ? link_of(&shown, shown.selected) : NO_LINK;
}

static void open_selected(Explorer *explorer, int in_inspect) {
    Link link = selected_name(explorer);
    if (in_inspect && link.kind == LINK_FEATURE) {
        explorer->session.feature = link.index;
        link = (Link){LINK_ACTION, explorer->session.t, link.real};
    }
    explorer_follow(explorer, link);
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    explorer->session.real = has_real_side(explorer) && !explorer->session.real;
}

static void centre_on_found(Explorer *explorer, Link link) {
    centre_on(explorer, (NodeName){NODE_FEATURE, link.index});
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    if (explorer->session.run)
        name_picker_open(explorer, &(NameRequest){"Go to a feature", NULL, LINK_FEATURE,
                                                  derived_key(explorer, explorer->session.real, 0),
                                                  centre_on_found});
}

static const BindingGroup actions = {
    "Graph",
    (const Binding[]){
        {"up", "Up k", "arrows select", "the action or feature above", move_down, -1},
        {"down", "Down j", NULL, "the one below", move_down, 1},
        {"left", "Left h", NULL, "over to the actions", move_across, NODE_ACTION},
        {"right", "Right l", NULL, "over to the features", move_across, NODE_FEATURE},
        {"centre", "Enter", "Enter near it", "draw what is near the selected one", centre, 0},
        {"zoom", "Z", NULL, "the whole graph if it fits, or a neighbourhood", zoom, 0},
        {"real", "r", "r data/model", "the data's graph, or the model's", switch_side, 0},
        {"search", "/", NULL, "draw what is near a feature, by its name", search, 0},
        {"page", "i", NULL, "the selected feature's page", open_selected, false},
        {"inspect", "J", NULL, "inspect the selected action or feature", open_selected, true},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    Text line = session->real ? command_line("export", session->source)
                              : share_model_command(explorer, "simulate");
    if (!session->real)
        command_add_number(&line, "--steps", session->t);
    command_add_option(&line, "-o", "graph.graphml");
    return line;
}

static bool write_feature(const void *context, Text *out) {
    const GraphScreen *screen = context;
    text_printf(out, "%d", screen->centre.index + 1);
    return screen->centre.kind == NODE_FEATURE;
}

static bool read_feature(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    GraphScreen *screen = context;
    long long number;
    if (!parse_integer(text, &number) || number < 1 || number > INT_MAX)
        return FAIL_USAGE(err, "features count from 1");
    screen->centre = (NodeName){NODE_FEATURE, (int)number - 1};
    return true;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{
        {"real", .flag = &explorer->session.real},
        {"near", .flag = &state(explorer)->near},
        {"feature", .write = write_feature, .read = read_feature, .context = state(explorer)},
    }};
}

static bool save_edges(Explorer *explorer, Tables *out) {
    Shown shown;
    if (!look(explorer, &shown))
        return false;
    const Subgraph *graph = shown.picture.graph;
    Table table = {0};
    table_title(&table, "Edges of the %s", side_name(shown.picture.names.real));
    table_column(&table, "action", COLUMN_NUMBER);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "use", COLUMN_TEXT);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const GraphEdge *edge = &graph->edges.items[i];
        table_integer(&table, graph->nodes[NODE_ACTION].items[edge->end[NODE_ACTION]].index);
        profile_feature_cell(&table, &shown.picture.names,
                             graph->nodes[NODE_FEATURE].items[edge->end[NODE_FEATURE]].index);
        table_text(&table, edge->first ? "first use" : "reuse");
    }
    ARRAY_PUSH(*out, table);
    return true;
}

const Screen graph_screen = {
    .name = "graph",
    .title = "graph",
    .tab = TAB_NETWORK,
    .clock = CLOCK_NOW,
    .summary = "Actions on one side, features on the other, and a line for each use.",
    .question = "Which actions and features hang together?",
    .actions = {&actions, &time_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"a line", "an edge: the action on its left shows the feature on its right"},
            {"bright lines", "the edges of the selected action or feature"},
            {"first use", "the action that brought the feature in"},
            {"uses", "how many of the actions up to t show the feature: its degree"},
            {"near", "one action or feature, its neighbours, and what shares most of them"},
            {0},
        },
    .state_size = sizeof(GraphScreen),
    .draw = draw,
    .link = selected_name,
    .click = click,
    .command = command,
    .view = view,
    .saveables = (const Saveable[]){{"graph", "the edges on show", NULL, save_edges}, {0}},
};
