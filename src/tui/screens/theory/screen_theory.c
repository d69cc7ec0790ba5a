/* The two views of Theory: the cases of the paper's appendix, and sweeps. */
#include "model/theory/theory.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/screens/theory/topic.h"
#include "tui/widgets/pane.h"

#include <string.h>

enum { BOX_WIDTH = 26, TALL = 30, MIN_PLOT_ROWS = 9, TWO_PLOTS_WIDTH = 120, MAX_TOPICS = 32 };

typedef struct {
    int row;    /* the case */
    List cases; /* where there is room to list them */
    const TopicKind *kind;
    Topic topic;
    Plot pinned; /* with one series, or none */
    bool log;
    bool ratios; /* the plot is of the ratios to the exact mean alone */
} TheoryScreen;

static TheoryScreen *state(Explorer *explorer) {
    return explorer_state(explorer,
                          explorer->screen == &sweep_screen ? &sweep_screen : &theory_screen);
}

static void release(void *data) {
    TheoryScreen *screen = data;
    screen->kind = NULL;
    plot_free(&screen->pinned);
    screen->pinned = (Plot){0};
}

void topic_want(Explorer *explorer, Topic *topic, const DerivedKind *kind, DerivedKey *key,
                int runs) {
    topic->work = derived_or_last(explorer, kind, key);
    if (!derived_find(explorer, kind, key))
        return;
    key->analysis.runs = runs;
    const Derived *whole = derived_want(explorer, kind, key);
    topic->stopped = whole->problem.kind == ERROR_CANCELLED;
    if (whole->result || (whole->problem.kind != ERROR_NONE && !topic->stopped))
        topic->work = whole;
}

static Setting case_setting(int row) {
    static const char *names[MAX_TOPICS], *titles[MAX_TOPICS];
    for (int i = 0; i < theory_case_count; i++) {
        names[i] = theory_cases[i].name;
        titles[i] = theory_cases[i].title;
    }
    Setting setting =
        setting_choice("case", "A case of the paper's appendix.", row, names, theory_case_count);
    setting.about = titles;
    return setting;
}

/* Opens the topic that was asked for, by `row` or by the first setting, unless it is open. */
static TheoryScreen *follow_case(Explorer *explorer) {
    TheoryScreen *screen = state(explorer);
    Topic *topic = &screen->topic;
    bool by_setting = screen->kind && topic->editor.setting[0].value != topic->row;
    if (by_setting)
        screen->row = (int)topic->editor.setting[0].value;
    if (screen->kind && topic->row == screen->row)
        return screen;
    release(screen);
    *topic = (Topic){.row = screen->row, .editor.setting[0] = case_setting(screen->row)};
    screen->kind = explorer->screen == &sweep_screen ? &sweep_topic : &case_topic;
    topic->editor.setting[0].hidden = screen->kind == &sweep_topic;
    screen->kind->open(explorer, topic);
    if (by_setting)
        editor_select(&topic->editor, 0);
    return screen;
}

static void update(Explorer *explorer) {
    TheoryScreen *screen = follow_case(explorer);
    screen->topic.work = NULL;
    screen->topic.stopped = false;
    screen->kind->update(explorer, &screen->topic);
}

static bool has_result(const TheoryScreen *screen) {
    return screen->topic.work && screen->topic.work->result;
}

static void draw_cases(TheoryScreen *screen, Area area) {
    screen->cases.selected = screen->row;
    int rows = list_place(&screen->cases, theory_case_count, area);
    for (int y = 0; y < rows; y++) {
        bool current = screen->cases.top + y == screen->row;
        area_printf(area, 0, y, current ? STYLE_TITLE : STYLE_DIM, "%c%s", current ? '*' : ' ',
                    screen->topic.editor.setting[0].about[screen->cases.top + y]);
    }
}

/* Each row of a case's table is a curve of its plot, so the table can be the legend too. */
static void draw_values(const Table *table, const Plot *plot, Area area) {
    Area samples = area_cut_left(&area, 4);
    table_draw(table, area);
    for (int row = 0; row < table_rows(table); row++) {
        for (size_t s = 0; s < plot->series.count; s++) {
            const Series *series = &plot->series.items[s];
            const char *name = series->label ? strstr(series->label, ": ") : NULL;
            if (name && !strcmp(name + 2, table_cell(table, row, 0)->text))
                series_draw_sample(series, samples, 1, row + 1);
        }
    }
}

