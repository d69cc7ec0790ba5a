/* The tables and plots of a check. */
#include "figures/check/check.h"

#include "figures/dataset.h"
#include "figures/indicator.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

static void add_gap(Table *table, const Traits *traits, Indicator trait) {
    TraitStatus status = trait_status(traits, trait);
    Text gap = {0};
    if (status == TRAIT_UNTESTED || status == TRAIT_IN_BAND)
        text_add(&gap, status == TRAIT_UNTESTED ? "no test" : "in the band");
    else
        describe_ratio(&gap, traits->mean.value[trait], traits->real.value[trait]);
    text_add(&gap, status == TRAIT_NEAR_BAND ? " (chance?)" : "");
    table_text(table, text_string(&gap))->style =
        status == TRAIT_MISSED ? STYLE_WARNING : STYLE_DIM;
    text_free(&gap);
}

Table figure_traits(const Network *data, const Check *check) {
    const Traits *traits = &check->traits;
    Table table = {0};
    char *scheme = check_scheme_name(check), *caption = dataset_caption(data);
    table_title(&table, "Traits of %s against %d run%s of %s", caption, check->runs,
                plural(check->runs), scheme);
    free(scheme);
    free(caption);
    table_column(&table, "trait", COLUMN_TEXT);
    table_column(&table, "data", COLUMN_NUMBER);
    table_column(&table, "model", COLUMN_NUMBER);
    table_column(&table, "95% from", COLUMN_NUMBER);
    table_column(&table, "to", COLUMN_NUMBER);
    table_column(&table, "model is", COLUMN_TEXT);
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        int decimals = indicator_table[trait].decimals;
        table_text(&table, indicator_words(trait));
        table_fixed(&table, traits->real.value[trait], decimals)->style = STYLE_REAL;
        table_fixed(&table, traits->mean.value[trait], decimals)->style = STYLE_RUN;
        table_fixed(&table, traits->low.value[trait], decimals);
        table_fixed(&table, traits->high.value[trait], decimals);
        add_gap(&table, traits, trait);
    }
    return table;
}

bool check_has_term(const Check *check, Term term) {
    return check->calibration.term[term].bins > 1;
}

/* The exact Poisson 95% interval of a count. */
static double count_low(double count) {
    enum { MANY = 1000 };
    if (count > MANY)
        return count - 1.96 * sqrt(count) + 1;
    return count > 0 ? gsl_cdf_gamma_Pinv(0.025, count, 1) : 0;
}

static double count_high(double count) {
    enum { MANY = 1000 };
    return count > MANY ? count + 1.96 * sqrt(count) + 2 : gsl_cdf_gamma_Pinv(0.975, count + 1, 1);
}

/* A mark for each factor of 2^(1/4), left or right of a line; dots where chance explains it. */
static void add_bar(Table *table, double observed, double expected) {
    enum { SIDE = 6, MARKS_PER_DOUBLING = 4 };
    char bar[2 * SIDE + 2] = "";
    double ratio = observed / expected;
    int marks =
        isnan(ratio) ? 0 : (int)lround(CLAMP(MARKS_PER_DOUBLING * log2(ratio), -SIDE, SIDE));
    bool chance = count_low(observed) <= expected && expected <= count_high(observed);
    memset(bar, ' ', SIDE);
    bar[SIDE] = '|';
    memset(bar + SIDE + (marks < 0 ? marks : 1), chance ? '.' : marks < 0 ? '-' : '+', abs(marks));
    table_text(table, bar)->style = marks && !chance ? STYLE_WARNING : STYLE_DIM;
}

static BinLabel bin_label(const Check *check, Term term, int bin) {
    return term_bin_label(term, bin,
                          term != TERM_CIRCLE && bin == check->calibration.term[term].bins - 1);
}

static void add_bin(Table *table, const Check *check, Term term, int bin, bool bars) {
    const TermCalibration *bins = &check->calibration.term[term];
    table_text(table, bin_label(check, term, bin).text);
    table_integer(table, bins->observed[bin]);
    table_fixed(table, bins->expected[bin], 1);
    table_fixed(table, bins->observed[bin] / bins->expected[bin], 2);
    if (bars)
        add_bar(table, bins->observed[bin], bins->expected[bin]);
}

static void add_bin_columns(Table *table, const char *head, bool bars) {
    table_column(table, head, COLUMN_TEXT);
    table_column(table, "observed", COLUMN_NUMBER)->optional = 1;
    table_column(table, "expected", COLUMN_NUMBER)->optional = 2;
    table_column(table, "ratio", COLUMN_NUMBER);
    if (bars)
        table_column(table, "fewer | more", COLUMN_TEXT);
}

Table figure_term_calibration(const Check *check, Term term) {
    Table table = {0};
    add_bin_columns(&table, term_info[term].name, true);
    for (int bin = 0; bin < check->calibration.term[term].bins; bin++)
        add_bin(&table, check, term, bin, true);
    return table;
}

Table figure_calibration(const Check *check, bool bars) {
    Table table = {0};
    table_title(&table, "Calibration: reuses observed, against those expected on the same history");
    table_column(&table, "term", COLUMN_TEXT);
    add_bin_columns(&table, "bin", bars);
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        if (term != TERM_DEGREE && !check_has_term(check, term))
            continue;
        for (int bin = 0; bin < check->calibration.term[term].bins; bin++) {
            table_text(&table, term_info[term].name)->style = bin ? STYLE_DIM : STYLE_PLAIN;
            add_bin(&table, check, term, bin, bars);
        }
        text_printf(&table.sentence, "%s%s: %s.", term == TERM_DEGREE ? "" : " ",
                    term_info[term].name, term_info[term].meaning);
    }
    if (bars)
        text_add(&table.sentence, " Dots mark a gap that chance could explain.");
    if (spec_is_drawn(&check->fit.params.spec))
        text_add(&table.sentence, " The weights are one random draw.");
    return table;
}

