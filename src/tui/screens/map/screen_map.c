/* The view of the map: one indicator over two parameters, where each cell opens its run. */
#include "figures/growth.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/screens/map/heat_map.h"
#include "tui/screens/theory/sweep_choices.h"

#include <math.h>
#include <string.h>

enum { AXES = 2, MOST_POINTS = 15, USUAL_POINTS = 5, USUAL_RUNS = 20, BOX_WIDTH = 28 };

/* Each axis has the first three. */
enum { SETTING_VARIED, SETTING_FROM, SETTING_TO, PER_AXIS };
enum { SETTING_POINTS = AXES * PER_AXIS, SETTING_SHOW, SETTING_RUNS, SETTING_COUNT };

typedef struct {
    SettingsEditor editor;
    bool editing; /* the arrows are the settings', not the map's */
    VariedChoices choices;
    char suggested[AXES][PARAM_NAME_SIZE]; /* the parameters that the ranges were made for */
    HeatMap map;

    /* Of the last update. */
    Sweep *sweep; /* with no points until there is a run */
    Error problem;
} MapScreen;

typedef struct {
    SweepPoint point[MOST_POINTS];
} MapRow;

static Setting *axis_settings(MapScreen *screen, size_t axis) {
    return &screen->editor.setting[axis * PER_AXIS];
}

static void offer_params(MapScreen *screen, const Params *params) {
    varied_offer(&screen->choices, params);
    varied_setting(axis_settings(screen, 0), "rows", "The parameter that changes from row to row.",
                   &screen->choices);
    varied_setting(axis_settings(screen, 1), "columns",
                   "The one that changes from column to column.", &screen->choices);
}

static MapScreen *state(Explorer *explorer) {
    static const char *const names[AXES][2] = {{"top", "bottom"}, {"left", "right"}};
    MapScreen *screen = explorer_state(explorer, &map_screen);
    if (screen->sweep)
        return screen;
    screen->sweep = NEW(Sweep, 1);
    screen->editor.count = SETTING_COUNT;
    for (int axis = 0; axis < AXES; axis++) {
        Setting *setting = axis_settings(screen, axis);
        setting[SETTING_VARIED].value = axis ? PARAM_DELTA : PARAM_BETA;
        setting[SETTING_FROM] = setting_real(names[axis][0], "Its first value.", 0, 0, INFINITY, 1);
        setting[SETTING_TO] = setting_real(names[axis][1], "Its last value.", 1, 0, INFINITY, 1);
    }
    offer_params(screen, &explorer->session.given);
    Setting *setting = screen->editor.setting;
    setting[SETTING_POINTS] =
        setting_whole("points", "How many values each takes.", USUAL_POINTS, 2, MOST_POINTS, 1);
    setting[SETTING_SHOW] = shown_setting(INDICATOR_O);
    setting[SETTING_RUNS] =
        setting_whole("runs", "For each cell that has no exact mean.", USUAL_RUNS, 2, MAX_RUNS, 0);
    return screen;
}

static void release(void *data) {
    free(((MapScreen *)data)->sweep);
}

static Indicator indicator_of(const MapScreen *screen) {
    return shown_indicator(&screen->editor.setting[SETTING_SHOW]);
}

/* A key's text names both parameters, with a space between them, and its index is the row. */
enum { KEY_POINTS = 2 * AXES, KEY_INDICATOR };

static bool fill_row(const DerivedKey *key, Sweep *sweep, Task *task, Error *err) {
    int points = (int)key->numbers[KEY_POINTS], first = key->index * points;
    const Network *data = key->source ? key->source->network : NULL;
    Indicator indicator = (Indicator)key->numbers[KEY_INDICATOR];
    sweep->more = indicator_bit(indicator);
    sweep->runs = indicator == INDICATOR_BETA_ERROR ? key->analysis.runs : 0;
    if (!sweep_fill(sweep, first, points, &key->analysis.given, data, key->steps, task, err))
        return false;
    bool exact = true;
    for (int i = 0; i < points; i++)
        exact &= !isnan(sweep_value(sweep, first + i, indicator));
    sweep->runs = key->analysis.runs;
    return exact || indicator >= INDICATOR_LOGLIK ||
           sweep_fill(sweep, first, points, &key->analysis.given, data, key->steps, task, err);
}

static bool find_row(const DerivedKey *key, void *result, Task *task, Error *err) {
    Sweep *sweep = NEW(Sweep, 1);
    size_t points = (size_t)key->numbers[KEY_POINTS];
    const char *name = key->text;
    bool ok = true;
    for (size_t axis = 0; ok && axis < AXES; axis++) {
        SweepRange range = {"", key->numbers[2 * axis], key->numbers[2 * axis + 1],
                            .points = (int)points};
        size_t length = strcspn(name, " ");
        memcpy(range.name, name, length);
        name += length + !axis;
        ok = sweep_add(sweep, &range, err);
    }
    ok = ok && fill_row(key, sweep, task, err);
    memcpy(result, sweep->point + key->index * points, points * sizeof(SweepPoint));
    free(sweep);
    return ok;
}

