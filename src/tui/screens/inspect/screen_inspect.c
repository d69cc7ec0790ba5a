/* The view of draws: why did this action show this feature? */
#include "base/ascii.h"
#include "figures/feature_name.h"
#include "figures/inspection.h"
#include "stats/profile/feature_profile.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/screens/inspect/feature_detail.h"
#include "tui/screens/inspect/layout.h"
#include "tui/state/labels.h"

#include <limits.h>
#include <string.h>

static InspectScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &inspect_screen);
}

static void release(void *data) {
    InspectScreen *screen = data;
    inspector_release(&screen->inspector);
    ARRAY_FREE(screen->trail);
}

static void list_all(Inspector *inspector) {
    free(inspector->search);
    inspector->search = NULL;
    inspector->filter = 0;
    inspector->rows_stale = true;
}

static void update(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    Inspector *inspector = &screen->inspector;
    /* A cell that a page leads to must not be hidden by an earlier search. */
    if (explorer->subject.kind == LINK_ACTION) {
        explorer->subject = NO_LINK;
        screen->in_sources = false;
        screen->trail.count = 0;
        list_all(inspector);
    }
    inspector_update(explorer, inspector, screen->history || explorer->width >= INSPECT_WIDE);
    screen->in_sources &= inspector->feature >= 0 && inspector->source_list.count > 0;
}

static void draw(Explorer *explorer, Area area) {
    if (run_or_notice(explorer, area))
        inspect_draw(explorer, state(explorer), area);
}

/* A lesson may act straight after it has set the screen up, with no update between. */
static const Inspector *up_to_date(Explorer *explorer) {
    update(explorer);
    return &state(explorer)->inspector;
}

static Link selected_name(Explorer *explorer) {
    const Inspector *inspector = up_to_date(explorer);
    return inspector->inspection && inspector->feature >= 0
               ? (Link){LINK_FEATURE, inspector->feature, inspector->real}
               : NO_LINK;
}

static List *list(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    return screen->in_sources ? &screen->inspector.source_list : &screen->inspector.list;
}

static void click(Explorer *explorer, int x, int y) {
    InspectScreen *screen = state(explorer);
    InputEvent input = {.kind = INPUT_CLICK, .x = x, .y = y};
    if (list_input(&screen->inspector.list, &input))
        screen->in_sources = false;
    else if (!screen->history && list_input(&screen->inspector.source_list, &input))
        screen->in_sources = true;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->real = has_real_side(explorer) && !session->real;
    session->feature = -1;
}

static void relist(Explorer *explorer) {
    state(explorer)->inspector.rows_stale = true;
    state(explorer)->in_sources = false;
    explorer->session.feature = -1;
}

static void sort(Explorer *explorer, int unused) {
    (void)unused;
    Inspector *inspector = &state(explorer)->inspector;
    inspector->ordering = (inspector->ordering + 1) % ORDERING_COUNT;
    relist(explorer);
}

static void filter(Explorer *explorer, int unused) {
    (void)unused;
    Inspector *inspector = &state(explorer)->inspector;
    inspector->filter = (inspector->filter + 1) % FILTER_COUNT;
    relist(explorer);
}

/* Whether it is a whole nickname, or a word of one that no name in the dataset holds. */
static bool is_nickname(const Session *session, const char *text) {
    const Names *names = &session->source->network->feature_names;
    for (int k = 0; k < names->count; k++)
        if (ascii_casestr(names_get(names, k), text))
            return feature_from_label(text) >= 0 && names_find(names, text) < 0;
    Text label = {0};
    for (int k = 0; k < NICKNAME_COUNT; k++)
        feature_add_label(&label, NULL, k);
    bool found = feature_from_label(text) >= 0 || ascii_casestr(text_string(&label), text);
    text_free(&label);
    return found;
}

static bool accept_search(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    (void)err;
    Inspector *inspector = &state(explorer)->inspector;
    Session *session = &explorer->session;
    free(inspector->search);
    inspector->search = *text ? xstrdup(text) : NULL;
    relist(explorer);
    if (session->source && !session->real && text[strspn(text, "#0123456789")] &&
        !is_nickname(session, text)) {
        session->real = true;
        explorer_say(explorer,
                     "That is no name of a run's feature, so this is the dataset's action.");
    }
    if (session->source && session->real)
        session->feature = names_find(&session->source->network->feature_names, text);
    return true;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    prompt_open(explorer, &(Prompt){.title = "Search the features",
                                    .help = "Part of a name, or of a number such as #17.",
                                    .initial = state(explorer)->inspector.search,
                                    .accept = accept_search});
}

