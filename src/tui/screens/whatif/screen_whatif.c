/* The What-if page: how the run differs from the one before the last change, on the same dice. */
#include "figures/whatif.h"
#include "tui/dialogs/flip_list.h"
#include "tui/dialogs/model_editor.h"
#include "tui/names/flow.h"
#include "tui/screens/whatif/baseline_text.h"

enum { MIN_PLOT_ROWS = 11, TALL = 32, WIDE = 130, FIRST_TABLE_WIDTH = 76 };

typedef struct {
    Run *runs[2]; /* NULL until there is a result */
    int steps;    /* that were compared */
    Difference difference;
    int *matched[2];
} RunPair;

typedef struct {
    RunPair shown;
    bool stopped; /* by Esc, until the next key */
    bool log;
} WhatIfScreen;

static WhatIfScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &whatif_screen);
}

static void pair_free(RunPair *pair) {
    difference_free(&pair->difference);
    for (int side = BEFORE; side <= AFTER; side++) {
        run_release(pair->runs[side]);
        free(pair->matched[side]);
    }
    *pair = (RunPair){0};
}

static Variant variant_of(const RunPair *pair, int side) {
    return (Variant){pair->runs[side]->model, &pair->runs[side]->matrix};
}

#define VARIANTS(pair) ((const Variant[]){variant_of(pair, BEFORE), variant_of(pair, AFTER)})

static bool compare(void *data, Task *task, Error *err) {
    RunPair *pair = data;
    Matrix heads[2];
    Variant variants[2];
    for (int side = BEFORE; side <= AFTER; side++) {
        heads[side] = pair->runs[side]->matrix;
        heads[side].actions = pair->steps;
        variants[side] = (Variant){pair->runs[side]->model, &heads[side]};
    }
    for (int side = BEFORE; side <= AFTER; side++)
        pair->matched[side] = features_matched(&heads[side], &heads[!side]);
    return difference_compute(variants, &pair->difference, task, err);
}

static void compared(Explorer *explorer, void *data, const Error *err) {
    WhatIfScreen *screen = state(explorer);
    screen->stopped = err != NULL;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    pair_free(&screen->shown);
    screen->shown = *(RunPair *)data;
    *(RunPair *)data = (RunPair){0};
}

static void release_pair(void *data) {
    pair_free(data);
    free(data);
}

static const JobKind comparing = {"comparing", compare, compared, release_pair, false};

static void release(Explorer *explorer, void *data) {
    jobs_stop(&explorer->jobs, &comparing);
    pair_free(&((WhatIfScreen *)data)->shown);
}

static void update(Explorer *explorer) {
    const Session *session = &explorer->session;
    WhatIfScreen *screen = state(explorer);
    Run *before = session_baseline(explorer), *after = session->run;
    if (!session->has_baseline)
        release(explorer, screen);
    if (!session->has_baseline && explorer->arrived && !model_editor_list(explorer)->selected)
        model_editor_select(explorer, PARAM_DELTA);
    screen->stopped &= explorer->message != NULL;
    if (!before || screen->stopped || jobs_running(&explorer->jobs, &comparing))
        return;
    int steps = MIN(MAX(session->steps, session->t), after->steps);
    const RunPair *shown = &screen->shown;
    if (shown->runs[BEFORE] == before && shown->runs[AFTER] == after && shown->steps == steps)
        return;
    RunPair *pair = NEW(RunPair, 1);
    *pair = (RunPair){{run_hold(before), run_hold(after)}, .steps = steps};
    if (before->matrix.edges[steps] + after->matrix.edges[steps] <= QUICK_EDGES / 8)
        jobs_run_now(&explorer->jobs, explorer, &comparing, pair);
    else
        jobs_start(&explorer->jobs, &comparing, pair);
}

/* Or NULL. */
static const RunPair *result(Explorer *explorer) {
    const RunPair *pair = &state(explorer)->shown;
    return pair->runs[AFTER] ? pair : NULL;
}

static Table first_table(const RunPair *pair) {
    return figure_first_difference(VARIANTS(pair), &pair->difference, true);
}

static Table outcome_table(const RunPair *pair) {
    return figure_whatif_indicators(VARIANTS(pair), &pair->difference, pair->steps);
}

static Plots make_plots(Explorer *explorer, bool features_too) {
    const RunPair *pair = result(explorer);
    bool log = state(explorer)->log;
    Plots plots = {0};
    for (Quantity quantity = !features_too; quantity <= QUANTITY_EDGES; quantity++)
        ARRAY_PUSH(plots, figure_whatif_growth(VARIANTS(pair), &pair->difference, quantity,
                                               pair->steps, log));
    ARRAY_PUSH(plots, figure_differing_cells(&pair->difference, pair->steps, log));
    return plots;
}

