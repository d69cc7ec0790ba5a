/* The view of the matrix F, the data beside the model. The cursor's row is the session's t. */
#include "base/ascii.h"
#include "figures/feature_name.h"
#include "stats/profile/feature_profile.h"
#include "stats/profile/lookup.h"
#include "stats/whatif.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/names/flow.h"
#include "tui/screens/matrix/panes.h"
#include "tui/state/labels.h"

#include <limits.h>

static MatrixScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &matrix_screen);
}

static void release(void *screen) {
    run_release(((MatrixScreen *)screen)->before);
}

static void update(Explorer *explorer) {
    MatrixScreen *screen = state(explorer);
    bool wanted = screen->changes && explorer->session.run;
    run_replace(&screen->before, wanted ? session_baseline(explorer) : NULL);
    explorer->session.real &= !screen->before;
}

/* The feature under the cursor, if that side has it. */
static Link selected_name(Explorer *explorer) {
    const Session *session = &explorer->session;
    const Matrix *matrix = session->run ? run_matrix(session->run, session->real) : NULL;
    int k = MAX(session->feature, 0);
    return matrix && k < matrix->features[matrix->actions] ? (Link){LINK_FEATURE, k, session->real}
                                                           : NO_LINK;
}

static void draw_cursor_line(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    const Matrix *matrix = run_matrix(session->run, session->real);
    int t = session->t, k = MAX(session->feature, 0);
    const char *verdict = k >= matrix->features[t]       ? "has not appeared yet"
                          : k >= matrix->features[t - 1] ? "is new here"
                          : matrix_has(matrix, t, k)     ? "is old, and shown"
                                                         : "is old, and not shown";
    Flow flow = {explorer, area, session->run, .real = session->real};
    flow_printf(&flow, STYLE_TITLE, "Action %d, feature %d:", t, k + 1);
    if (selected_name(explorer).kind != LINK_NONE) {
        flow_text(&flow, STYLE_PLAIN, " ");
        flow_name(&flow, STYLE_ACCENT, LINK_FEATURE, k);
    }
    flow_printf(&flow, STYLE_ACCENT, " %s", verdict);
    if (!session->real && flips_find(&session->run->fit.params.flips, t, k))
        flow_text(&flow, STYLE_WARNING, " (a flip)");
    flow_text(&flow, STYLE_PLAIN, " ");
    flow_action(&flow, t);
}

static void draw(Explorer *explorer, Area area) {
    MatrixScreen *screen = state(explorer);
    const Run *run = run_or_notice(explorer, area);
    if (!run)
        return;
    Area cursor_line = area_cut_bottom(&area, 1);
    if (screen->before) {
        Text text = {0};
        label_other_run(&text, "What has changed. The run before", screen->before, run);
        area_text(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, text_string(&text));
        text_free(&text);
    }
    if (explorer_horizon(explorer) == 1 && explorer->session.steps > 1)
        cut_wrapped(
            &area, STYLE_ACCENT,
            "Only the first action has happened. Down or n adds the next, and Space plays.");
    panes_draw(explorer, screen, area);
    draw_cursor_line(explorer, cursor_line);
}

static void move_down(Explorer *explorer, int characters) {
    Session *session = &explorer->session;
    session->playing = false;
    session_go(explorer, session->t + (long long)characters * span_stride(&state(explorer)->down));
}

static void page(Explorer *explorer, int direction) {
    move_down(explorer, direction * state(explorer)->down.size);
}

static void move_across(Explorer *explorer, int characters) {
    const AxisSpan *across = &state(explorer)->across;
    long long k = MAX(explorer->session.feature, 0) + (long long)characters * span_stride(across);
    explorer->session.feature = (int)CLAMP(k, 0, across->total - 1);
}

static void go_to_corner(Explorer *explorer, int last) {
    const MatrixScreen *screen = state(explorer);
    session_go(explorer, last ? MAX(explorer->session.steps, screen->down.total) : 1);
    explorer->session.feature = last ? INT_MAX - 1 : 0; /* until it is drawn */
}

static void go_to_new(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    if (session->run)
        session->feature = run_matrix(session->run, session->real)->features[session->t - 1];
}

static void zoom(Explorer *explorer, int levels) {
    MatrixScreen *screen = state(explorer);
    int finest = panes_finest_zoom(screen), now = panes_zoom(screen);
    if (!finest && !now)
        explorer_say(explorer, "Every cell is on show already.");
    else if (levels > 0 && now >= finest)
        explorer_say(explorer, "These are single cells already; - zooms out.");
    if (levels)
        screen->zoom = CLAMP(now + levels, 0, finest);
    else
        screen->zoom = now < finest ? finest : 0;
    screen->whole = !screen->zoom && finest;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    explorer->session.real = has_real_side(explorer) && !explorer->session.real;
    state(explorer)->changes &= !explorer->session.real;
}

