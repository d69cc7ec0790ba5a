/* Draws the view of factors, small and large. */
#include "tui/screens/factors/factors_draw.h"

#include "figures/degrees.h"
#include "figures/factors/factors.h"
#include "stats/indicators.h"

#include <string.h>

enum {
    LIST_WIDTH = 35,
    LIST_ROWS = 9 /* at least */,
    EFFECT_ROWS = HISTORY_COUNT + 2,
    SIDE_WIDTH = 62, /* of the text beside the plots, on a large terminal */
    LARGE_WIDTH = 110,
    LARGE_HEIGHT = 32,
    GRID_WIDTH = 108, /* the room that all the terms' plots need */
    GRID_HEIGHT = 42,
    GRID_COLUMNS = 3
};

static const Style history_styles[HISTORY_COUNT] = {STYLE_REAL, STYLE_PREVIOUS, STYLE_RUN};

/* What every part reads. */
typedef struct {
    FactorsPage *page;
    const Fit *fit;
    const Network *data; /* or NULL */
    const Spec *running; /* the run's weights */
    Spec now;
    FactorRow row;
    PoolTerm term; /* if the row is one */
    int bin;       /* 0 unless it has a factor */
    const Explorer *explorer;
} FactorsView;

static const char *history_label(int which) {
    return which == HISTORY_REAL ? "data" : which == HISTORY_BEFORE ? "run before" : "model";
}

static bool is_changed(const FactorsView *view, int param) {
    return view->now.value[param] != view->fit->params.spec.value[param];
}

static int bins_of(const FactorsView *view, FactorRow row) {
    return row.term < TERM_COUNT ? view->fit->factors.pool[row.pool].term[row.term].bins : 0;
}

static bool is_on(const FactorsView *view, FactorRow row) {
    if (row.pool == POOL_COUNT)
        return view->now.value[SPREAD_PARAM] > 0;
    return view->now.value[picks_param(&view->now, row.pool)] > 0 &&
           (row.term == TERM_COUNT ||
            spec_terms(&view->page->asked).terms[row.pool] & TERM_BIT(row.term));
}

static void add_state(Table *table, const FactorsView *view, FactorRow row) {
    Error ignored;
    bool available = factors_available(view->explorer, row, &ignored);
    bool on = available && is_on(view, row), changed = false;
    if (row.term == TERM_COUNT)
        changed = is_changed(view, row.pool < POOL_COUNT ? picks_param(&view->now, row.pool)
                                                         : SPREAD_PARAM);
    for (int bin = 1; bin < bins_of(view, row); bin++)
        changed |= is_changed(view, factor_param(&view->now, row.pool, row.term, bin));
    TermName name = factor_row_name(row);
    table_text(table, strcmp(name.text, "circle") ? name.text : "partners (circle)")->style =
        on ? STYLE_PLAIN : STYLE_DIM;
    table_text(table, !available ? "no data"
                      : !on      ? "off"
                      : changed  ? "changed"
                                 : "on")
        ->style = changed ? STYLE_RUN
                  : on    ? STYLE_PLAIN
                          : STYLE_DIM;
}

static void draw_rows(const FactorsView *view, bool wide, Area area) {
    FactorsPage *page = view->page;
    bool ranked = view->data && !page->mixture;
    Table table = {0};
    table_column(&table, page->mixture ? "mixture" : "learned", COLUMN_TEXT);
    table_column(&table, "state", COLUMN_TEXT);
    if (ranked)
        table_column(&table, "lost", COLUMN_NUMBER);
    if (wide)
        table_column(&table, "meaning", COLUMN_TEXT);
    for (int i = 0; i < page->rows.count; i++) {
        FactorRow row = page->rows.item[i];
        add_state(&table, view, row);
        if (ranked) {
            double lost =
                bins_of(view, row) ? view->fit->factors.pool[row.pool].term[row.term].lost : NAN;
            table_number(&table, lost,
                         isnan(lost) ? (NumberText){"-"} : format_count(fmax(round(lost), 0)));
        }
        if (wide)
            table_text(&table, row.term < TERM_COUNT   ? term_info[row.term].meaning
                               : row.pool < POOL_COUNT ? pool_info[row.pool].source
                                                       : "how far actions differ in size")
                ->style = STYLE_DIM;
    }
    list_draw_table(&page->lists[page->mixture], &table, area);
    table_free(&table);
}