/* Backspace returns from there. */
static void follow_to(Explorer *explorer, int feature, int t) {
    InspectScreen *screen = state(explorer);
    ARRAY_PUSH(screen->trail, screen->inspector.t);
    screen->inspector.filter = 0;
    explorer->session.feature = feature;
    session_go(explorer, t);
}

static void open_page(Explorer *explorer, int unused) {
    (void)unused;
    Link link = selected_name(explorer);
    if (link.kind == LINK_NONE)
        explorer_say(explorer, "No feature is selected. O opens any name on the screen.");
    explorer_follow(explorer, link);
}

static void enter(Explorer *explorer, int unused) {
    InspectScreen *screen = state(explorer);
    const Inspector *inspector = up_to_date(explorer);
    const Contributions *sources = inspector_sources(inspector);
    if (!inspector->inspection)
        return;
    int later = inspector->feature < 0 ? inspector_later_match(inspector) : -1;
    if (later >= 0)
        follow_to(explorer, later,
                  feature_birth(run_matrix(inspector->run, inspector->real), later));
    else if (inspector->feature >= 0 && !inspector_cell(inspector))
        open_page(explorer, unused);
    if (!sources || !sources->count)
        return;
    explorer->session.playing = screen->history = false;
    if (screen->in_sources)
        follow_to(explorer, inspector->feature,
                  sources->items[inspector->source_list.selected].action);
    screen->in_sources = !screen->in_sources;
}

static void retrace(Explorer *explorer, int or_undo) {
    Ints *trail = &state(explorer)->trail;
    if (trail->count)
        session_go(explorer, trail->items[--trail->count]);
    else if (or_undo)
        session_undo(explorer, UNDO);
    else
        explorer_back(explorer);
}

static void leave(Explorer *explorer, int unused) {
    (void)unused;
    InspectScreen *screen = state(explorer);
    Inspector *inspector = &screen->inspector;
    bool busy = screen->in_sources || screen->history || explorer->session.playing;
    screen->in_sources = screen->history = explorer->session.playing = false;
    if (!busy && (inspector->search || inspector->filter))
        list_all(inspector);
    else if (!busy)
        explorer_back(explorer);
}

static void flip(Explorer *explorer, int unused) {
    (void)unused;
    const Inspector *inspector = up_to_date(explorer);
    if (inspector->inspection && inspector->feature >= 0)
        explorer->session.feature = inspector->feature;
    explorer_flip(explorer);
}

static void open_member(Explorer *explorer, int index, void *members) {
    explorer_follow(explorer, ((const Link *)members)[index]);
}

static void list_team(Explorer *explorer, int unused) {
    (void)unused;
    const Inspector *inspector = up_to_date(explorer);
    const Teams *teams = inspector->inspection ? inspector->run->model->teams : NULL;
    int size = teams ? teams_size(teams, inspector->t) : 0;
    if (!size) {
        explorer_say(explorer, "This action has no agent.");
        return;
    }
    Link *members = NEW(Link, size);
    Strings names = {0};
    for (int i = 0; i < size; i++) {
        Text name = {0};
        members[i] = (Link){LINK_AGENT, teams_members(teams, inspector->t)[i], inspector->real};
        label_agent(&name, inspector->run, members[i].index);
        ARRAY_PUSH(names, text_take(&name));
    }
    menu_open(explorer, &(Menu){.title = "The whole team",
                                .items = (const char *const *)names.items,
                                .count = size,
                                .choose = open_member,
                                .context = members,
                                .release = free});
    strings_free(&names);
}

static void toggle_history(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->history = !state(explorer)->history;
    state(explorer)->in_sources = false;
}

static void step(Explorer *explorer, int direction) {
    explorer_act(explorer, direction > 0 ? "step" : "step-back");
}