static void inspect(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->feature = MAX(session->feature, 0);
    if (session->run)
        explorer_follow(explorer, (Link){LINK_ACTION, session->t, session->real});
}

static void open_page(Explorer *explorer, int unused) {
    (void)unused;
    if (selected_name(explorer).kind == LINK_NONE)
        explorer_say(explorer, "This matrix has no feature in that column.");
    explorer_follow(explorer, selected_name(explorer));
}

static void flip(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->feature = MAX(session->feature, 0);
    Flips before = session->given.flips;
    explorer_flip(explorer);
    state(explorer)->changes |= !flips_equal(&before, &session->given.flips);
}

static void toggle_changes(Explorer *explorer, int unused) {
    (void)unused;
    MatrixScreen *screen = state(explorer);
    if (!screen->changes && !explorer->session.has_baseline)
        explorer_say(explorer,
                     "Nothing has changed yet: x flips a cell, and tab 1 sets the model.");
    else
        screen->changes = !screen->changes;
}

/* The first changed cell after the cursor, in reading order; false if there is none. */
static bool find_change(const Matrix *before, const Matrix *after, int *t, int *feature) {
    int *matched[2] = {features_matched(before, after), features_matched(after, before)};
    ChangedCells cells = {0};
    int found = INT_MAX;
    for (; *t <= MIN(before->actions, after->actions); ++*t, *feature = -1) {
        cells.count = 0;
        difference_row(before, after, matched, *t, &cells, &cells);
        for (size_t i = 0; i < cells.count; i++)
            if (cells.items[i].feature[AFTER] > *feature)
                found = MIN(found, cells.items[i].feature[AFTER]);
        if (found < INT_MAX)
            break;
    }
    *feature = found;
    ARRAY_FREE(cells);
    free(matched[BEFORE]);
    free(matched[AFTER]);
    return found < INT_MAX;
}

static void next_change(Explorer *explorer, int unused) {
    const MatrixScreen *screen = state(explorer);
    Session *session = &explorer->session;
    if (!screen->changes)
        toggle_changes(explorer, unused);
    update(explorer);
    if (!screen->before)
        return;
    Matrix head = session->run->matrix;
    head.actions = MIN(head.actions, MAX(session->steps, session->t));
    int t = session->t, feature = session->feature;
    if (!find_change(&screen->before->matrix, &head, &t, &feature)) {
        explorer_say(explorer, "No later cell has changed; Home goes to the start.");
        return;
    }
    session->feature = feature;
    session_go(explorer, t);
}

/* One that is not on show yet takes the clock to its birth. */
static void go_to_feature(Explorer *explorer, const Matrix *matrix, bool real, int feature) {
    explorer->session.real = real;
    explorer->session.feature = feature;
    if (feature >= matrix->features[explorer_horizon(explorer)])
        session_go(explorer, feature_birth(matrix, feature));
}

static bool accept_search(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Session *session = &explorer->session;
    const Network *data = session_data(session);
    int feature = data ? names_find(&data->feature_names, text) : -1;
    int simulated = feature_from_label(text);
    bool real = session->real && !ascii_is_alpha(*text);
    const Matrix *matrix = session->run ? run_matrix(session->run, real) : NULL;
    if (feature < 0 && simulated >= 0 && matrix && simulated < matrix->features[matrix->actions]) {
        go_to_feature(explorer, matrix, real, simulated);
        return true;
    }
    for (int k = 0; data && feature < 0 && k < data->feature_names.count; k++)
        if (ascii_casestr(names_get(&data->feature_names, k), text))
            feature = k;
    if (feature < 0 && (!data || simulated >= 0))
        return FAIL(err, "no feature has that name or number");
    if (feature < 0 && !lookup_name(&data->feature_names, NULL, "feature", text, &feature, err))
        return false;
    go_to_feature(explorer, &data->matrix, true, feature);
    state(explorer)->changes = false;
    return true;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    prompt_open(explorer, &(Prompt){.title = "Go to a feature",
                                    .help = "Its name, part of it, or its number.",
                                    .accept = accept_search});
}