static void say_why_no_factor(const FactorsView *view, FactorRow row, Text *says) {
    Error err;
    TermName name = factor_row_name(row);
    if (!factors_available(view->explorer, row, &err))
        text_printf(says, "Here %s.", err.message);
    else if (bins_of(view, row))
        text_printf(says, "These data have only the first bin of %s.", name.text);
    else if (!is_on(view, row))
        text_printf(says, "%s is off: x switches it on.\n\nIt lets reuse depend on: %s.", name.text,
                    term_info[row.term].meaning);
}

/* A bar for each pool's share of the reuses: in the data, and below that in the model. */
static void draw_shares(const FactorsView *view, Area area) {
    static const int sides[] = {HISTORY_REAL, HISTORY_NOW};
    area_text(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, "Where reused features come from");
    int lines = 1 + (view->data != NULL), pools = __builtin_popcount(mixture_family.pools);
    bool titled = area.height >= pools * (lines + 1), spaced = area.height >= pools * (lines + 2);
    EACH_BIT(pool, view->page->counted ? mixture_family.pools : 0) {
        Style style = pool == view->row.pool ? STYLE_ACCENT | STYLE_BOLD : STYLE_PLAIN;
        const char *name = pool == POOL_CIRCLE ? "partners" : pool_info[pool].name;
        area_cut_top(&area, spaced);
        if (titled)
            area_text(area_cut_top(&area, 1), 0, 0, style, pool_info[pool].source);
        for (int i = 2 - lines; i < 2; i++) {
            const ReuseCounts *counts = &view->page->reuses[sides[i]];
            double share = counts->total > 0 ? counts->in_pool[pool] / counts->total : 0;
            Area line = area_cut_top(&area, 1);
            area_text(area_cut_left(&line, titled ? 2 : 9), 0, 0, style,
                      titled || i > 2 - lines ? "" : name);
            area_printf(area_cut_left(&line, 13), 0, 0, history_styles[sides[i]],
                        counts->total > 0 ? "%-5s %5s%%" : "%-5s%.0s", history_label(sides[i]),
                        format_fixed(100 * share, 1).text);
            area_bar(line, history_styles[sides[i]], share);
        }
    }
}

