#include "tui/screens/factors/factors_draw.h"

#include "figures/degrees.h"
#include "figures/factors/learned.h"

enum {
    LIST_WIDTH = 28,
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
    LearnedFactors now;
    TermSet available, on;
    Term term;
    int bin; /* 0 if the term has no factor */
} FactorsView;

static const char *history_label(int which) {
    return which == HISTORY_REAL ? "data" : which == HISTORY_BEFORE ? "run before" : "model";
}

static bool is_changed(const FactorsView *view, Term term, int bin) {
    return view->now.factor[term][bin] != learned_factor_estimate(view->fit, term, bin).value;
}

static void draw_terms(const FactorsView *view, bool wide, Area area) {
    Table table = {0};
    table_column(&table, "term", COLUMN_TEXT);
    table_column(&table, "state", COLUMN_TEXT);
    if (view->data)
        table_column(&table, "lost", COLUMN_NUMBER);
    if (wide)
        table_column(&table, "meaning", COLUMN_TEXT);
    for (Term term = 0; term < TERM_COUNT; term++) {
        const TermEstimates *estimates = &view->fit->learned.term[term];
        bool on = view->on & TERM_BIT(term), changed = false;
        for (int bin = 1; bin < estimates->bins; bin++)
            changed |= is_changed(view, term, bin);
        table_text(&table, term_info[term].name)->style = on ? STYLE_PLAIN : STYLE_DIM;
        table_text(&table, !(view->available & TERM_BIT(term)) ? "no data"
                           : !on                               ? "off"
                           : changed                           ? "changed"
                                                               : "on")
            ->style = !on       ? STYLE_DIM
                      : changed ? STYLE_RUN
                                : STYLE_PLAIN;
        if (view->data)
            table_number(&table, estimates->lost,
                         isnan(estimates->lost) ? (NumberText){"-"}
                                                : format_count(fmax(round(estimates->lost), 0)));
        if (wide)
            table_text(&table, term_info[term].meaning)->style = STYLE_DIM;
    }
    list_draw_table(&view->page->list, &table, area);
    table_free(&table);
}

static void say_why_no_factor(const FactorsView *view, Term term, Text *says) {
    Error err;
    if (view->data && !learned_term_supported(term, &view->data->teams, &err))
        text_printf(says, "Here %s.", err.message);
    else if (!(view->on & TERM_BIT(term)))
        text_printf(says, "%s is off: x switches it on.\n\nIt lets reuse depend on: %s.",
                    term_info[term].name, term_info[term].meaning);
    else if (view->fit->learned.term[term].bins)
        text_printf(says, "These data have only the first bin of %s.", term_info[term].name);
}