static void draw_cells(Explorer *explorer, const RunPair *pair, const char *verb, Style style,
                       const ChangedCells *cells, Area area) {
    Ints features = {0};
    for (size_t i = 0; i < cells->count; i++)
        if (cells->items[i].feature[AFTER] >= 0)
            ARRAY_PUSH(features, cells->items[i].feature[AFTER]);
    Flow flow = {explorer, area, .run = pair->runs[AFTER]};
    flow_printf(&flow, style, "%s %zu", verb, cells->count);
    if (features.count < cells->count)
        flow_printf(&flow, STYLE_DIM, " (%zu no longer born)", cells->count - features.count);
    flow_text(&flow, style, features.count ? ": " : "");
    flow_names(&flow, STYLE_PLAIN, LINK_FEATURE, features.items, 0, (int)features.count);
    ARRAY_FREE(features);
}

/* What action t gained and lost. */
static void draw_action(Explorer *explorer, const RunPair *pair, Area area) {
    int t = MIN(explorer->session.t, pair->steps);
    ChangedCells gained = {0}, lost = {0};
    difference_row(&pair->runs[BEFORE]->matrix, &pair->runs[AFTER]->matrix, pair->matched, t,
                   &gained, &lost);
    char *action = format_string("Action %d", t);
    area_cut_left(&area, 2 + area_link(explorer, area, 0, 0, STYLE_TITLE, action,
                                       (Link){LINK_ACTION, t, false}));
    free(action);
    if (gained.count + lost.count) {
        draw_cells(explorer, pair, "gained", STYLE_EXTRA_1, &gained,
                   area_cut_top(&area, area.height / 2));
        draw_cells(explorer, pair, "lost", STYLE_EXTRA_2, &lost, area);
    } else {
        area_text(area, 0, 0, STYLE_DIM,
                  "is the same in both runs. n goes to the next that differs.");
    }
    ARRAY_FREE(gained);
    ARRAY_FREE(lost);
}

/* Takes the rows off the top of the area: whole tables if it is large, or else their sentences. */
static void draw_words(const RunPair *pair, Area *area) {
    Table first = first_table(pair), outcome = outcome_table(pair);
    bool same = !pair->difference.first.cell.action;
    if (area->height >= TALL && area->width >= WIDE && !same) {
        Area right = *area, left = area_cut_left(&right, MAX(FIRST_TABLE_WIDTH, right.width / 2));
        area_cut_right(&left, 4);
        int left_rows = table_draw(&first, left), right_rows = table_draw(&outcome, right);
        area_cut_top(area, 1 + MAX(left_rows, right_rows));
    } else {
        Text words = {0};
        text_printf(&words, "%s %s", text_string(&first.sentence),
                    same ? "Try a larger change: > takes ten steps."
                         : text_string(&outcome.sentence));
        area_text(area_cut_top(area, 1), 0, 0, STYLE_ACCENT | STYLE_BOLD, first.title);
        cut_wrapped(area, same ? STYLE_WARNING : STYLE_PLAIN, text_string(&words));
        text_free(&words);
    }
    table_free(&first);
    table_free(&outcome);
}

/* Where room is short, the sentence above explains the marker. */
static void drop_marker_label(Plot *plot) {
    for (Series *series = plot->series.items; series < plot->series.items + plot->series.count;
         series++) {
        if (series->kind == SERIES_MARKER) {
            free(series->label);
            series->label = NULL;
        }
    }
}

/* The run as it is, until there is another to hold against it. */
static void draw_unchanged(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    if (session->has_baseline) {
        cut_wrapped(&area, STYLE_DIM, "Comparing the two runs...");
    } else {
        cut_wrapped(&area, STYLE_ACCENT | STYLE_BOLD,
                    "Change something, and see what differs on the same dice.");
        cut_wrapped(
            &area, STYLE_PLAIN,
            "Right raises the selected setting. Or i opens Inspect, where x flips one draw.");
    }
    model_editor_draw(explorer, true, &area);
    const Run *run = run_or_notice(explorer, area);
    if (!run)
        return;
    Growth growth = {
        .run = &run->matrix, .log = state(explorer)->log, .steps = MAX(session->steps, session->t)};
    plot_draw_pair(figure_growth(&growth, QUANTITY_FEATURES),
                   figure_growth(&growth, QUANTITY_EDGES), area);
}

