#include "figures/factors/factors.h"

#include <string.h>

enum { FINDINGS = 3, ENOUGH_REUSES = 50 /* for each fitted factor */ };

BinLabel learned_bin_label(const Fit *fit, Term term, int bin) {
    return term_bin_label(term, bin, bin && bin + 1 == fit->learned.term[term].bins);
}

Plot figure_bin_axes(Term term, int bins) {
    Plot plot = {.x = {.label = term_info[term].name, .low = -0.5, .high = bins - 0.5}};
    for (int bin = 0; bin < bins; bin++)
        axis_add_bin(&plot.x, term_bin_start(term, bin));
    return plot;
}

Plot figure_factors(const Fit *fit, Term term, const LearnedFactors *changed) {
    int bins = fit->learned.term[term].bins;
    double value[MAX_BINS], low[MAX_BINS], high[MAX_BINS], bent[MAX_BINS];
    bool any_bent = false, any_fitted = false;
    Plot plot = figure_bin_axes(term, bins);
    plot.y = (Axis){.label = "factor", .log = true, .low = 0.5, .high = 2};
    plot_title(&plot, "%s: %s", term_info[term].name, term_info[term].meaning);
    for (int bin = 0; bin < bins; bin++) {
        FactorEstimate estimate = learned_factor_estimate(fit, term, bin);
        value[bin] = estimate.value;
        low[bin] = estimate.low;
        high[bin] = estimate.high;
        bent[bin] =
            changed && changed->factor[term][bin] != value[bin] ? changed->factor[term][bin] : NAN;
        any_bent |= !isnan(bent[bin]);
        any_fitted |= low[bin] < high[bin];
        plot.y.low = fmin(plot.y.low, fmin(low[bin], bent[bin]) / 1.1);
        plot.y.high = fmax(plot.y.high, fmax(high[bin], bent[bin]) * 1.1);
    }
    plot_line(&plot, "no effect", STYLE_MEAN, (double[]){plot.x.low, plot.x.high}, (double[]){1, 1},
              2);
    plot_intervals(&plot, any_fitted ? "fitted, 95%" : "given", STYLE_REAL, NULL, value, low, high,
                   bins);
    if (any_bent)
        plot_line(&plot, "changed", STYLE_RUN, NULL, bent, bins)->kind = SERIES_POINTS;
    return plot;
}

void figure_all_factors(const Fit *fit, const LearnedFactors *changed, Plots *out) {
    Term order[TERM_COUNT];
    for (int i = 0, count = learned_terms_in_order(fit, order); i < count; i++)
        ARRAY_PUSH(*out, figure_factors(fit, order[i], changed));
}

void describe_factor(Text *says, Term term, BinLabel bin, double factor) {
    static const struct {
        const char *before, *after, *against;
    } phrases[TERM_COUNT] = {
        [TERM_DEGREE] = {"A feature with ", " uses", ", for each use, as one used once"},
        [TERM_IDLE] = {"A feature last used ", " actions ago", " as one used in the last 3"},
        [TERM_AGE] = {"A feature born ", " actions ago", " as one born in the last 3"},
        [TERM_OWN] = {"A feature with ", " by one team member", " as one new to the team"},
        [TERM_CIRCLE] = {"A feature new to the team but used by a past partner", NULL,
                         " as one that no partner used"},
        [TERM_TIME] = {"Actions ", "", " as the first 3"},
        [TERM_PUBS] = {"Teams whose busiest member has ", " before", " as newcomers"},
        [TERM_TEAM_SIZE] = {"Teams of ", "", " as lone agents"},
        [TERM_FOLLOWERS] = {"Teams with ", " followers", " as those with under 10"}};
    text_add(says, phrases[term].before);
    if (phrases[term].after)
        text_add(says, bin.text);
    if (term == TERM_OWN || term == TERM_PUBS)
        text_printf(says, " %s%s", term == TERM_OWN ? "use" : "action", bin.text[1] ? "s" : "");
    NumberText times = format_digits(factor, factor < 2 && factor > 0.5 ? 3 : 2);
    bool same = !strcmp(times.text, "1");
    text_printf(
        says, term < TERM_TIME ? "%s is picked %s%s as often%s." : "%s make %s%s as many picks%s.",
        phrases[term].after ? phrases[term].after : "", same ? "just" : times.text,
        same ? "" : " times", phrases[term].against);
}

static bool is_fitted(const Fit *fit, Term term, int bin) {
    return bin && fit_is_estimated(fit, PARAM_SCHEME + learned_param(term, bin));
}

static int fitted_count(const Fit *fit, Term term) {
    int count = 0;
    for (int bin = 1; bin < fit->learned.term[term].bins; bin++)
        count += is_fitted(fit, term, bin);
    return count;
}

/* How far the factor's interval stays from 1, as a logarithm; not above 0 if it includes 1. */
static double clearance(const Fit *fit, Term term, int bin) {
    FactorEstimate estimate = learned_factor_estimate(fit, term, bin);
    return fmax(log(estimate.low), -log(estimate.high));
}

/* The bin whose interval is furthest from 1, or 0 if all include it. */
static int clearest_bin(const Fit *fit, Term term) {
    int best = 0;
    for (int bin = 1; bin < fit->learned.term[term].bins; bin++)
        if (clearance(fit, term, bin) > clearance(fit, term, best))
            best = bin;
    return best;
}

