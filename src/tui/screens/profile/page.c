/* What the pages share; see page.h. */
#include "tui/screens/profile/page.h"

#include "figures/feature_name.h"
#include "stats/profile/agent_profile.h"
#include "stats/profile/lookup.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/names/flow.h"
#include "tui/names/name_picker.h"

#include <limits.h>

enum { ROOMY_WIDTH = 110, ROOMY_HEIGHT = 24, LEAST_PLOT_ROWS = 7 };

static ProfilePage *current(Explorer *explorer) {
    return explorer_state(explorer, explorer->screen);
}

static ListPlace *place(Explorer *explorer) {
    return list_place_here(explorer, &current(explorer)->places);
}

/* The feature or agent with the most actions, or -1. */
static int most_active(const DerivedKey *key, LinkKind kind) {
    Matrix matrix = derived_matrix(key);
    const Teams *teams = key->run->model->teams;
    int count = kind == LINK_AGENT ? teams->agents : matrix.features[key->steps], best = -1;
    int *actions = kind == LINK_AGENT ? agent_action_totals(teams, key->steps)
                                      : matrix_degrees(&matrix, key->steps);
    for (int i = 0; i < count; i++)
        best = best < 0 || actions[i] > actions[best] ? i : best;
    free(actions);
    return best;
}

static void find_named(Explorer *explorer, LinkKind kind, const char *name) {
    const Network *data = session_data(&explorer->session);
    Link *subject = &explorer->subject;
    bool agent = kind == LINK_AGENT;
    Error err = {.kind = ERROR_FAILED,
                 .message = "a run without data numbers its features and agents"};
    subject->real = data && lookup_name(agent ? &data->agent_names : &data->feature_names, NULL,
                                        agent ? "agent" : "feature", name, &subject->index, &err);
    if (!subject->real && (!data || (!agent && *name == '#')))
        subject->index = (agent ? agent_from_number : feature_from_label)(name);
    if (subject->index < 0)
        explorer_fail(explorer, &err);
}

bool page_settle_subject(Explorer *explorer, LinkKind kind) {
    ProfilePage *page = current(explorer);
    Link *subject = &explorer->subject;
    page->actions = NULL;
    if (!whole_run_ready(&explorer->session))
        return false;
    if (page->name)
        find_named(explorer, kind, page->name);
    free(page->name);
    page->name = NULL;
    subject->real = explorer->session.source && (subject->real || subject->index < 0);
    if (subject->index < 0) {
        DerivedKey key = derived_key(explorer, subject->real, 0);
        subject->index = MAX(most_active(&key, kind), 0);
    }
    subject->kind = kind;
    return true;
}

void page_release(void *state) {
    ProfilePage *page = state;
    ARRAY_FREE(page->places);
    free(page->name);
}

int page_draw_name(const DerivedKey *key, LinkKind kind, Area line) {
    ProfileNames names = derived_names(key);
    Text text = {0};
    (kind == LINK_AGENT ? profile_add_agent : profile_add_feature)(&text, &names, key->index);
    int x = area_text(line, 0, 0, (key->real ? STYLE_REAL : STYLE_RUN) | STYLE_BOLD,
                      text_string(&text));
    text_truncate(&text, 0);
    profile_add_side(&text, &names);
    x = area_printf(line, x + 2, 0, STYLE_DIM, "%s %s",
                    kind == LINK_AGENT ? "an agent in" : "a feature of", text_string(&text));
    text_free(&text);
    return x;
}

/* How many of the subject's actions are at or before t. */
static int done_by(const Ints *actions, int t) {
    int count = (int)actions->count;
    while (count && actions->items[count - 1] > t)
        count--;
    return count;
}

static void write_moment(Flow *flow, const Ints *actions, const char *noun) {
    int t = flow->explorer->session.t, done = done_by(actions, t);
    flow_printf(flow, STYLE_TITLE, "t = %d  ", t);
    if (!done) {
        flow_printf(flow, STYLE_PLAIN, "It has no %s yet%s.", noun,
                    actions->count ? ": n goes to the first" : "");
        return;
    }
    flow_printf(flow, STYLE_PLAIN, "%s of %s %s%s so far, last at ", format_count(done).text,
                format_count((double)actions->count).text, noun, plural((double)actions->count));
    flow_name(flow, STYLE_PLAIN, LINK_ACTION, actions->items[done - 1]);
    flow_action(flow, actions->items[done - 1]);
}

void page_draw_body(Explorer *explorer, PageBody *body, Area area) {
    ProfilePage *page = current(explorer);
    bool roomy = area.width >= ROOMY_WIDTH && area.height >= ROOMY_HEIGHT;
    Area lists = roomy ? area_cut_bottom(&area, area.height * 2 / 5) : (Area){0};
    area_cut_bottom(&area, roomy);
    Flow moment = {explorer, area_cut_bottom(&area, 1), explorer->session.run,
                   .real = explorer->subject.real};
    write_moment(&moment, page->actions, body->noun);
    for (int i = 0; i < PAGE_PLOTS; i++)
        if (body->plots[i].x.label[0] == 't')
            plot_marker(&body->plots[i], NULL, explorer->session.t);
    if (roomy) {
        area_cut_top(&area, 1);
        plot_draw(&body->plots[page->other_plot], area_cut_left(&area, area.width * 11 / 20));
        area_cut_left(&area, 3);
        plot_draw(&body->plots[!page->other_plot], area);
    } else if (area.height >= LEAST_PLOT_ROWS) {
        lists = area_cut_right(&area, MIN(area.width * 9 / 20, 56));
        area_cut_right(&area, 1);
        plot_draw(&body->plots[page->other_plot], area);
    } else {
        lists = area;
    }
    name_lists_draw(body->lists, MAX_NAME_LISTS, place(explorer), lists);
    for (int i = 0; i < PAGE_PLOTS; i++)
        plot_free(&body->plots[i]);
}