static bool plan_sweep(MapScreen *screen, const Params *params, int steps) {
    Sweep *sweep = screen->sweep;
    offer_params(screen, params);
    for (int axis = 0; axis < AXES; axis++) {
        Setting *setting = axis_settings(screen, axis);
        const ParamInfo *info = &screen->choices.info[(int)setting[SETTING_VARIED].value];
        if (strcmp(screen->suggested[axis], info->name) != 0)
            varied_suggest(info, params, steps, &setting[SETTING_FROM], &setting[SETTING_TO]);
        memcpy(screen->suggested[axis], info->name, PARAM_NAME_SIZE);
        SweepRange range =
            varied_range(&setting[SETTING_VARIED], &setting[SETTING_FROM], &setting[SETTING_TO],
                         (int)screen->editor.setting[SETTING_POINTS].value);
        if (!sweep_add(sweep, &range, &screen->problem))
            return false;
    }
    return true;
}

static void update(Explorer *explorer) {
    static const DerivedKind mapping = {DERIVED_JOB("mapping"), sizeof(MapRow), find_row,
                                        .spare = 2 * MOST_POINTS};
    MapScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    const Run *run = session_newest(session);
    Sweep *sweep = screen->sweep;
    sweep->range_count = sweep->count = 0;
    screen->problem = (Error){0};
    if (!run || !plan_sweep(screen, &run->fit.params, session->steps))
        return;
    const SweepRange *rows = &sweep->ranges[0], *columns = &sweep->ranges[1];
    char *names = format_string("%s %s", rows->name, columns->name);
    DerivedKey key = {
        session->source, .steps = session->steps,
        .numbers = {rows->from, rows->to, columns->from, columns->to, rows->points,
                    indicator_of(screen)},
        .analysis = {run->fit.params, .runs = (int)screen->editor.setting[SETTING_RUNS].value},
        .text = names};
    /* The key leaves out the present values of the two, so that opening a cell keeps the map. */
    key.analysis.given.flips.count = 0;
    bool ok = sweep_settings(sweep, 0, &key.analysis.given, &key.steps, &screen->problem);
    for (key.index = 0; key.index < rows->points; key.index++) {
        const Derived *work = ok ? derived_want(explorer, &mapping, &key) : NULL;
        const MapRow *row = work ? work->result : NULL;
        if (work && screen->problem.kind == ERROR_NONE)
            screen->problem = work->problem;
        for (int i = 0; i < columns->points; i++) {
            SweepPoint *point = &sweep->point[key.index * columns->points + i];
            point->done = false;
            if (row)
                *point = row->point[i];
        }
    }
    free(names);
    screen->map.row = MIN(screen->map.row, rows->points - 1);
    screen->map.column = MIN(screen->map.column, columns->points - 1);
}

static bool has_map(const MapScreen *screen) {
    return screen->sweep->range_count == AXES;
}

static int selected_point(const MapScreen *screen) {
    return screen->map.row * screen->sweep->ranges[1].points + screen->map.column;
}

/* Takes its rows off the bottom of the area. */
static void draw_sentences(const MapScreen *screen, Area *area) {
    const Error *problem = &screen->problem;
    Area lines = area_cut_bottom(area, 2);
    area_cut_bottom(area, area->height > 30);
    Text says = {0};
    if (problem->kind != ERROR_NONE) {
        text_printf(&says, "%s.",
                    problem->kind == ERROR_CANCELLED ? "Stopped: R goes on" : problem->message);
        area_wrap(lines, STYLE_WARNING, says.items);
    } else if (has_map(screen)) {
        Indicator indicator = indicator_of(screen);
        int point = selected_point(screen);
        text_add(&says, "At ");
        sweep_add_place(&says, screen->sweep, point);
        text_printf(&says, ": %s %s. %s", sweep_indicator_words(indicator),
                    screen->sweep->point[point].done
                        ? sweep_format(sweep_value(screen->sweep, point, indicator), indicator).text
                        : "being worked out",
                    screen->editing ? "" : "Enter opens that run.");
        area_text(lines, 0, 0, STYLE_ACCENT, says.items);
        area_text(lines, 0, 1, STYLE_DIM,
                  screen->editing
                      ? "The arrows change the settings; E goes back to the map."
                      : "The rest is as on tab 1. E chooses the parameters and their ranges.");
    }
    text_free(&says);
}

static void draw(Explorer *explorer, Area area) {
    MapScreen *screen = state(explorer);
    screen->editor.list.area = screen->map.cells = (Area){0};
    if (!session_newest(&explorer->session) && !run_or_notice(explorer, area))
        return;
    draw_sentences(screen, &area);
    if (screen->editing) {
        Area side = area_cut_left(&area, MIN(BOX_WIDTH, area.width / 3));
        area_cut_left(&area, 1);
        editor_draw(&screen->editor, area_symbol(area, "Settings: ↑↓ ←→", "Settings"), &side);
        editor_explain(&screen->editor, &side);
    }
    if (has_map(screen))
        heat_map_draw(&screen->map, screen->sweep, indicator_of(screen), area);
}