/* Takes the room for the numbers off the bottom of the area. */
static void draw_numbers(const TheoryScreen *screen, Plot *plot, bool tall, Area *area) {
    Table table = screen->kind->table(&screen->topic);
    int room = area->height - MIN_PLOT_ROWS;
    int whole = table_draw(&table, area_part(*area, 0, 0, area->width, 0));
    const char *sentence = text_string(&table.sentence);
    if (screen->kind == &case_topic && table_rows(&table) < room) {
        plot->no_legend = !screen->pinned.series.count;
        draw_values(&table, plot, area_cut_bottom(area, tall ? whole : table_rows(&table) + 1));
    } else if (tall && whole <= area->height / 2) {
        table_draw(&table, area_cut_bottom(area, whole));
    } else if (wrapped_height(*area, area->width, sentence) <= room) {
        area_wrap(area_cut_bottom(area, wrapped_height(*area, area->width, sentence)), STYLE_PLAIN,
                  sentence);
    }
    area_cut_bottom(area, tall);
    table_free(&table);
}

static void draw_side(TheoryScreen *screen, const char *note, Area area) {
    SettingsEditor *editor = &screen->topic.editor;
    editor_draw(editor, area_symbol(area, "Settings: ↑↓ ←→", "Settings: arrows"), &area);
    if (!note) {
        screen->cases.area = (Area){0};
        editor_explain(editor, &area);
        return;
    }
    if (screen->kind == &case_topic)
        draw_cases(screen, area_box(area_cut_top(&area, theory_case_count + 2), STYLE_DIM,
                                    "Cases: n next, b back"));
    area_cut_top(&area, 1 + area_wrap(area_part(area, 1, 0, area.width - 2, area.height),
                                      STYLE_PLAIN, note));
    pane_fill_with_terms((screen->kind == &case_topic ? &theory_screen : &sweep_screen)->terms,
                         area);
}

static void add_pin(const TheoryScreen *screen, Plot *plot) {
    for (size_t i = 0; i < screen->pinned.series.count; i++) {
        const Series *pinned = &screen->pinned.series.items[i];
        Series *copy = plot_line(plot, pinned->label, STYLE_EXTRA_1, NULL, NULL, 0);
        for (size_t k = 0; k < pinned->points.count; k++)
            ARRAY_PUSH(copy->points, pinned->points.items[k]);
    }
}

static Plot make_plot(Explorer *explorer) {
    const TheoryScreen *screen = state(explorer);
    if (screen->ratios && screen->kind->ratios)
        return screen->kind->ratios(&screen->topic, screen->log);
    Plot plot = screen->kind->plot(explorer, &screen->topic, screen->log);
    add_pin(screen, &plot);
    return plot;
}

/* Where there is room, takes it off the right of the area. */
static void draw_ratios(const TheoryScreen *screen, Area *area) {
    if (screen->ratios || !screen->kind->ratios || area->width < TWO_PLOTS_WIDTH)
        return;
    Plot plot = screen->kind->ratios(&screen->topic, screen->log);
    plot.no_legend = true;
    plot_draw(&plot, area_cut_right(area, area->width * 2 / 5));
    area_cut_right(area, 2);
    plot_free(&plot);
}

static void draw(Explorer *explorer, Area area) {
    TheoryScreen *screen = state(explorer);
    const Topic *topic = &screen->topic;
    if (!screen->kind)
        return;
    bool tall = area.height >= TALL && area.width >= 100;
    char *note = topic->stopped ? xstrdup("Stopped before the runs were done: R goes on.")
                                : screen->kind->note(explorer, topic);
    if (tall) {
        draw_side(screen, note, area_cut_left(&area, BOX_WIDTH + 7));
        area_cut_left(&area, 2);
    } else if (area.height - wrapped_height(area, area.width, note) > MIN_PLOT_ROWS + 2) {
        area_wrap(area_cut_bottom(&area, wrapped_height(area, area.width, note)), STYLE_PLAIN,
                  note);
    }
    free(note);
    Plot plot = {0};
    if (has_result(screen)) {
        plot = make_plot(explorer);
        draw_numbers(screen, &plot, tall, &area);
    }
    if (!tall) {
        draw_side(screen, NULL, area_cut_left(&area, BOX_WIDTH));
        area_cut_left(&area, 1);
    }
    if (has_result(screen)) {
        draw_ratios(screen, &area);
        plot_draw(&plot, area);
    } else if (topic->work) {
        derived_or_notice(topic->work, area);
    } else {
        run_or_notice(explorer, area);
    }
    plot_free(&plot);
}

