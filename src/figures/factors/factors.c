/* Lays out a fit's pools, terms and factors. */
#include "figures/factors/factors.h"

Plot figure_bin_axes(Term term, int bins) {
    Plot plot = {.x = {.label = term_info[term].name, .low = -0.5, .high = bins - 0.5}};
    for (int bin = 0; bin < bins; bin++)
        axis_add_bin(&plot.x, term_bin_start(term, bin));
    return plot;
}

Plot figure_factors(const Fit *fit, PoolTerm which, const Spec *changed) {
    Term term = which.term;
    int bins = term_estimates(fit, which)->bins;
    int first = factor_param(&fit->params.spec, which.pool, term, 0);
    double value[MAX_BINS], low[MAX_BINS], high[MAX_BINS], bent[MAX_BINS];
    bool any_bent = false, any_fitted = false;
    Plot plot = figure_bin_axes(term, bins);
    plot.y = (Axis){.label = "factor", .log = true, .low = 0.5, .high = 2};
    plot_title(&plot, "%s: %s", pool_option_name(which.pool, term_info[term].name).text,
               term == TERM_COLUMN ? fit->params.spec.column : term_info[term].meaning);
    for (int bin = 0; bin < bins; bin++) {
        FactorEstimate estimate = factor_estimate(fit, which.pool, term, bin);
        value[bin] = estimate.value;
        low[bin] = estimate.low;
        high[bin] = estimate.high;
        bent[bin] = bin && changed && changed->value[first + bin] != value[bin]
                        ? changed->value[first + bin]
                        : NAN;
        any_bent |= !isnan(bent[bin]);
        any_fitted |= low[bin] < high[bin];
        plot.y.low = fmin(plot.y.low, fmin(low[bin], bent[bin]) / 1.1);
        plot.y.high = fmax(plot.y.high, fmax(high[bin], bent[bin]) * 1.1);
    }
    plot_line(&plot, "1: no effect", STYLE_MEAN, (double[]){plot.x.low, plot.x.high},
              (double[]){1, 1}, 2);
    plot_intervals(&plot, any_fitted ? "fitted, 95%" : "given", STYLE_REAL, NULL, value, low, high,
                   bins);
    if (any_bent)
        plot_line(&plot, "changed", STYLE_RUN, NULL, bent, bins)->kind = SERIES_POINTS;
    return plot;
}

void figure_all_factors(const Fit *fit, const Spec *changed, Plots *out) {
    TermOrder order = terms_in_order(fit);
    for (int i = 0; i < order.count; i++)
        ARRAY_PUSH(*out, figure_factors(fit, order.item[i], changed));
}

static void add_interval_columns(Table *table, const char *head) {
    table_column(table, head, COLUMN_NUMBER);
    table_column(table, "95% from", COLUMN_NUMBER);
    table_column(table, "95% to", COLUMN_NUMBER);
}

static void describe_spread(Text *says, const Fit *fit) {
    FactorEstimate spread = spread_estimate(fit);
    if (!fit_is_estimated(fit, PARAM_SCHEME + SPREAD_PARAM))
        return;
    text_printf(says, "%sThe spread of the actions' inclination to reuse is %s (95%%: %s to %s).",
                says->count ? " " : "", format_fixed(spread.value, 2).text,
                format_fixed(spread.low, 2).text, format_fixed(spread.high, 2).text);
}

static void add_pool_table(const Fit *fit, Tables *out) {
    const Spec *spec = &fit->params.spec;
    if (!spec_has_several_pools(spec))
        return;
    Table table = {0};
    table_title(&table, "Where reused features come from");
    table_column(&table, "pool", COLUMN_TEXT);
    add_interval_columns(&table, "share");
    table_column(&table, "picks", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "one item for each", COLUMN_TEXT)->optional = 2;
    EACH_BIT(pool, spec_terms(spec).pools) {
        const PoolEstimates *estimates = &fit->factors.pool[pool];
        if (!estimates->filled)
            continue;
        table_text(&table, pool_info[pool].name);
        table_fixed(&table, estimates->share, 3);
        table_fixed(&table, estimates->low, 3);
        table_fixed(&table, estimates->high, 3);
        table_digits(&table, picks_estimate(fit, pool).value, 4);
        table_text(&table, pool_info[pool].item)->style = STYLE_DIM;
    }
    describe_pools(&table.sentence, fit);
    describe_spread(&table.sentence, fit);
    ARRAY_PUSH(*out, table);
}

static void describe_findings(Text *says, const Fit *fit, const TermOrder *order) {
    int found = 0, tested = 0;
    for (int i = 0; i < order->count; i++) {
        Effect effect = term_estimates(fit, order->item[i])->effect;
        tested += effect != EFFECT_UNTESTED;
        if (effect != EFFECT_FOUND)
            continue;
        describe_finding(says, fit, order->item[i]);
        text_add_char(says, '\n');
        found++;
    }
    if (found)
        text_printf(says, "%s the other terms equal, and is an association, not a cause.",
                    found > 1 ? "Each holds" : "That holds");
    else if (tested)
        text_add(says, "No term has an effect that holds.");
    describe_withheld(says, fit);
    describe_little_data(says, fit);
}

