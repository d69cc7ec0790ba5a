/* Screen 6: the cases of the paper's appendix, and sweeps. */
#include "model/theory/theory.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/screens/theory/topic.h"
#include "tui/widgets/pane.h"

#include <string.h>

enum { LIST_WIDTH = 27, TALL = 30, MIN_PLOT_ROWS = 9, TWO_PLOTS_WIDTH = 120, NOTE_ROWS = 6 };

typedef struct {
    List list; /* the cases, then the sweep */
    const TopicKind *kind;
    Topic topic;
    bool log;
    bool ratios; /* the plot is of the ratios to the exact mean alone */
} TheoryScreen;

static TheoryScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &theory_screen);
}

static void release(Explorer *explorer, void *data) {
    TheoryScreen *screen = data;
    if (screen->kind)
        screen->kind->close(explorer, &screen->topic);
    screen->kind = NULL;
}

/* Opens the selected topic, unless it is open. */
static TheoryScreen *follow_list(Explorer *explorer) {
    TheoryScreen *screen = state(explorer);
    int row = screen->list.selected;
    screen->list.count = theory_case_count + 1;
    if (!screen->kind || screen->topic.row != row) {
        release(explorer, screen);
        screen->topic = (Topic){.row = row};
        screen->kind = row < theory_case_count ? &case_topic : &sweep_topic;
        screen->kind->open(explorer, &screen->topic);
    }
    return screen;
}

static void update(Explorer *explorer) {
    TheoryScreen *screen = follow_list(explorer);
    screen->kind->update(explorer, &screen->topic);
}

static bool has_result(const TheoryScreen *screen) {
    return screen->topic.result && screen->topic.problem.kind == ERROR_NONE;
}

static void draw_list(List *list, Area area) {
    int rows = list_place(list, theory_case_count + 1, area);
    for (int y = 0; y < rows; y++) {
        int row = list->top + y;
        area_text(area_part(area, 0, 0, area.width - 1, area.height), 1, y, STYLE_PLAIN,
                  row < theory_case_count ? theory_cases[row].title : "Sweep a parameter");
    }
    list_mark(list);
}