static void draw_factors(const FactorsView *view, Term term, bool legend, Area area) {
    if (view->fit->learned.term[term].bins < 2) {
        Text says = {0};
        say_why_no_factor(view, term, &says);
        draw_notice(area, text_string(&says));
        text_free(&says);
        return;
    }
    Plot plot = figure_factors(view->fit, term, &view->now);
    plot.no_legend = !legend;
    if (term == view->term)
        plot_marker(&plot, NULL, view->bin);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void draw_selected(const FactorsView *view, Area *area) {
    if (!view->bin)
        return;
    Term term = view->term;
    BinLabel label = learned_bin_label(view->fit, term, view->bin);
    FactorEstimate estimate = learned_factor_estimate(view->fit, term, view->bin);
    double now = view->now.factor[term][view->bin];
    bool changed = is_changed(view, term, view->bin);
    Area line = area_cut_top(area, 1);
    int x = area_printf(line, 0, 0, STYLE_ACCENT, "%s %s: %s", term_info[term].name, label.text,
                        format_digits(now, 3).text);
    x = area_text(line, x, 0, changed ? STYLE_RUN : STYLE_REAL, changed ? " (*)" : " (o)");
    if (view->data) {
        double reuses = view->fit->learned.term[term].reuses[view->bin];
        x = area_text(line, x, 0, STYLE_PLAIN, "  fitted");
        if (changed)
            x = area_printf(line, x, 0, STYLE_PLAIN, " %s", format_digits(estimate.value, 3).text);
        area_printf(line, x, 0, STYLE_PLAIN, " from %s reuse%s; 95%%: %s to %s",
                    format_count(reuses).text, plural(reuses), format_digits(estimate.low, 3).text,
                    format_digits(estimate.high, 3).text);
    }
    Text says = {0};
    describe_factor(&says, term, label, now);
    cut_wrapped(area, STYLE_PLAIN, text_string(&says));
    text_free(&says);
}

static double share_in(const FactorsView *view, int which, int bin) {
    return reuse_share(&view->page->effect.reuses[which], view->term, bin,
                       bin + 1 == view->fit->learned.term[view->term].bins);
}

static void say_effect(const FactorsView *view, Text *says) {
    const RunEffect *effect = &view->page->effect;
    if (!spec_is_learned(view->running))
        text_printf(says, "This run has the weights %s: f runs it with these factors.",
                    spec_name(view->running).text);
    else if (!effect->has[HISTORY_BEFORE])
        text_add(says, "+ and - change the factor, and the run follows on the same dice.");
    else if (!effect->first_change)
        text_add(says, "On the same dice, no cell has changed.");
    else
        text_printf(says, "On the same dice, %s cell%s gained and %s lost, from action %d on.",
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
    table_column(&table, "mean O", COLUMN_NUMBER);
    table_column(&table, "used once", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "top degree", COLUMN_NUMBER)->optional = 1;
    if (view->bin)
        table_column(&table, "in this bin", COLUMN_NUMBER);
    for (int which = 0; which < HISTORY_COUNT; which++) {
        const ReuseCounts *counts = &effect->reuses[which];
        if (!effect->has[which])
            continue;
        table_text(&table, history_label(which))->style = history_styles[which];
        table_fixed(&table, counts->O_mean, 2);
        add_percent(&table, counts->used_once);
        table_number(&table, counts->top_degree, format_count(counts->top_degree));
        if (view->bin)
            add_percent(&table, share_in(view, which, view->bin));
    }
    area_cut_top(area, table_draw(&table, *area));
    table_free(&table);
    Text says = {0};
    say_effect(view, &says);
    cut_wrapped(area, spec_is_learned(view->running) ? STYLE_PLAIN : STYLE_ACCENT,
                text_string(&says));
    text_free(&says);
}

static void draw_effect_plots(const FactorsView *view, Area area) {
    const RunEffect *effect = &view->page->effect;
    if (!view->page->counted)
        return;
    int bins = view->fit->learned.term[view->term].bins;
    Plot shares = figure_bin_axes(view->term, bins), degrees = degrees_axes();
    plot_title(&shares, "Reuses by %s", term_info[view->term].name);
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
    Table table = {0};
    table_column(&table, term_info[view->term].name, COLUMN_TEXT);
    table_column(&table, "factor", COLUMN_NUMBER);
    for (int i = 0; view->data && i < 4; i++)
        table_column(&table, (const char *[]){"fitted", "95% from", "95% to", "reuses"}[i],
                     COLUMN_NUMBER);
    const TermEstimates *estimates = &view->fit->learned.term[view->term];
    for (int bin = 0; bin < estimates->bins; bin++) {
        FactorEstimate estimate = learned_factor_estimate(view->fit, view->term, bin);
        table_text(&table, learned_bin_label(view->fit, view->term, bin).text)->style =
            bin == view->bin ? STYLE_ACCENT | STYLE_SELECTED : STYLE_PLAIN;
        table_digits(&table, view->now.factor[view->term][bin], 3)->style =
            is_changed(view, view->term, bin) ? STYLE_RUN : STYLE_PLAIN;
        if (!view->data)
            continue;
        table_digits(&table, estimate.value, 3);
        table_digits(&table, bin ? estimate.low : NAN, 3);
        table_digits(&table, bin ? estimate.high : NAN, 3);
        table_number(&table, estimates->reuses[bin], format_count(estimates->reuses[bin]));
    }
    return table;
}

static void draw_large(const FactorsView *view, Area area) {
    Area side = area_cut_left(&area, SIDE_WIDTH + (area.width >= SIDE_WIDTH + GRID_WIDTH + 10) * 8);
    area_cut_left(&area, 2);
    draw_terms(view, true, area_cut_top(&side, TERM_COUNT + 2));
    area_cut_left(&side, 1);
    draw_selected(view, &side);
    area_cut_top(&side, view->bin > 0);
    draw_effect(view, &side);
    area_cut_top(&side, 1);
    Text little = {0};
    if (describe_little_data(&little, view->fit)) {
        cut_wrapped(&side, STYLE_WARNING, text_string(&little));
        area_cut_top(&side, 1);
    }
    text_free(&little);
    if (view->bin)
        draw_if_room(bins_table(view), &side);
    pane_fill_with_terms(factors_screen.terms, side);

    bool all = area.width >= GRID_WIDTH && area.height >= GRID_HEIGHT;
    draw_effect_plots(view, area_cut_bottom(&area, area.height / (all ? 3 : 2) - all));
    if (!all) {
        draw_factors(view, view->term, true, area);
        return;
    }
    int width = area.width / GRID_COLUMNS, height = area.height * GRID_COLUMNS / TERM_COUNT;
    for (int term = 0; term < TERM_COUNT; term++)
        draw_factors(view, term, false,
                     area_part(area, term % GRID_COLUMNS * width, term / GRID_COLUMNS * height,
                               width - 2, height - 1));
}

static void draw_small(const FactorsView *view, Area area) {
    int below = area.height >= TERM_COUNT + EFFECT_ROWS + 4 ? EFFECT_ROWS + 3 : 1;
    Area top = area_cut_top(&area, area.height - below), left = area_cut_left(&top, LIST_WIDTH);
    draw_terms(view, false, area_cut_top(&left, TERM_COUNT + 1));
    Text little = {0};
    if (describe_little_data(&little, view->fit))
        area_printf(left, 1, 0, STYLE_WARNING, "Little data: %s reuse%s",
                    format_count(view->fit->learned.reuses).text,
                    plural(view->fit->learned.reuses));
    else if (view->data && left.height >= 2)
        area_wrap(area_part(left, 1, 0, left.width - 1, 2), STYLE_DIM,
                  "lost: in log-likelihood, without the term");
    text_free(&little);
    area_cut_left(&top, 1);
    draw_factors(view, view->term, top.height > 14, top);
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
    Spec spec = factors_spec(explorer);
    FactorsView view = {.page = page,
                        .fit = page->fit,
                        .data = session_data(&explorer->session),
                        .running = &explorer->session.given.spec,
                        .now = learned_factors(&spec),
                        .available = factors_available(explorer),
                        .on = factors_terms(explorer),
                        .term = factors_term(page),
                        .bin = factors_bin(page)};
    if (learned_terms(&page->fit->params.spec) != learned_terms(&page->asked))
        view.now = learned_factors(&page->fit->params.spec); /* its successor is on the way */
    (area.width >= LARGE_WIDTH && area.height >= LARGE_HEIGHT ? draw_large : draw_small)(&view,
                                                                                         area);
}
