/* Laying the comparison out; see compare_layout.h. */
#include "tui/screens/compare/compare_layout.h"

#include "figures/match.h"
#include "tui/widgets/overlay.h"

#include <string.h>

enum { WIDE = 150, TABLES_WIDTH = 88, GAP = 3, LEAST_PLOT_ROWS = 12, LEAST_TERMS_WIDTH = 34 };

/* The whole reason, for which a row has no room. */
static void describe_failure(Text *out, const CompareView *view) {
    const CandidateScheme *chosen =
        &view->candidates.all.items[view->order.items[view->list.selected]];
    const Error *problem = chosen->work ? &chosen->work->problem : NULL;
    if (problem && problem->kind != ERROR_NONE && problem->kind != ERROR_CANCELLED)
        text_printf(out, "%s failed: %s.\n", chosen->label, problem->message);
}

static void describe_selected(Text *out, const CompareView *view) {
    const CandidateScheme *chosen =
        &view->candidates.all.items[view->order.items[view->list.selected]];
    const Preset *preset = spec_preset(&chosen->spec);
    if (preset)
        text_printf(out, "%s: %s %s", chosen->label, preset->sentence, preset->formula);
    else if (!strcmp(chosen->label, chosen->name)) {
        text_printf(out, "%s: ", chosen->label);
        spec_add_formula(&chosen->spec, out);
    } else
        text_printf(out, "%s: %s", chosen->label, chosen->name);
}

/* Every candidate has a row; the sentence is about the ticked ones. */
static Table ranking_list(const CompareView *view, const Network *data) {
    const CandidateSchemes *candidates = &view->candidates;
    int count = (int)view->order.count;
    Scheme *rows = NEW(Scheme, count);
    Strings names = {0};
    for (int row = 0; row < count; row++) {
        int index = view->order.items[row];
        rows[row] = candidate_scheme(candidates, index);
        ARRAY_PUSH(names, format_string("[%c] %s", candidates->all.items[index].ticked ? 'x' : ' ',
                                        rows[row].name));
        rows[row].name = names.items[row];
    }
    Table table = figure_checked_ranking(data, rows, count);
    int ticked_count;
    Scheme *ticked = candidates_ticked(candidates, FOR_RANKING, &ticked_count);
    Table of_ticked = figure_checked_ranking(data, ticked, ticked_count);
    text_truncate(&table.sentence, 0);
    describe_failure(&table.sentence, view);
    text_add(&table.sentence, ticked_count ? text_string(&of_ticked.sentence)
                                           : "No scheme is ticked: x ticks the selected one.");
    if (table.sentence.count)
        text_add(&table.sentence, "\n");
    describe_selected(&table.sentence, view);
    table_free(&of_ticked);
    strings_free(&names);
    free(ticked);
    free(rows);
    return table;
}

/* The pane has drawn the ranking as a table; on its page, the list takes the place of the rows. */
static void draw_list(CompareView *view, const Table *ranking, Area area) {
    if (view->pane.top) {
        list_place(&view->list, table_rows(ranking), area_part(area, 0, 0, 0, 0));
        return;
    }
    area.height = MIN(area.height - 1, table_rows(ranking) + 2);
    area_fill(area, STYLE_PLAIN, " ");
    list_draw_table(&view->list, ranking, area);
}

/* The plot, and below it the indicators beside what the symbols mean. */
static void draw_side(const Plot *plot, const Table *indicators, const GlossaryEntry *terms,
                      Area area) {
    int width = MIN(table_width(indicators, area.grid->ascii), area.width);
    int rows = table_draw(indicators, area_part(area, 0, 0, width, 0));
    Area below = area_cut_bottom(&area, MIN(MAX(rows, area.height / 3), area.height / 2));
    table_draw(indicators, area_cut_left(&below, width));
    area_cut_left(&below, GAP);
    if (below.width >= LEAST_TERMS_WIDTH)
        pane_fill_with_terms(terms, below);
    area_cut_bottom(&area, 1);
    plot_draw(plot, area);
}

void compare_draw(CompareView *view, const Network *data, const GlossaryEntry *terms, Area area) {
    int count;
    Scheme *schemes = candidates_ticked(&view->candidates, FOR_SCREEN, &count);
    Plot plots[] = {figure_scheme_edges(data, schemes, count, view->log),
                    figure_scheme_features(data, schemes, count)};
    Table indicators = figure_indicators(data, schemes, count);
    int indicator_rows = table_draw(&indicators, area_part(area, 0, 0, area.width / 3, 0));
    bool wide = area.width >= WIDE && area.height >= MAX(2 * indicator_rows, 2 * LEAST_PLOT_ROWS);

    Tables tables = {0};
    int places[] = {0, 1, 1, 1, 0}; /* in the pane, of each table that can be wanted */
    ARRAY_PUSH(tables, ranking_list(view, data));
    if (schemes_are_checked(schemes, count)) {
        ARRAY_PUSH(tables, figure_scheme_traits(schemes, count));
        ARRAY_PUSH(tables, figure_scheme_estimates(schemes, count));
        if (!wide) {
            ARRAY_PUSH(tables, figure_indicators(data, schemes, count));
            places[2] = (int)tables.count;
        }
        ARRAY_PUSH(tables, figure_agreement(data, schemes, count));
        match_heads_in_words(&tables.items[tables.count - 1]);
        places[3] = (int)tables.count;
        tables_add_if_filled(&tables, figure_intervals(data, schemes, count));
        tables_add_if_filled(&tables, figure_scheme_columns(schemes, count));
    }
    places[EDGES_PLOT] = wide ? 0 : (int)tables.count + 1;
    view->pane.wanted = places[CLAMP(view->wanted_table, 0, EDGES_PLOT)];

    if (wide) {
        Area side = area_cut_right(&area, area.width - TABLES_WIDTH - GAP);
        area_cut_right(&area, GAP);
        draw_side(plots, &indicators, terms, side);
    }
    pane_draw(&view->pane, (PaneContent){&tables, plots + wide, (int)COUNT(plots) - wide}, "Right",
              area);
    draw_list(view, tables.items, area);
    tables_free(&tables);
    table_free(&indicators);
    for (size_t i = 0; i < COUNT(plots); i++)
        plot_free(&plots[i]);
    free(schemes);
}