/* Each row of a case's table is a curve of its plot, so the table can be the legend too. */
static void draw_values(const Table *table, const Plot *plot, Area area) {
    Area samples = area_cut_left(&area, 4);
    table_draw(table, area);
    for (int row = 0; row < table_rows(table); row++) {
        for (size_t s = 0; s < plot->series.count; s++) {
            const Series *series = &plot->series.items[s];
            if (series->label && !strcmp(series->label, table_cell(table, row, 0)->text))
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
        plot->no_legend = true;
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
    const Dials *dials = &screen->topic.dials;
    int count = 0;
    for (int i = 0; i < MAX_DIALS; i++)
        count += dials->dial[i].name != NULL;
    draw_list(&screen->list, area_box(area_cut_top(&area, theory_case_count + 3), STYLE_DIM,
                                      "Cases of the appendix"));
    Area box = area_box(area_cut_top(&area, count + 2), STYLE_DIM, "Left/Right tune, p next");
    dials_draw(dials, true, &box);
    int rows = area_wrap(area_part(area, 1, 0, area.width - 2, area.height), STYLE_PLAIN, note);
    area_cut_top(&area, MAX(rows, NOTE_ROWS + MAX_DIALS - count));
    pane_fill_with_terms(theory_screen.terms, area);
}

static void draw_foot(const Dials *dials, const char *note, Area *area) {
    int rows = wrapped_height(*area, area->width, note);
    if (area->height - rows > MIN_PLOT_ROWS + 2)
        area_wrap(area_cut_bottom(area, rows), STYLE_PLAIN, note);
    Area strip = area_cut_bottom(area, area->width >= 78 ? 1 : 2);
    dials_draw(dials, false, &strip);
}

static Plot make_plot(Explorer *explorer) {
    const TheoryScreen *screen = state(explorer);
    return screen->ratios && screen->kind->ratios
               ? screen->kind->ratios(&screen->topic, screen->log)
               : screen->kind->plot(explorer, &screen->topic, screen->log);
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
    char *note = topic->stopped ? xstrdup("Stopped before the runs were done: r goes on.")
                                : screen->kind->note(explorer, topic);
    if (tall) {
        draw_side(screen, note, area_cut_left(&area, LIST_WIDTH + 5));
        area_cut_left(&area, 2);
    } else {
        draw_foot(&topic->dials, note, &area);
    }
    free(note);
    Plot plot = {0};
    if (has_result(screen)) {
        plot = make_plot(explorer);
        draw_numbers(screen, &plot, tall, &area);
    }
    if (!tall) {
        draw_list(&screen->list, area_cut_left(&area, MIN(LIST_WIDTH, area.width * 2 / 5)));
        area_cut_left(&area, 1);
    }
    if (has_result(screen)) {
        draw_ratios(screen, &area);
        plot_draw(&plot, area);
    } else if (topic->problem.kind != ERROR_NONE) {
        char *text = format_string("No result with these settings: %s.", topic->problem.message);
        draw_notice(area, text);
        free(text);
    }
    plot_free(&plot);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static void select_dial(Explorer *explorer, int direction) {
    dials_select(&state(explorer)->topic.dials, direction);
}

static void turn(Explorer *explorer, int direction) {
    dials_turn(explorer, &state(explorer)->topic.dials, direction);
}

static void type_value(Explorer *explorer, int unused) {
    (void)unused;
    dials_ask(explorer, &state(explorer)->topic.dials);
}

static void toggle_axes(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->log = !state(explorer)->log;
}

static void toggle_ratios(Explorer *explorer, int unused) {
    (void)unused;
    TheoryScreen *screen = state(explorer);
    if (screen->kind && screen->kind->ratios)
        screen->ratios = !screen->ratios;
    else
        explorer_say(explorer, "A sweep has no formula to hold against the exact mean.");
}

static void show_sweep(Explorer *explorer, int unused) {
    (void)unused;
    list(explorer)->selected = theory_case_count;
}

static void pick_weights(Explorer *explorer, int unused) {
    if (state(explorer)->kind == &sweep_topic)
        picker_open(explorer, unused);
    else
        explorer_say(explorer, "Each case has its own weights; v sweeps with any that you pick.");
}

static void reset(Explorer *explorer, int unused) {
    (void)unused;
    release(explorer, state(explorer));
}

static void resume(Explorer *explorer, int unused) {
    (void)unused;
    Topic *topic = &state(explorer)->topic;
    topic->dials.changed |= topic->stopped;
}

static const BindingGroup actions = {
    "Theory",
    (const Binding[]){
        {"lower", "Left h", "Left/Right tune", "lower the selected setting", turn, -1},
        {"raise", "Right l", NULL, "raise it", turn, 1},
        {"next-setting", "p Space", "p next setting", "select the next setting", select_dial, 1},
        {"previous-setting", "P", NULL, "select the setting before", select_dial, -1},
        {"type-value", "Enter", NULL, "type its value", type_value, 0},
        {"log", "a", "a log", "linear or logarithmic axes", toggle_axes, 0},
        {"ratios", "d", "d ratios", "plot each curve over the exact mean, or as it is",
         toggle_ratios, 0},
        {"sweep", "v", "v sweep", "sweep a parameter against an indicator", show_sweep, 0},
        {"weights", "w", NULL, "pick the weights of the sweep", pick_weights, 0},
        {"reset", "u", NULL, "back to the first settings", reset, 0},
        {"resume", "r", NULL, "go on after Esc", resume, 0},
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

static const char *topic_name(int row) {
    return row < theory_case_count ? theory_cases[row].name : "sweep";
}

/* The dials are those of the case, which therefore comes before them. */
static ViewOptions view(Explorer *explorer) {
    TheoryScreen *screen = follow_list(explorer);
    ViewOptions all = {{
        {"case", .number = &screen->list.selected, .most = theory_case_count, .word = topic_name},
        {"log", .flag = &screen->log},
        {"ratios", .flag = &screen->ratios},
    }};
    ViewOption *next = all.options;
    while (next->name)
        next++;
    for (int i = 0; i < MAX_DIALS; i++)
        if (screen->topic.dials.dial[i].name)
            *next++ = dial_option(&screen->topic.dials.dial[i]);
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

const Screen theory_screen = {
    .name = "theory",
    .title = "Theory",
    .summary = "Up/Down pick a case of the paper's appendix. e explains each symbol.",
    .number = 6,
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"mu_e(t)", "the mean of e(t) over all possible runs"},
            {"exact mean", "worked out step by step, with no simulation"},
            {"simulated mean", "the average of so many runs"},
            {"formula", "an asymptote: what the mean tends to as t grows"},
            {"/ exact", "the value over the exact mean: 1 is a perfect match"},
            {"w", "a weight that is the same everywhere; eta sets it"},
            {"W_t", "a weight drawn anew for each action"},
            {"W_k", "a weight drawn once for each feature"},
            {"Ei", "the exponential integral, in the paper's formulas for W_k"},
            {"5-95%", "the band that nine runs in ten lie in"},
            {"steps, runs", "the last t, and how many simulations are averaged"},
            {"vary, from, to", "the parameter of a sweep, and its range"},
            {"points, show", "how many values it takes, and the indicator plotted"},
            {"L_T", "the number of features after the last step"},
            {"mean O, mean N", "old and new features per action"},
            {"sd, +-", "the standard deviation over runs"},
            {0},
        },
    .state_size = sizeof(TheoryScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"theory", "the plot", save_plot, NULL},
            {"theory", "its numbers", NULL, save_table},
            {0},
        },
};