Plot figure_calibration_plot(const Check *check, Term term) {
    const TermCalibration *bins = &check->calibration.term[term];
    Plot plot = {.x.label = term_info[term].name, .y = {.label = "ratio", .log = true}};
    plot_title(&plot, "Observed over expected, by %s", term_info[term].name);
    double ratio[MAX_BINS], low[MAX_BINS], high[MAX_BINS];
    for (int bin = 0; bin < bins->bins; bin++) {
        double observed = bins->observed[bin], expected = bins->expected[bin];
        axis_add_bin(&plot.x, term_bin_start(term, bin));
        bool drawn = observed > 0 && expected > 0; /* a log axis has no 0 */
        ratio[bin] = drawn ? observed / expected : NAN;
        low[bin] = drawn ? count_low(observed) / expected : NAN;
        high[bin] = drawn ? count_high(observed) / expected : NAN;
    }
    plot_line(&plot, "as expected", STYLE_GUIDE, (double[]){0, bins->bins - 1}, (double[]){1, 1},
              2);
    plot_intervals(&plot, "data, 95%", STYLE_REAL, NULL, ratio, low, high, bins->bins);
    return plot;
}

Plot figure_check_degrees(const Network *data, const Check *check) {
    return figure_degrees(data->synthetic ? "data: synthetic" : "data", &check->degrees,
                          &check->run_degrees);
}

Table figure_degree_table(const Network *data, const Check *check) {
    const DegreeSpread *runs = &check->run_degrees;
    Table table = {0};
    table_title(&table, "Features by degree%s", data->synthetic ? " (synthetic data)" : "");
    table_column(&table, "degree", COLUMN_TEXT);
    table_column(&table, "data", COLUMN_NUMBER);
    table_column(&table, "model", COLUMN_NUMBER);
    table_column(&table, "95% from", COLUMN_NUMBER);
    table_column(&table, "to", COLUMN_NUMBER);
    for (int bin = 0; bin < MAX(check->degrees.bins, runs->mean.bins); bin++) {
        table_text(&table, term_bin_label(TERM_DEGREE, bin, false).text);
        table_integer(&table, check->degrees.features[bin])->style = STYLE_REAL;
        table_fixed(&table, runs->mean.features[bin], 1)->style = STYLE_RUN;
        table_fixed(&table, runs->low.features[bin], 0);
        table_fixed(&table, runs->high.features[bin], 0);
    }
    return table;
}

static void add_quantity(Table *table, const char *name, double value) {
    table_text(table, name);
    table_digits(table, value, 4);
}

Table figure_arrivals(const Check *check) {
    const Fit *fit = &check->fit;
    const Ties *ties = &check->ties;
    Table table = {0};
    table_title(&table, "Arrivals, sizes and tied dates");
    table_column(&table, "quantity", COLUMN_TEXT);
    table_column(&table, "value", COLUMN_NUMBER);
    if (ties->shuffles) {
        table_column(&table, "reshuffled, from", COLUMN_NUMBER);
        table_column(&table, "to", COLUMN_NUMBER);
    }
    add_quantity(&table, "bursts of new features (dispersion)", check->fit.dispersion);
    table_end_row(&table);
    add_quantity(&table, "variance of size over its mean", check->sizes.dispersion);
    table_end_row(&table);
    table_text(&table, "share of actions in ties");
    table_fixed(&table, ties->share, 3);
    table_end_row(&table);
    Param most = ties_most_moved(ties, fit, 0);
    for (Param param = 0; ties->shuffles && param < params_count(&fit->params); param++) {
        ParamInfo info = param_info(&fit->params, param);
        if (isnan(ties->low[param]) || (info.minor && param != most))
            continue;
        char *name = format_string("%s%s", info.name, param == most ? " (moves most)" : "");
        add_quantity(&table, name, fit_value(fit, param));
        table_digits(&table, ties->low[param], 4);
        table_digits(&table, ties->high[param], 4);
        free(name);
    }
    if (ties->shuffles)
        text_printf(&table.sentence,
                    "Up to %s actions share a date. Their order was reshuffled, and the model "
                    "fitted again, %d times.",
                    format_count(ties->largest).text, ties->shuffles);
    else
        text_add(&table.sentence, isnan(ties->share) ? "The actions have no dates."
                                                     : "No two actions share a date.");
    return table;
}

Tables figures_check(const Network *data, const Check *check, bool bars) {
    Tables tables = {0};
    ARRAY_PUSH(tables, figure_traits(data, check));
    ARRAY_PUSH(tables, figure_calibration(check, bars));
    ARRAY_PUSH(tables, figure_degree_table(data, check));
    ARRAY_PUSH(tables, figure_arrivals(check));
    tables.items[2].secondary = tables.items[3].secondary = true;
    return tables;
}

Plots figures_check_plots(const Network *data, const Check *check) {
    Plots plots = {0};
    ARRAY_PUSH(plots, figure_check_degrees(data, check));
    for (Term term = 0; term < (Term)CELL_TERMS; term++)
        if (check_has_term(check, term))
            ARRAY_PUSH(plots, figure_calibration_plot(check, term));
    return plots;
}
