/* Laying the what-if view out; see whatif_layout.h. */
#include "tui/screens/whatif/whatif_layout.h"

#include "tui/dialogs/model_editor.h"
#include "tui/names/flow.h"

enum { MIN_PLOT_ROWS = 11, TALL = 32, WIDE = 130, TWO_PLOTS_WIDTH = 76, FIRST_TABLE_WIDTH = 76 };

static Variant variant_of(const RunPair *pair, int side) {
    return (Variant){pair->runs[side]->model, &pair->runs[side]->matrix};
}

#define VARIANTS(pair) ((const Variant[]){variant_of(pair, BEFORE), variant_of(pair, AFTER)})

Table whatif_first_table(const RunPair *pair) {
    return figure_first_difference(VARIANTS(pair), &pair->difference, true);
}

Table whatif_outcome_table(const RunPair *pair) {
    return figure_whatif_indicators(VARIANTS(pair), &pair->difference, pair->steps);
}

Plots whatif_plots(const RunPair *pair, bool log, bool features_too) {
    Plots plots = {0};
    ARRAY_PUSH(plots, figure_differing_cells(&pair->difference, pair->steps, log));
    ARRAY_PUSH(plots, figure_whatif_growth(VARIANTS(pair), &pair->difference, QUANTITY_EDGES,
                                           pair->steps, log));
    if (features_too)
        ARRAY_PUSH(plots, figure_whatif_growth(VARIANTS(pair), &pair->difference, QUANTITY_FEATURES,
                                               pair->steps, log));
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
        draw_cells(explorer, pair, "gained", STYLE_GOOD, &gained,
                   area_cut_top(&area, area.height / 2));
        draw_cells(explorer, pair, "lost", STYLE_ERROR, &lost, area);
    } else {
        area_text(area, 0, 0, STYLE_DIM,
                  "is the same in both runs. n goes to the next that differs.");
    }
    ARRAY_FREE(gained);
    ARRAY_FREE(lost);
}

/* Takes the rows off the top of the area: whole tables if it is large, or else their sentences. */
static void draw_words(const RunPair *pair, bool partial, Area *area) {
    Table first = whatif_first_table(pair), outcome = whatif_outcome_table(pair);
    bool same = !pair->difference.first.cell.action;
    if (area->height >= TALL && area->width >= WIDE && !same) {
        Area right = *area, left = area_cut_left(&right, MAX(FIRST_TABLE_WIDTH, right.width / 2));
        area_cut_right(&left, 4);
        int left_rows = table_draw(&first, left), right_rows = table_draw(&outcome, right);
        area_cut_top(area, 1 + MAX(left_rows, right_rows));
    } else {
        Text words = {0};
        text_printf(&words, "%s %s", text_string(&first.sentence),
                    same && partial ? "n goes on to the first change, and z shows the future."
                    : same          ? "Try a larger change: > takes ten steps."
                                    : text_string(&outcome.sentence));
        area_text(area_cut_top(area, 1), 0, 0, STYLE_ACCENT | STYLE_BOLD, first.title);
        cut_wrapped(area, same ? STYLE_WARNING : STYLE_PLAIN, text_string(&words));
        text_free(&words);
    }
    table_free(&first);
    table_free(&outcome);
}

Plot whatif_unchanged_plot(const Explorer *explorer, bool log) {
    const Session *session = &explorer->session;
    Growth growth = {.data = session_data(session),
                     .means = &session->run->means,
                     .run = &session->run->matrix,
                     .log = log,
                     .steps = explorer_horizon(explorer)};
    return figure_growth(&growth, QUANTITY_EDGES);
}

static void draw_unchanged(Explorer *explorer, bool log, Area area) {
    const Session *session = &explorer->session;
    if (session->has_baseline) {
        cut_wrapped(&area, STYLE_DIM, "Comparing the two runs...");
    } else {
        cut_wrapped(&area, STYLE_ACCENT | STYLE_BOLD,
                    "Change something, and see what differs on the same random numbers.");
        cut_wrapped(
            &area, STYLE_PLAIN,
            "Right raises the selected setting. Or 2 opens Inspect, where x flips one draw.");
    }
    model_editor_draw(explorer, true, &area);
    if (!run_or_notice(explorer, area))
        return;
    Plot plot = whatif_unchanged_plot(explorer, log);
    plot_draw(&plot, area);
    plot_free(&plot);
}

void whatif_draw(Explorer *explorer, const RunPair *pair, bool log, Area area) {
    bool wide = area.width >= WIDE;
    if (!pair) {
        draw_unchanged(explorer, log, area);
        return;
    }
    draw_words(pair, pair->steps < explorer->session.steps, &area);
    if (pair->difference.first.cell.action && area.height >= MIN_PLOT_ROWS + 2)
        draw_action(explorer, pair, area_cut_bottom(&area, area.height >= TALL ? 4 : 2));
    model_editor_draw(explorer, true, &area);
    Plots plots = whatif_plots(pair, log, wide);
    bool alone = area.width < TWO_PLOTS_WIDTH;
    for (size_t i = 0; i < plots.count; i++) {
        plots.items[i].no_legend = true; /* the sentence above explains the marker */
        if (!alone)
            plot_draw(&plots.items[i],
                      area_cut_left(&area, area.width / (int)(plots.count - i) - 1));
        else if (i == (size_t)explorer->plot % plots.count)
            plot_draw(&plots.items[i], area);
        area_cut_left(&area, !alone);
    }
    plots_free(&plots);
}