static void draw_factors(const FactorsView *view, FactorRow row, bool legend, Area area) {
    if (row.term == TERM_COUNT) {
        draw_shares(view, area);
        return;
    }
    if (bins_of(view, row) < 2) {
        Text says = {0};
        say_why_no_factor(view, row, &says);
        draw_notice(area, text_string(&says));
        text_free(&says);
        return;
    }
    Plot plot = figure_factors(view->fit, (PoolTerm){row.pool, row.term}, &view->now);
    plot.no_legend = !legend;
    if (row.pool == view->row.pool && row.term == view->row.term)
        plot_marker(&plot, NULL, view->bin);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void say_selected(const FactorsView *view, double now, Text *says) {
    FactorRow row = view->row;
    if (view->bin) {
        describe_factor(says, view->fit, view->term, view->bin, 0, now);
        Effect effect = term_estimates(view->fit, view->term)->effect;
        if (effect > EFFECT_UNTESTED && effect != EFFECT_FOUND)
            text_add(says, " In the data, this term has no effect that holds.");
        else if (effect == EFFECT_FOUND && term_info[row.term].other)
            text_printf(says, " %s.", term_info[row.term].other);
    } else if (row.pool == POOL_COUNT) {
        text_add(says, "Each action multiplies its picks by a random number with mean 1. The "
                       "spread is that number's standard deviation.");
    } else if (view->fit->factors.pool[row.pool].share > 0) {
        const PoolEstimates *pool = &view->fit->factors.pool[row.pool];
        text_printf(says, "In the data, %s%% of reuses come from %s (95%%: %s to %s%%).",
                    format_digits(100 * pool->share, 2).text, pool_info[row.pool].source,
                    format_digits(100 * pool->low, 2).text,
                    format_digits(100 * pool->high, 2).text);
    } else {
        text_printf(says, "The mean number of features that an action picks from %s.",
                    pool_info[row.pool].source);
    }
}

static void draw_selected(const FactorsView *view, Area *area) {
    FactorRow row = view->row;
    int param = factors_param(view->page);
    if (param < 0)
        return;
    FactorEstimate estimate = view->bin ? factor_estimate(view->fit, row.pool, row.term, view->bin)
                              : row.pool < POOL_COUNT ? picks_estimate(view->fit, row.pool)
                                                      : spread_estimate(view->fit);
    double now = view->now.value[param];
    bool changed = is_changed(view, param);
    Area line = area_cut_top(area, 1);
    int x = area_printf(line, 0, 0, STYLE_ACCENT, "%s%s%s: %s", factor_row_name(row).text,
                        row.pool < POOL_COUNT ? " " : "",
                        view->bin ? factor_bin_label(view->fit, view->term, view->bin).text
                        : row.pool < POOL_COUNT ? "picks"
                                                : "",
                        format_digits(now, 3).text);
    if (view->data) {
        x = area_text(line, x, 0, STYLE_PLAIN, "  fitted");
        if (changed)
            x = area_printf(line, x, 0, STYLE_PLAIN, " %s", format_digits(estimate.value, 3).text);
        double reuses = round(view->fit->factors.reuses[param]);
        if (row.pool < POOL_COUNT)
            x = area_printf(line, x, 0, STYLE_PLAIN, " from %s reuse%s", format_count(reuses).text,
                            plural(reuses));
        area_printf(line, x, 0, STYLE_PLAIN, "; 95%%: %s to %s",
                    format_digits(estimate.low, 3).text, format_digits(estimate.high, 3).text);
    }
    Text says = {0};
    say_selected(view, now, &says);
    cut_wrapped(area, STYLE_PLAIN, text_string(&says));
    text_free(&says);
}

static double share_in(const FactorsView *view, int which, int bin) {
    const ReuseCounts *counts = &view->page->reuses[which];
    if (view->row.term == TERM_COUNT)
        return counts->in_pool[view->row.pool] / counts->total;
    return reuse_share(counts, view->row.pool, view->row.term, bin,
                       bin + 1 == bins_of(view, view->row));
}

static void say_effect(const FactorsView *view, Text *says) {
    const RunEffect *effect = &view->page->effect;
    if (!spec_has_factors(view->running))
        text_printf(says, "The model has the weights %s: f runs it with these factors.",
                    spec_name(view->running).text);
    else if (!effect->has[HISTORY_BEFORE])
        text_add(says, "+ and - change the value, x switches it off, and the run follows.");
    else if (!effect->first_change)
        text_add(says, "With the same random numbers, no cell has changed.");
    else
        text_printf(says, "Same random numbers: %s cell%s gained and %s lost, from action %d on.",
                    format_count((double)effect->gained).text, plural((double)effect->gained),
                    format_count((double)effect->lost).text, effect->first_change);
}

static void add_percent(Table *table, double share) {
    NumberText shown = format_fixed(100 * share, 1);
    char *text = format_string("%s%s", shown.text, isnan(share) ? "" : "%");
    table_text(table, text);
    free(text);
}

static void draw_effect(const FactorsView *view, Area *area) {
    const RunEffect *effect = &view->page->effect;
    if (!view->page->counted)
        return;
    Table table = {0};
    char *head = format_string("to t = %d", effect->steps);
    table_column(&table, head, COLUMN_TEXT);
    free(head);
    table_column(&table, "old per action", COLUMN_NUMBER);
    table_column(&table, "used once", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "top degree", COLUMN_NUMBER)->optional = 1;
    bool with_share = view->bin || (view->row.term == TERM_COUNT && view->row.pool < POOL_COUNT);
    if (with_share)
        table_column(&table, "reuses here", COLUMN_NUMBER);
    for (int which = 0; which < HISTORY_COUNT; which++) {
        const double *trait = effect->traits[which].value;
        if (!effect->has[which])
            continue;
        table_text(&table, history_label(which))->style = history_styles[which];
        table_fixed(&table, effect->traits[which].O_mean, 2);
        add_percent(&table, trait[INDICATOR_USED_ONCE]);
        table_number(&table, trait[INDICATOR_TOP_DEGREE],
                     format_count(trait[INDICATOR_TOP_DEGREE]));
        if (with_share)
            add_percent(&table, share_in(view, which, view->bin));
    }
    area_cut_top(area, table_draw(&table, *area));
    table_free(&table);
    Text says = {0};
    say_effect(view, &says);
    cut_wrapped(area, spec_has_factors(view->running) ? STYLE_PLAIN : STYLE_ACCENT,
                text_string(&says));
    text_free(&says);
}

static void draw_effect_plots(const FactorsView *view, Area area) {
    const RunEffect *effect = &view->page->effect;
    if (!view->page->counted)
        return;
    int bins = bins_of(view, view->row);
    Plot shares = figure_bin_axes(view->bin ? view->row.term : TERM_DEGREE, bins);
    Plot degrees = degrees_axes();
    plot_title(&shares, "Reuses by %s", factor_row_name(view->row).text);
    shares.y.label = "share";
    for (int which = 0; which < HISTORY_COUNT; which++) {
        if (!effect->has[which])
            continue;
        double share[MAX_BINS];
        for (int bin = 0; bin < bins; bin++)
            share[bin] = share_in(view, which, bin);
        plot_line(&shares, history_label(which), history_styles[which], NULL, share, bins);
        degrees_add(&degrees, history_label(which), history_styles[which], &effect->degrees[which]);
    }
    if (view->bin && area.width >= GRID_WIDTH) {
        plot_draw_pair(shares, degrees, area);
        return;
    }
    plot_draw(view->bin ? &shares : &degrees, area);
    plot_free(&shares);
    plot_free(&degrees);
}

/* Whole, or not at all. */
static void draw_if_room(Table table, Area *area) {
    int rows = table_draw(&table, area_part(*area, 0, 0, area->width, 0));
    if (rows <= area->height)
        table_draw(&table, area_cut_top(area, rows + 1));
    table_free(&table);
}

static Table bins_table(const FactorsView *view) {
    PoolTerm which = view->term;
    Table table = {0};
    table_column(&table, term_info[which.term].name, COLUMN_TEXT);
    table_column(&table, "factor", COLUMN_NUMBER);
    for (int i = 0; view->data && i < 4; i++)
        table_column(&table, (const char *[]){"fitted", "95% from", "95% to", "reuses"}[i],
                     COLUMN_NUMBER);
    for (int bin = 0; bin < bins_of(view, view->row); bin++) {
        FactorEstimate estimate = factor_estimate(view->fit, which.pool, which.term, bin);
        int param = factor_param(&view->now, which.pool, which.term, bin);
        table_text(&table, factor_bin_label(view->fit, which, bin).text)->style =
            bin == view->bin ? STYLE_ACCENT | STYLE_SELECTED : STYLE_PLAIN;
        table_digits(&table, bin ? view->now.value[param] : 1, 3)->style =
            bin && is_changed(view, param) ? STYLE_RUN : STYLE_PLAIN;
        if (!view->data)
            continue;
        table_digits(&table, estimate.value, 3);
        table_digits(&table, bin ? estimate.low : NAN, 3);
        table_digits(&table, bin ? estimate.high : NAN, 3);
        double reuses = round(factor_reuses(view->fit, which.pool, which.term, bin));
        table_number(&table, reuses, format_count(reuses));
    }
    return table;
}

/* The plots of all the selected pool's terms; under mixture, after the pools' shares. */
static void draw_grid(const FactorsView *view, Area area) {
    const FactorRows *rows = &view->page->rows;
    Pool pool = view->row.pool < POOL_COUNT ? view->row.pool : POOL_EVERYONE;
    FactorRows shown = {0};
    for (int i = 0; i < rows->count; i++)
        if (rows->item[i].pool == pool)
            shown.item[shown.count++] = rows->item[i];
    int columns = shown.count <= 4 ? 2 : GRID_COLUMNS, lines = (shown.count - 1) / columns + 1;
    int width = area.width / columns, height = area.height / lines;
    for (int i = 0; i < shown.count; i++)
        draw_factors(
            view, shown.item[i], false,
            area_part(area, i % columns * width, i / columns * height, width - 2, height - 1));
}

static void draw_large(const FactorsView *view, Area area) {
    Area side = area_cut_left(&area, SIDE_WIDTH + (area.width >= SIDE_WIDTH + GRID_WIDTH + 10) * 8);
    area_cut_left(&area, 2);
    draw_rows(view, true, area_cut_top(&side, view->page->rows.count + 1));
    area_cut_top(&side, 1);
    area_cut_left(&side, 1);
    draw_selected(view, &side);
    area_cut_top(&side, factors_param(view->page) >= 0);
    draw_effect(view, &side);
    area_cut_top(&side, 1);
    Text doubts = {0};
    if (describe_little_data(&doubts, view->fit) + describe_withheld(&doubts, view->fit) &&
        wrapped_height(side, side.width, text_string(&doubts)) <= side.height) {
        cut_wrapped(&side, STYLE_WARNING, text_string(&doubts));
        area_cut_top(&side, 1);
    }
    text_free(&doubts);
    if (view->bin)
        draw_if_room(bins_table(view), &side);
    pane_fill_with_terms(factors_screen.terms, side);

    bool all = area.width >= GRID_WIDTH && area.height >= GRID_HEIGHT;
    draw_effect_plots(view, area_cut_bottom(&area, area.height / (all ? 3 : 2) - all));
    if (all)
        draw_grid(view, area);
    else
        draw_factors(view, view->row, true, area);
}

static void draw_small(const FactorsView *view, Area area) {
    int below = area.height >= LIST_ROWS + EFFECT_ROWS + 4 ? EFFECT_ROWS + 3 : 1;
    Area top = area_cut_top(&area, area.height - below), left = area_cut_left(&top, LIST_WIDTH);
    draw_rows(view, false, area_cut_top(&left, view->page->rows.count + 1));
    Text little = {0};
    if (describe_little_data(&little, view->fit))
        area_printf(left, 1, 0, STYLE_WARNING, "Little data: %s reuse%s",
                    format_count(view->fit->factors.all_reuses).text,
                    plural(view->fit->factors.all_reuses));
    else if (view->data && !view->page->mixture && left.height >= 2)
        area_wrap(area_part(left, 1, 0, left.width - 1, 2), STYLE_DIM,
                  "lost: in log-likelihood, without the term");
    text_free(&little);
    area_cut_left(&top, 1);
    draw_factors(view, view->row, top.height > 14, top);
    Area text = area_cut_top(&area, 3);
    draw_selected(view, &text);
    draw_effect(view, &area);
}

void factors_draw(Explorer *explorer, Area area) {
    FactorsPage *page = factors_page(explorer);
    if (!page->fit) {
        if (page->fitting)
            derived_or_notice(page->fitting, area);
        return;
    }
    FactorRow row = factors_row(page);
    FactorsView view = {.page = page,
                        .fit = page->fit,
                        .data = session_data(&explorer->session),
                        .running = &explorer->session.given.spec,
                        .now = factors_spec(explorer),
                        .row = row,
                        .term = {row.pool, row.term},
                        .bin = factors_bin(page),
                        .explorer = explorer};
    (area.width >= LARGE_WIDTH && area.height >= LARGE_HEIGHT ? draw_large : draw_small)(&view,
                                                                                         area);
}