void page_save_plots(Explorer *explorer, Plot first, Plot second, Plots *out) {
    bool other = current(explorer)->other_plot;
    ARRAY_PUSH(*out, other ? second : first);
    ARRAY_PUSH(*out, other ? first : second);
}

List *page_list(Explorer *explorer) {
    ListPlace *here = place(explorer);
    return &here->lists[here->focus];
}

void page_click(Explorer *explorer, int x, int y) {
    name_lists_click(place(explorer), x, y);
}

int page_selection(Explorer *explorer, int *row) {
    const List *list = page_list(explorer);
    *row = list->selected;
    return current(explorer)->actions && list->count ? place(explorer)->focus : -1;
}

ViewOptions page_view(Explorer *explorer) {
    ProfilePage *page = current(explorer);
    return (ViewOptions){{
        {"real", .flag = &explorer->subject.real},
        {"number", .number = &explorer->subject.index, .start = -1, .most = INT_MAX - 1},
        {"other", .flag = &page->other_plot},
        {"name", .text = &page->name, .last = true},
    }};
}

Text page_command(const Explorer *explorer, const char *command, const DerivedKey *key) {
    Text line = share_model_command(explorer, command);
    const Network *data = session_data(&explorer->session);
    Params draws = explorer->session.given;
    while (draws.flips.count && draws.flips.items[draws.flips.count - 1].action > key->steps)
        draws.flips.count--;
    if (!key->real)
        command_add_draws(&line, &draws, SAMPLER_DIRECT);
    if (data && !key->real)
        command_add_word(&line, "--simulated");
    if (!data || key->steps < data->matrix.actions)
        command_add_number(&line, "--steps", key->steps);
    return line;
}

void page_add_operand(Text *line, const char *name) {
    if (*name == '-')
        command_add_word(line, "--");
    command_add_word(line, name);
}

/* A lesson may act straight after it has opened the page, with no update between. */
static const Ints *subject_actions(Explorer *explorer) {
    explorer->screen->update(explorer);
    return current(explorer)->actions;
}

/* `how` is 1 or 10 actions, or all; and negative to go back. */
static void step(Explorer *explorer, int how) {
    const Ints *actions = subject_actions(explorer);
    if (!actions || !actions->count)
        return;
    int t = explorer->session.t, count = (int)actions->count;
    int from = how > 0 ? done_by(actions, t) - 1 : done_by(actions, t - 1);
    if (abs(how) < INT_MAX && from == (how > 0 ? count - 1 : 0)) {
        explorer_say(explorer, how > 0 ? "There is no later one: b steps back."
                                       : "There is no earlier one: n steps on.");
        return;
    }
    int to = (int)CLAMP((long long)from + how, 0, count - 1);
    session_go(explorer, actions->items[to]);
    place(explorer)->lists[ACTIONS_LIST].selected = to;
}

static void inspect(Explorer *explorer, int unused) {
    (void)unused;
    const Ints *actions = subject_actions(explorer);
    Link subject = explorer->subject;
    if (!actions || !actions->count)
        return;
    int done = done_by(actions, explorer->session.t);
    explorer_follow(explorer, (Link){LINK_ACTION, actions->items[MAX(done, 1) - 1], subject.real});
    if (subject.kind == LINK_FEATURE)
        explorer->session.feature = subject.index;
}

static void move_focus(Explorer *explorer, int direction) {
    ListPlace *here = place(explorer);
    here->focus = (here->focus + direction + MAX_NAME_LISTS) % MAX_NAME_LISTS;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    LinkKind kind = explorer->screen->shows;
    if (whole_run_ready(&explorer->session))
        name_picker_open(
            explorer,
            &(NameRequest){kind == LINK_AGENT ? "Open an agent" : "Open a feature", NULL, kind,
                           derived_key(explorer, explorer->subject.real, 0), explorer_follow});
}

const BindingGroup page_bindings = {
    "A feature's or an agent's page",
    (const Binding[]){
        {"step", "n .", "n/b step", "its next use, or the agent's next action", step, 1},
        {"step-back", "b ,", NULL, "the one before", step, -1},
        {"leap", "N", NULL, "ten on", step, 10},
        {"leap-back", "B", NULL, "ten back", step, -10},
        {"first", "0", NULL, "the first: a feature's birth", step, -INT_MAX},
        {"last", "G", NULL, "the last", step, INT_MAX},
        {"inspect", "J", "J inspect", "inspect that action", inspect, 0},
        {"next-list", "Right l", "Left/Right lists", "the next list", move_focus, 1},
        {"previous-list", "Left h", NULL, "the list before", move_focus, -1},
        {"plot", "d", "d plot", "the other plot; where both fit, swap them", explorer_toggle,
         offsetof(ProfilePage, other_plot)},
        {"search", "/", "/ find", "open another by its name", search, 0},
        {0},
    },
};