static void move_down(Explorer *explorer, int rows) {
    MapScreen *screen = state(explorer);
    if (screen->editing)
        editor_move(&screen->editor, rows);
    else
        screen->map.row = MAX(screen->map.row + rows, 0);
}

static void move_across(Explorer *explorer, int columns) {
    MapScreen *screen = state(explorer);
    if (screen->editing)
        editor_step(explorer, &screen->editor, columns);
    else
        screen->map.column = MAX(screen->map.column + columns, 0);
}

static void open_run(Explorer *explorer) {
    const MapScreen *screen = state(explorer);
    Session *session = &explorer->session;
    if (!has_map(screen) || session->opening)
        return;
    Params params = session_params(session);
    spec_set_free(&params.spec, false);
    int steps = session->steps;
    Error err;
    if (!sweep_settings(screen->sweep, selected_point(screen), &params, &steps, &err) ||
        !params_check(&params, &err)) {
        explorer_fail(explorer, &err);
        return;
    }
    session_set_params(explorer, &params);
    explorer_open(explorer, &run_screen, NO_LINK);
    session_go(explorer, steps);
    explorer_say(explorer, "This is that cell's run. Esc goes back to the map, and u undoes it.");
}

static void enter(Explorer *explorer, int unused) {
    (void)unused;
    if (state(explorer)->editing)
        editor_ask(explorer, &state(explorer)->editor);
    else
        open_run(explorer);
}

static void click(Explorer *explorer, int x, int y) {
    MapScreen *screen = state(explorer);
    int point = heat_map_point_at(&screen->map, x, y);
    if (point < 0 || !has_map(screen))
        return;
    bool again = point == selected_point(screen) && !screen->editing;
    screen->editing = false;
    screen->map.row = point / screen->map.columns;
    screen->map.column = point % screen->map.columns;
    if (again)
        open_run(explorer);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->editor.list;
}

static void ask_setting(Explorer *explorer, int index) {
    SettingsEditor *editor = &state(explorer)->editor;
    setting_ask(explorer, &editor->setting[index], &editor->changed);
}

static const BindingGroup actions = {
    "Map",
    (const Binding[]){
        {"up", "Up k", NULL, "the cell, or the setting, above", move_down, -1},
        {"down", "Down j", NULL, "the one below", move_down, 1},
        {"left", "Left h", NULL, "the cell to the left, or lower the setting", move_across, -1},
        {"right", "Right l", "arrows move", "the cell to the right, or raise it", move_across, 1},
        {"follow", "Enter", "Enter open", "open the cell's run, or type the setting", enter, 0},
        {"edit", "E", "E settings", "the settings, or back to the map", explorer_toggle,
         offsetof(MapScreen, editing)},
        {"indicator", "d", "d show", "show another indicator", ask_setting, SETTING_SHOW},
        {"runs", "#", NULL, "the runs of a cell that has no exact mean", ask_setting, SETTING_RUNS},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const MapScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    if (!has_map(screen))
        return (Text){0};
    Text line = share_model_command(explorer, "sweep");
    if (!data || explorer->session.steps < data->matrix.actions)
        command_add_number(&line, "--steps", explorer->session.steps);
    for (int axis = 0; axis < AXES; axis++)
        command_add_sweep(&line, &screen->sweep->ranges[axis]);
    if (indicator_of(screen) != INDICATOR_LOGLIK)
        command_add_number(&line, "--runs", screen->editor.setting[SETTING_RUNS].value);
    command_add_option(&line, "--indicator", sweep_indicator_option(indicator_of(screen)));
    return line;
}

static ViewOptions view(Explorer *explorer) {
    ViewOptions all = {0};
    offer_params(state(explorer), &explorer->session.given);
    for (int i = 0; i < SETTING_COUNT; i++)
        all.options[i] = setting_option(&state(explorer)->editor.setting[i]);
    return all;
}

static bool save_plot(Explorer *explorer, Plots *out) {
    const MapScreen *screen = state(explorer);
    if (has_map(screen))
        ARRAY_PUSH(*out, figure_sweep_map(screen->sweep, indicator_of(screen)));
    return has_map(screen);
}

static bool save_table(Explorer *explorer, Tables *out) {
    const MapScreen *screen = state(explorer);
    if (has_map(screen))
        ARRAY_PUSH(*out, figure_sweep_grid(screen->sweep, indicator_of(screen)));
    return has_map(screen);
}

const Screen map_screen = {
    .name = "map",
    .title = "map",
    .tab = TAB_THEORY,
    .summary = "Two parameters move at once. Enter opens the run of the selected cell.",
    .question = "What do two parameters do together?",
    .actions = {&actions, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"a cell", "the exact mean at those values, or else the mean of some runs"},
            {"L_T", "the number of features after the last step"},
            {"mean O, mean N", "old and new features per action"},
            {"loglik", "ln of the probability that those values give the data"},
            {"beta_error", "how far the fitted beta strays from run to run"},
            {0},
        },
    .state_size = sizeof(MapScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .click = click,
    .command = command,
    .view = view,
    .keeps_layout = true,
    .saveables =
        (const Saveable[]){
            {"map", "the heat map", save_plot, NULL},
            {"map", "its numbers", NULL, save_table},
            {0},
        },
};