static void click(Explorer *explorer, int x, int y) {
    const MatrixScreen *screen = state(explorer);
    Session *session = &explorer->session;
    for (PaneKind kind = 0; kind < PANE_KINDS; kind++) {
        Area pane = screen->panes[kind];
        if (!area_holds(pane, x, y))
            continue;
        session->real = kind == PANE_REAL;
        session->feature = span_cell_at(&screen->across, x - pane.x);
        session_go(explorer, span_cell_at(&screen->down, y - pane.y) + 1);
    }
}

static const BindingGroup actions = {
    "Matrix",
    (const Binding[]){
        {"up", "Up k", NULL, "move up, to earlier actions", move_down, -1},
        {"down", "Down j", NULL, "move down", move_down, 1},
        {"left", "Left h", NULL, "move left, to older features", move_across, -1},
        {"right", "Right l", NULL, "move right", move_across, 1},
        {"far-left", "Shift-Left <", NULL, "ten places left", move_across, -10},
        {"far-right", "Shift-Right >", NULL, "ten places right", move_across, 10},
        {"page-up", "PgUp", NULL, "a page up", page, -1},
        {"page-down", "PgDn", NULL, "a page down", page, 1},
        {"top", "Home", NULL, "the first action and feature", go_to_corner, 0},
        {"bottom", "End", NULL, "the last action and feature", go_to_corner, 1},
        {"new", "^", NULL, "where this action's new features start", go_to_new, 0},
        {"zoom-in", "+ =", NULL, "zoom in", zoom, 1},
        {"zoom-out", "-", NULL, "zoom out", zoom, -1},
        {"zoom", "Z", "Z zoom", "single cells, or the whole", zoom, 0},
        {"inspect", "Enter J", "Enter inspect", "inspect this cell", inspect, 0},
        {"page", "i", NULL, "the feature's page: was it early, or lucky?", open_page, 0},
        {"flip", "x", "x flip", "flip this cell of the run, or undo its flip", flip, 0},
        {"changes", "v", NULL, "the ones gained and lost by the last change, or back",
         toggle_changes, 0},
        {"next-change", "C", NULL, "the next cell that has changed", next_change, 0},
        {"real", "r", "r data/model", "move to the other matrix", switch_side, 0},
        {"search", "/", NULL, "go to a feature by name or number", search, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    Text line = session->real ? command_line("export", session->source)
                              : share_model_command(explorer, "simulate");
    if (!session->real)
        command_add_number(&line, "--steps", explorer_horizon(explorer));
    command_add_option(&line, "-o", "matrix.mtx");
    return line;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{
        {"real", .flag = &explorer->session.real},
        {"feature", .number = &explorer->session.feature, .start = -1, .most = INT_MAX - 1},
        {"zoom", .number = &state(explorer)->zoom, .most = MAX_ZOOM},
        {"whole", .flag = &state(explorer)->whole},
        {"changes", .flag = &state(explorer)->changes},
    }};
}

static bool save_pictures(Explorer *explorer, Plots *out) {
    const Run *run = explorer->session.run;
    if (!run || !state(explorer)->down.total)
        return false;
    for (int real = run->source != NULL; real >= 0; real--) {
        DerivedKey key = derived_key(explorer, real, 0);
        Matrix head = derived_matrix(&key);
        Picture picture = {side_name(real), &head, real ? STYLE_REAL : STYLE_RUN};
        ARRAY_PUSH(*out, picture_plot(&picture, panes_window(state(explorer))));
    }
    return true;
}

const Screen matrix_screen = {
    .name = "matrix",
    .title = "matrix",
    .tab = TAB_NETWORK,
    .clock = CLOCK_FUTURE,
    .summary = "The matrix F: a row for each action, a column for each feature.",
    .actions = {&future_bindings, &actions, &time_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"F", "the matrix with a one where action t shows feature k"},
            {"k", "a feature's number, in order of first appearance"},
            {"t\\k", "the numbers of the rows (actions) and columns (features)"},
            {"ones", "the cells of F that are 1; beside a row, how many an action has"},
            {"the staircase", "new features, each to the right of all earlier ones"},
            {"shades", "where a character covers many cells, how many are ones"},
            {"gained, lost", "ones that only this run has, and that only the run before had"},
            {"zoom x4", "a quarter of the rows and of the columns are on show"},
            {"blank cells", "features that have not appeared yet"},
            {0},
        },
    .state_size = sizeof(MatrixScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .link = selected_name,
    .click = click,
    .command = command,
    .view = view,
    .keeps_layout = true,
    .saveables = (const Saveable[]){{"matrix", "the picture", save_pictures, NULL}, {0}},
};