static const BindingGroup actions = {
    "Inspect",
    (const Binding[]){
        {"page", "i", "i its page", "the feature's page: was it early, or lucky?", open_page, 0},
        {"flip", "x", "x flip", "flip the selected cell, or undo its flip", flip, 0},
        {"real", "r", "r data/model", "the data, or the model", switch_side, 0},
        {"sort", "o", "o order", "order by P, surprise, degree or age", sort, 0},
        {"filter", "&", "& filter", "list all, the shown, near misses or unlikely draws", filter,
         0},
        {"search", "/", "/ search", "search the features by name", search, 0},
        {"history", "d", "d history", "the feature's degree and P over time", toggle_history, 0},
        {"team", "t", NULL, "list the whole team, and open an agent's page", list_team, 0},
        {"enter", "Enter", NULL, "move to the past actions; then go to one", enter, 0},
        {"return", "Backspace", NULL, "return to the action that Enter left, or go back", retrace,
         0},
        {"return-or-undo", "", NULL, "return to the action that Enter left, or undo", retrace, 1},
        {"leave", "Esc", NULL, "leave the past actions, clear the filters, or go back", leave, 0},
        {"left", "Left h", NULL, "the action before", step, -1},
        {"right", "Right l", NULL, "the next action", step, 1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    Text line = share_model_command(explorer, "inspect");
    command_add_number(&line, "--action", explorer->session.t);
    if (explorer->session.real)
        command_add_word(&line, "--real");
    return line;
}

static const char *ordering_name(int index) {
    return orderings[index].name;
}

static const char *filter_name(int index) {
    return cell_filters[index].option;
}

static ViewOptions view(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    Inspector *inspector = &screen->inspector;
    return (ViewOptions){{
        {"real", .flag = &explorer->session.real},
        {"order", .number = &inspector->ordering, .most = ORDERING_COUNT - 1,
         .word = ordering_name},
        {"filter", .number = &inspector->filter, .most = FILTER_COUNT - 1, .word = filter_name},
        {"feature", .number = &explorer->session.feature, .start = -1, .most = INT_MAX - 1},
        {"history", .flag = &screen->history},
        {"search", .text = &inspector->search, .last = true},
    }};
}

static bool save_rows(Explorer *explorer, Tables *out) {
    const Inspector *inspector = &state(explorer)->inspector;
    if (inspector->inspection && inspector->old_rows)
        ARRAY_PUSH(*out, figure_inspection(inspector->inspection,
                                           inspector->real ? inspector->run->source->network : NULL,
                                           inspector->rows.items + inspector->rows.count -
                                               inspector->old_rows,
                                           inspector->old_rows));
    return out->count > 0;
}

static bool save_sources(Explorer *explorer, Tables *out) {
    const Contributions *sources = inspector_sources(&state(explorer)->inspector);
    if (sources && sources->count)
        ARRAY_PUSH(*out, feature_detail_sources_table(&state(explorer)->inspector));
    return out->count > 0;
}

static bool save_history(Explorer *explorer, Plots *out) {
    Plot plots[2];
    if (!feature_detail_history(&state(explorer)->inspector, plots))
        return false;
    ARRAY_PUSH(*out, plots[0]);
    ARRAY_PUSH(*out, plots[1]);
    return true;
}

const Screen inspect_screen = {
    .name = "inspect",
    .title = "draws",
    .tab = TAB_INSPECT,
    .clock = CLOCK_NOW,
    .summary = "Why did this action show this feature? e explains each symbol.",
    .actions = {&actions, &time_bindings, &list_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"weight", "the weights W of the feature's past uses, added up"},
            {"pull", "that sum over the most that it can be, B_t: from 0 to 1"},
            {"u", "this cell's random number, from 0 to 1: shown if u < P"},
            {"the bar", "it ends at P, and u marks the random number"},
            {"0 0.1 0.5 1", "the bars' scale, stretched so that a small P shows too"},
            {"flip 1, flip 0", "you have set the cell, whatever its u; x undoes that"},
            {"share, w/Z", "under learned: the feature's weight w over that of all, Z"},
            {"mu", "under learned: the mean number of picks that the action makes"},
            {"picks, own", "under mixture: the picks expected, r, and the own past's share"},
            {"g", "under mixture: this action's random inclination to reuse"},
            {"partners", "what the team's past partners have used (the pool circle)"},
            {"bits", "surprise: -log2 of the chance of what happened"},
            {"near miss", "not shown, yet u < 2P and u < P + 0.1; if real, P >= 0.1"},
            {"unlikely draws", "what had a chance of 1 in 8 or less: 3 bits or more"},
            {"source, actor", "the factors of W due to the past action, and to this one"},
            {"edge, feature", "the factors of W due to that one use, and to the feature"},
            {"red, black", "in an urn: the weight of past actions with it, and the rest"},
            {"c", "the weight of the black balls that an urn starts with"},
            {0},
        },
    .state_size = sizeof(InspectScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .link = selected_name,
    .click = click,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"features", "the listed features", NULL, save_rows},
            {"weights", "where the weight comes from", NULL, save_sources},
            {"history", "the history that d shows", save_history, NULL},
            {0},
        },
};