static SettingsEditor *editor_of(Explorer *explorer) {
    return &follow_case(explorer)->topic.editor;
}

static List *list(Explorer *explorer) {
    return &editor_of(explorer)->list;
}

static void click(Explorer *explorer, int x, int y) {
    TheoryScreen *screen = state(explorer);
    if (list_input(&screen->cases, &(InputEvent){.kind = INPUT_CLICK, .x = x, .y = y}))
        screen->row = screen->cases.selected;
}

static void move(Explorer *explorer, int direction) {
    editor_move(editor_of(explorer), direction);
}

static void step(Explorer *explorer, int steps) {
    editor_step(explorer, editor_of(explorer), steps);
}

static void type_value(Explorer *explorer, int unused) {
    (void)unused;
    editor_ask(explorer, editor_of(explorer));
}

static void move_case(Explorer *explorer, int rows) {
    TheoryScreen *screen = follow_case(explorer);
    screen->row = CLAMP(screen->row + rows, 0, theory_case_count - 1);
}

/* Keeps the first curve: the exact mean, if there is one. */
static void pin(Explorer *explorer, int unused) {
    (void)unused;
    TheoryScreen *screen = follow_case(explorer);
    bool was_pinned = screen->pinned.series.count;
    plot_free(&screen->pinned);
    screen->pinned = (Plot){0};
    if (was_pinned || !has_result(screen))
        return;
    Plot plot = screen->kind->plot(explorer, &screen->topic, screen->log);
    if (plot.series.count) {
        Series *pinned = plot_line(&screen->pinned, "pin", STYLE_EXTRA_1, NULL, NULL, 0);
        for (size_t k = 0; k < plot.series.items[0].points.count; k++)
            ARRAY_PUSH(pinned->points, plot.series.items[0].points.items[k]);
        explorer_say(explorer, "The pin keeps this mean: tune a setting to compare. p unpins.");
    }
    plot_free(&plot);
}

static void show_sweep(Explorer *explorer, int unused) {
    (void)unused;
    explorer_show(explorer, &sweep_screen);
}

static void pick_weights(Explorer *explorer, int unused) {
    if (state(explorer)->kind == &sweep_topic)
        picker_open(explorer, unused);
    else
        explorer_say(explorer,
                     "Each case has its own weights; the next view sweeps with any that you pick.");
}

static void reset(Explorer *explorer, int unused) {
    (void)unused;
    release(state(explorer));
}

static const BindingGroup actions = {
    "Theory",
    (const Binding[]){
        {"previous-setting", "Up k", NULL, "the setting above", move, -1},
        {"next-setting", "Down j", NULL, "the setting below", move, 1},
        {"lower", "Left h", NULL, "lower the selected setting", step, -1},
        {"raise", "Right l", "arrows tune", "raise it", step, 1},
        {"lower-much", "Shift-Left <", NULL, "lower it by ten steps", step, -10},
        {"raise-much", "Shift-Right >", NULL, "raise it by ten steps", step, 10},
        {"type-value", "Enter", NULL, "type its value, or pick it from a list", type_value, 0},
        {"pin", "p", "p pin", "pin this mean to compare, or unpin it", pin, 0},
        {"log", "a", "a log", "linear or logarithmic axes", explorer_toggle,
         offsetof(TheoryScreen, log)},
        {"weights", "w", NULL, "pick the weights of the sweep", pick_weights, 0},
        {"reset", "u", NULL, "back to the first settings", reset, 0},
        {0},
    },
};