static void add_term_row(Table *table, const Fit *fit, PoolTerm which, bool ranked) {
    static const char *const effects[] = {[EFFECT_UNTESTED] = "held",
                                          [EFFECT_UNCLEAR] = "unclear",
                                          [EFFECT_FOUND] = "found",
                                          [EFFECT_FROM_TIES] = "tied dates",
                                          [EFFECT_FROM_TIME] = "time alone"};
    const TermEstimates *estimates = term_estimates(fit, which);
    double least = 1, most = 1;
    for (int bin = 1; bin < estimates->bins; bin++) {
        least = fmin(least, factor_estimate(fit, which.pool, which.term, bin).value);
        most = fmax(most, factor_estimate(fit, which.pool, which.term, bin).value);
    }
    table_text(table, pool_option_name(which.pool, term_info[which.term].name).text);
    if (ranked)
        table_fixed(table, estimates->lost, 1);
    table_integer(table, fitted_factor_count(fit, which));
    table_digits(table, least, 3);
    table_digits(table, most, 3);
    table_text(table, term_info[which.term].meaning)->style = STYLE_DIM;
    table_text(table, effects[estimates->effect])->style =
        estimates->effect == EFFECT_FOUND ? STYLE_GOOD : STYLE_DIM;
}

static Table term_table(const Fit *fit, const TermOrder *order) {
    bool ranked = !spec_has_several_pools(&fit->params.spec);
    Table table = {0};
    table_title(&table, ranked ? "Terms, by the log-likelihood lost without each" : "Terms");
    table_column(&table, "term", COLUMN_TEXT);
    if (ranked)
        table_column(&table, "lost", COLUMN_NUMBER);
    table_column(&table, "factors", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "least", COLUMN_NUMBER);
    table_column(&table, "most", COLUMN_NUMBER);
    table_column(&table, "meaning", COLUMN_TEXT)->optional = 2;
    table_column(&table, "effect", COLUMN_TEXT);
    for (int i = 0; i < order->count; i++)
        add_term_row(&table, fit, order->item[i], ranked);
    for (Term term = 0; term < TERM_COUNT; term++) {
        if (fit->factors.pool[POOL_LEARNED].term[term].bins == 1) {
            table_text(&table, term_info[term].name);
            table_remark(&table, STYLE_DIM, "no factor: these data have only its first bin");
        }
    }
    describe_findings(&table.sentence, fit, order);
    return table;
}

static void add_estimate(Table *table, Pool pool, const char *name, const char *bin, double reuses,
                         FactorEstimate estimate) {
    bool fitted = estimate.low < estimate.high;
    table_text(table, pool_option_name(pool, name).text);
    table_text(table, bin);
    table_integer(table, round(reuses));
    table_digits(table, estimate.value, 4)->style = fitted ? STYLE_PLAIN : STYLE_DIM;
    table_digits(table, fitted ? estimate.low : NAN, 4);
    table_digits(table, fitted ? estimate.high : NAN, 4);
}

static Table factor_table(const Fit *fit, const TermOrder *order) {
    const Spec *spec = &fit->params.spec;
    Table table = {.secondary = spec_has_several_pools(spec)};
    table_title(&table, "Factors");
    table_column(&table, "term", COLUMN_TEXT);
    table_column(&table, "bin", COLUMN_TEXT);
    table_column(&table, "reuses", COLUMN_NUMBER)->optional = 1;
    add_interval_columns(&table, "factor");
    EACH_BIT(pool, spec_terms(spec).pools) {
        add_estimate(&table, pool, "picks", "all", fit->factors.reuses[picks_param(spec, pool)],
                     picks_estimate(fit, pool));
    }
    for (const PoolTerm *which = order->item; which < order->item + order->count; which++)
        for (int bin = 0; bin < term_estimates(fit, *which)->bins; bin++)
            add_estimate(&table, which->pool, term_info[which->term].name,
                         factor_bin_label(fit, *which, bin).text,
                         factor_reuses(fit, which->pool, which->term, bin),
                         factor_estimate(fit, which->pool, which->term, bin));
    text_add(&table.sentence,
             "Each factor is against its term's first bin, so a first bin with few "
             "reuses widens all of the term's intervals.");
    return table;
}

void figure_factor_tables(const Fit *fit, Tables *out) {
    TermOrder order = terms_in_order(fit);
    add_pool_table(fit, out);
    if (!order.count)
        return;
    ARRAY_PUSH(*out, term_table(fit, &order));
    ARRAY_PUSH(*out, factor_table(fit, &order));
}