static void draw(Explorer *explorer, Area area) {
    const RunPair *pair = result(explorer);
    bool wide = area.width >= WIDE;
    if (!pair) {
        draw_unchanged(explorer, area);
        return;
    }
    draw_words(pair, &area);
    if (pair->difference.first.cell.action && area.height >= MIN_PLOT_ROWS + 2)
        draw_action(explorer, pair, area_cut_bottom(&area, area.height >= TALL ? 4 : 2));
    model_editor_draw(explorer, true, &area);
    Plots plots = make_plots(explorer, wide);
    for (size_t i = 0; i < plots.count; i++) {
        if (!wide)
            drop_marker_label(&plots.items[i]);
        plot_draw(&plots.items[i], area_cut_left(&area, area.width / (int)(plots.count - i)));
        area_cut_left(&area, 1);
    }
    plots_free(&plots);
}

static void inspect_first(Explorer *explorer, int unused) {
    (void)unused;
    const RunPair *pair = result(explorer);
    const ChangedCell *cell = pair ? &pair->difference.first.cell : NULL;
    bool differs = cell && cell->action;
    int t = differs ? cell->action : MAX(explorer->session.t, 2);
    explorer_follow(explorer, (Link){LINK_ACTION, t, false});
    if (differs)
        explorer->session.feature = cell->feature[AFTER];
}

static void step_to_difference(Explorer *explorer, int direction) {
    const RunPair *pair = result(explorer);
    if (!pair) {
        explorer_say(explorer, "There are not two runs to compare yet.");
        return;
    }
    for (int t = MIN(explorer->session.t, pair->steps + 1) + direction; t >= 1 && t <= pair->steps;
         t += direction) {
        if (difference_cells(&pair->difference, t) > difference_cells(&pair->difference, t - 1)) {
            session_go(explorer, t);
            return;
        }
    }
    explorer_say(explorer, "No %s action differs.", direction > 0 ? "later" : "earlier");
}

static void show_in_matrix(Explorer *explorer, int unused) {
    (void)unused;
    Error err;
    explorer_open(explorer, &matrix_screen, NO_LINK);
    explorer->session.real = false;
    if (!view_set_options(explorer, "changes", &err))
        explorer_fail(explorer, &err);
}

static void toggle_axes(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->log = !state(explorer)->log;
}

/* The next pin that is not the baseline already. */
static void compare_with_pin(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    int start = 0;
    for (int i = 0; i < MAX_PINS; i++)
        start = session->pins[i] && session->pins[i] == session->baseline ? i + 1 : start;
    for (int i = start; i < start + MAX_PINS; i++) {
        if (session->pins[i % MAX_PINS]) {
            session_set_baseline(explorer, session->pins[i % MAX_PINS]);
            explorer_say(explorer, "The run before is now pin %d.", i % MAX_PINS + 1);
            return;
        }
    }
    explorer_say(explorer, "There is no pin to compare with; on Run, p makes one.");
}

static const BindingGroup actions = {
    "What-if",
    (const Binding[]){
        {"inspect", "i", "i inspect first", "the first cell to differ, in Inspect", inspect_first,
         0},
        {"step", "n .", "n next", "the next action that differs", step_to_difference, 1},
        {"step-back", "b ,", "b back", "the one before", step_to_difference, -1},
        {"matrix", "m", "m matrix", "the gained and lost cells, in the Matrix", show_in_matrix, 0},
        {"flips", "x", "x flips", "list the flips, to undo one", flip_list_open, 0},
        {"log", "a", "a log-log", "linear or log-log axes", toggle_axes, 0},
        {"against-pin", "v", NULL, "compare with a pin of the Run screen", compare_with_pin, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const RunPair *pair = result(explorer);
    return pair ? whatif_command_line(&explorer->session, pair->runs[BEFORE], pair->runs[AFTER])
                : (Text){0};
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"log", .flag = &state(explorer)->log}, baseline_option(explorer)}};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    if (result(explorer))
        *out = make_plots(explorer, false);
    return out->count > 0;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    if (!result(explorer))
        return false;
    ARRAY_PUSH(*out, first_table(result(explorer)));
    ARRAY_PUSH(*out, outcome_table(result(explorer)));
    return true;
}

const Screen whatif_screen = {
    .name = "whatif",
    .title = "What-if",
    .summary = "Two runs on the same dice. The arrows tune the second.",
    .question = "I changed something. What was the first thing to differ?",
    .actions = {&actions, &model_bindings, &tuning_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"before", "the run before your last change; steps of one parameter count as one"},
            {"after", "the run as it is now"},
            {"cell", "one action and one feature: 1 if the action shows it"},
            {"u", "a cell's die, the same in both runs: it shows the feature if u < P"},
            {"gained, lost", "cells that are 1 only after the change, or only before"},
            {"flip", "a cell that you have forced; every other keeps its u"},
            {0},
        },
    .state_size = sizeof(WhatIfScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = model_editor_list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"whatif", "the plots", save_plots, NULL},
            {"whatif", "the numbers", NULL, save_tables},
            {0},
        },
};