static const BindingGroup case_actions = {
    "Cases",
    (const Binding[]){
        {"down", "n", "n/b case", "the next case", move_case, 1},
        {"up", "b", NULL, "the case before", move_case, -1},
        {"page-down", "PgDn", NULL, "the next case, as n does", move_case, 1},
        {"page-up", "PgUp", NULL, "the case before, as b does", move_case, -1},
        {"top", "Home", NULL, "the first case", move_case, -MAX_TOPICS},
        {"bottom", "End", NULL, "the last case", move_case, MAX_TOPICS},
        {"ratios", "d", "d ratios", "plot each curve over the exact mean, or as it is",
         explorer_toggle, offsetof(TheoryScreen, ratios)},
        {"sweep", "", NULL, "sweep a parameter against an indicator", show_sweep, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const TheoryScreen *screen = state(explorer);
    Text line = screen->kind ? screen->kind->command(explorer, &screen->topic) : (Text){0};
    if (screen->kind == &case_topic && screen->log)
        text_add(&line, " --log");
    return line;
}

/* The case "sweep" is the other view, whose options then follow. */
static bool read_case(Explorer *explorer, const char *text, void *context, Error *err) {
    TheoryScreen *screen = context;
    double row;
    if (!strcmp(text, sweep_screen.name)) {
        show_sweep(explorer, 0);
        state(explorer)->log = screen->log;
    } else if (setting_parse(screen->topic.editor.setting, text, &row, err)) {
        screen->row = (int)row;
    } else {
        return false;
    }
    return true;
}

static bool write_case(const void *context, Text *out) {
    int row = ((const TheoryScreen *)context)->row;
    text_add(out, theory_cases[row].name);
    return row > 0;
}

/* The settings are those of the case, which therefore comes before them. */
static ViewOptions view(Explorer *explorer) {
    TheoryScreen *screen = follow_case(explorer);
    ViewOptions all = {{
        {"case", .write = write_case, .read = read_case, .context = screen},
        {"log", .flag = &screen->log},
        {"ratios", .flag = &screen->ratios},
    }};
    ViewOption *next = all.options;
    while (next->name)
        next++;
    for (int i = 1; i < screen->topic.editor.count; i++)
        if (!screen->topic.editor.setting[i].hidden)
            *next++ = setting_option(&screen->topic.editor.setting[i]);
    return all;
}

static bool save_plot(Explorer *explorer, Plots *out) {
    const TheoryScreen *screen = state(explorer);
    if (!screen->kind || !has_result(screen))
        return false;
    ARRAY_PUSH(*out, make_plot(explorer));
    return true;
}

static bool save_table(Explorer *explorer, Tables *out) {
    const TheoryScreen *screen = state(explorer);
    if (screen->kind && has_result(screen))
        ARRAY_PUSH(*out, screen->kind->table(&screen->topic));
    return out->count > 0;
}

static const GlossaryEntry case_terms[] = {
    {"exact mean", "worked out step by step, with no simulation"},
    {"simulated mean", "the average of so many runs"},
    {"formula", "an asymptote: what the mean tends to as t grows"},
    {"/ exact", "the value over the exact mean: 1 is a perfect match"},
    {"w, eta", "a weight that is the same everywhere; eta sets it"},
    {"W_t", "a weight drawn anew for each action"},
    {"W_k", "a weight drawn once for each feature"},
    {"Ei", "the exponential integral, in the paper's formulas for W_k"},
    {"5-95%", "the band that nine runs in ten lie in"},
    {"steps, runs", "the last t, and how many simulations are averaged"},
    {0},
};

static const GlossaryEntry sweep_terms[] = {
    {"vary, from, to", "the parameter of a sweep, and its range"},
    {"points, show", "how many values it takes, and the indicator plotted"},
    {"L_T", "the number of features after the last step"},
    {"mean O, mean N", "old and new features per action"},
    {"sd, +-", "the standard deviation over runs"},
    {0},
};

static const Saveable saveables[] = {
    {"theory", "the plot", save_plot, NULL}, {"theory", "its numbers", NULL, save_table}, {0}};

#define THEORY_SCREEN                                                                              \
    .tab = TAB_THEORY, .state_size = sizeof(TheoryScreen), .release = release, .update = update,   \
    .draw = draw, .list = list, .click = click, .command = command, .view = view,                  \
    .saveables = saveables

const Screen theory_screen = {
    .name = "theory",
    .title = "cases",
    .summary = "The paper's formulas for growth, against exact means and runs.",
    .terms = case_terms,
    .actions = {&case_actions, &actions},
    THEORY_SCREEN,
};

const Screen sweep_screen = {
    .name = "sweep",
    .title = "sweep",
    .summary = "One parameter moves, and the rest stay as on tab 1.",
    .question = "What does one parameter change, over its whole range?",
    .terms = sweep_terms,
    .actions = {&actions},
    THEORY_SCREEN,
};