bool describe_little_data(Text *says, const Fit *fit) {
    int fitted = 0, unclear = 0;
    for (Term term = 0; term < TERM_COUNT; term++) {
        fitted += fitted_count(fit, term);
        for (int bin = 1; bin < fit->learned.term[term].bins; bin++)
            unclear += is_fitted(fit, term, bin) && clearance(fit, term, bin) <= 0;
    }
    double reuses = fit->learned.reuses;
    if (reuses >= (double)ENOUGH_REUSES * fitted)
        return false;
    text_printf(says, "With %s%s reuse%s for %d factor%s, these data say little: ",
                reuses > 0 ? "only " : "no", reuses > 0 ? format_count(reuses).text : "",
                plural(reuses), fitted, plural(fitted));
    if (unclear == fitted)
        text_add(says, "every interval includes 1, and ");
    else if (unclear)
        text_printf(says, "%d of the intervals include%s 1, and ", unclear,
                    unclear == 1 ? "s" : "");
    text_add(says, "a factor with few reuses mostly follows its neighbours.");
    return true;
}

static void describe_findings(Text *says, const Fit *fit, const Term *order, int count) {
    int told = 0;
    for (int i = 0; i < count && told < FINDINGS; i++) {
        int bin = clearest_bin(fit, order[i]);
        if (!is_fitted(fit, order[i], bin))
            continue;
        text_add(says, says->count ? " " : "");
        describe_factor(says, order[i], learned_bin_label(fit, order[i], bin),
                        learned_factor_estimate(fit, order[i], bin).value);
        told++;
    }
    if (told)
        text_printf(says, " %s the other terms equal, and %s.",
                    told > 1 ? "Each holds" : "That holds", "is an association, not a cause");
}

static Table ranking_table(const Fit *fit) {
    Table table = {0};
    table_title(&table, "Terms, by the log-likelihood lost without each");
    table_column(&table, "term", COLUMN_TEXT);
    table_column(&table, "lost", COLUMN_NUMBER);
    table_column(&table, "factors", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "least", COLUMN_NUMBER);
    table_column(&table, "most", COLUMN_NUMBER);
    table_column(&table, "meaning", COLUMN_TEXT)->optional = 2;
    Term order[TERM_COUNT];
    int count = learned_terms_in_order(fit, order);
    for (int i = 0; i < count; i++) {
        const TermEstimates *estimates = &fit->learned.term[order[i]];
        double least = 1, most = 1;
        for (int bin = 1; bin < estimates->bins; bin++) {
            least = fmin(least, learned_factor_estimate(fit, order[i], bin).value);
            most = fmax(most, learned_factor_estimate(fit, order[i], bin).value);
        }
        table_text(&table, term_info[order[i]].name);
        table_fixed(&table, estimates->lost, 1);
        table_integer(&table, fitted_count(fit, order[i]));
        table_digits(&table, least, 3);
        table_digits(&table, most, 3);
        table_text(&table, term_info[order[i]].meaning)->style = STYLE_DIM;
    }
    for (Term term = 0; term < TERM_COUNT; term++) {
        if (fit->learned.term[term].bins == 1) {
            table_text(&table, term_info[term].name);
            table_remark(&table, STYLE_DIM, "no factor: these data have only its first bin");
        }
    }
    describe_little_data(&table.sentence, fit);
    describe_findings(&table.sentence, fit, order, count);
    return table;
}

static void add_estimate(Table *table, double reuses, FactorEstimate estimate) {
    bool fitted = estimate.low < estimate.high;
    table_integer(table, reuses);
    table_digits(table, estimate.value, 4)->style = fitted ? STYLE_PLAIN : STYLE_DIM;
    table_digits(table, fitted ? estimate.low : NAN, 4);
    table_digits(table, fitted ? estimate.high : NAN, 4);
}

static Table factor_table(const Fit *fit) {
    Table table = {0};
    table_title(&table, "Factors");
    table_column(&table, "term", COLUMN_TEXT);
    table_column(&table, "bin", COLUMN_TEXT);
    table_column(&table, "reuses", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "factor", COLUMN_NUMBER);
    table_column(&table, "95% from", COLUMN_NUMBER);
    table_column(&table, "95% to", COLUMN_NUMBER);
    table_text(&table, "picks");
    table_text(&table, "all");
    add_estimate(&table, fit->learned.reuses, learned_picks_estimate(fit));
    Term order[TERM_COUNT];
    for (int i = 0, count = learned_terms_in_order(fit, order); i < count; i++) {
        const TermEstimates *estimates = &fit->learned.term[order[i]];
        for (int bin = 0; bin < estimates->bins; bin++) {
            table_text(&table, term_info[order[i]].name);
            table_text(&table, learned_bin_label(fit, order[i], bin).text);
            add_estimate(&table, estimates->reuses[bin],
                         learned_factor_estimate(fit, order[i], bin));
        }
    }
    text_add(&table.sentence,
             "Each factor is against its term's first bin, so a first bin with few "
             "reuses widens all of the term's intervals.");
    return table;
}

void figure_factor_tables(const Fit *fit, Tables *out) {
    Term order[TERM_COUNT];
    if (!learned_terms_in_order(fit, order))
        return;
    ARRAY_PUSH(*out, factor_table(fit));
    ARRAY_PUSH(*out, ranking_table(fit));
}
