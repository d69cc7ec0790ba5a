/* The tables and plots that hold the runs of each scheme against the data. */
#include "figures/check/comparison.h"

#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/indicator.h"
#include "figures/match.h"

#include <math.h>

/* Whether the data's mean O would be no surprise among the scheme's runs. */
static bool covers(const Scheme *scheme, double real) {
    const Ensemble *runs = &scheme->result->simulated;
    return fabs(runs->mean.O_mean - real) <= 2 * runs->sd.O_mean;
}

static void describe_indicators(Text *says, const Scheme *sorted, int done, double real) {
    const Scheme *closest = NULL;
    double least = INFINITY;
    int ties = 0;
    for (int i = 0; i < done; i++) {
        double distance = fabs(sorted[i].result->simulated.mean.O_mean - real);
        if (distance < least) {
            least = distance;
            closest = &sorted[i];
            ties = 0;
        } else {
            ties += distance == least;
        }
    }
    if (!closest) {
        text_add(says,
                 done ? "These data have no old features to match." : "No scheme has a result.");
        return;
    }
    if (done == 1)
        text_printf(says, "Under %s, old features per action are ", closest->name);
    else
        text_printf(says, "On old features per action, %s %s closest, ", closest->name,
                    ties ? "ties for" : "comes");
    describe_gap(says, closest->result->simulated.mean.O_mean, real);
    text_add(says, " the data's");
    double behind = scheme_aic(closest) - scheme_aic(sorted);
    if (columns_tell_nothing(&closest->result->columns))
        text_add(says, ", but its column is not credited");
    else if (behind >= AIC_CLEAR_GAP && covers(sorted, real))
        text_printf(says, "; %s, which AIC prefers, is within 2 sd of the data", sorted->name);
    else if (behind >= AIC_CLEAR_GAP)
        text_printf(says, "; AIC prefers %s, so indicators and likelihood disagree", sorted->name);
    else if (done > 1 && closest == sorted &&
             scheme_aic(&sorted[1]) - scheme_aic(sorted) >= AIC_CLEAR_GAP)
        text_add(says, "; it has the lowest AIC too");
    text_add_char(says, '.');
}

Table figure_indicators(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    IndicatorSet shown = indicators_shown(SHOWN_IN_COMPARE);
    Indicators real = indicators_measure(&data->matrix, &data->teams, data->matrix.actions, shown);
    Table table = {0};
    int runs = done ? sorted->result->simulated.runs : 0, most = runs;
    for (int i = 1; i < done; i++) {
        runs = MIN(runs, sorted[i].result->simulated.runs);
        most = MAX(most, sorted[i].result->simulated.runs);
    }
    if (runs < most)
        table_title(&table, "Indicators: mean and standard deviation over %d or %d runs", runs,
                    most);
    else if (runs > 1)
        table_title(&table, "Indicators: mean and standard deviation over %d runs", runs);
    else
        table_title(&table, "Indicators%s", runs ? " of one run" : "");
    table_column(&table, "scheme", COLUMN_TEXT);
    FOR_INDICATORS(indicator, shown)
        table_column(&table, indicator_words(indicator), COLUMN_SPREAD);
    table_text(&table, data->synthetic ? "data (synthetic)" : "data")->style =
        STYLE_REAL | STYLE_BOLD;
    FOR_INDICATORS(indicator, shown)
        indicator_add_cell(&table, &real, NULL, indicator)->style = STYLE_REAL | STYLE_BOLD;
    for (int i = 0; i < count; i++) {
        const Comparison *result = sorted[i].result;
        table_text(&table, sorted[i].name);
        if (!result)
            table_remark(&table, STYLE_DIM, scheme_why_missing(&sorted[i]));
        FOR_INDICATORS(indicator, result ? shown : 0)
            indicator_add_cell(&table, &result->simulated.mean, &result->simulated.sd, indicator);
    }
    describe_indicators(&table.sentence, sorted, done, real.O_mean);
    free(sorted);
    return table;
}

Table figure_agreement(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    MatchRow *rows = NEW(MatchRow, count);
    for (int i = 0; i < count; i++)
        rows[i] = (MatchRow){sorted[i].name, 0, i < done ? &sorted[i].result->match : NULL,
                             scheme_why_missing(&sorted[i])};
    Table table = figure_match(rows, count, false);
    table_title(&table, "Agreement with the %sdata, cell by cell",
                data->synthetic ? "synthetic " : "");
    table.secondary = true;
    free(rows);
    free(sorted);
    return table;
}

/* Whether the first `done` schemes all have the same estimate and refits of a parameter. */
static bool is_common(const Scheme *sorted, int done, Param param) {
    const Fit *first = &sorted->result->fit;
    for (int i = 1; i < done; i++) {
        const Fit *fit = &sorted[i].result->fit;
        if (fit_value(fit, param) != fit_value(first, param) ||
            fit->refits[param].mean != first->refits[param].mean ||
            fit->refits[param].mse != first->refits[param].mse)
            return false;
    }
    return done > 1 && param <= PARAM_BETA;
}

static void describe_intervals(Text *says, const Scheme *sorted, int done) {
    const Fit *best = &sorted->result->fit;
    int told = 0;
    for (Param param = 0; param < MAX_PARAMS; param++) {
        if (best->status[param] != ESTIMATE_INTERIOR || param_info(&best->params, param).minor)
            continue;
        if (!told++)
            text_printf(says, "Under %s, 95%% of the refits put ", sorted->name);
        text_printf(says, "%s%s between %s and %s", told > 1 ? ", " : "",
                    param_info(&best->params, param).name,
                    format_digits(best->refits[param].low, 3).text,
                    format_digits(best->refits[param].high, 3).text);
    }
    if (!told)
        text_printf(says, "Under %s, no estimate lies inside its range", sorted->name);
    bool boundary = false;
    for (int i = 0; i < done; i++)
        boundary |= fit_has_boundary(&sorted[i].result->fit);
    text_add(says, boundary ? "; an interval means little for an estimate on a boundary." : ".");
}

/* Leaves the schemes that have a bootstrap, in their order. Returns how many. */
static int keep_refitted(Scheme *sorted, int done) {
    int kept = 0;
    for (int i = 0; i < done; i++)
        if (sorted[i].result->fit.runs)
            sorted[kept++] = sorted[i];
    return kept;
}

Table figure_intervals(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    done = keep_refitted(sorted, done);
    int runs = done ? sorted->result->fit.runs : 0;
    Table table = {0};
    table_title(&table, "Estimates for the %sdata, with %d refitted run%s",
                data->synthetic ? "synthetic " : "", runs, plural(runs));
    table_column(&table, "scheme", COLUMN_TEXT);
    table_column(&table, "param", COLUMN_TEXT);
    table_column(&table, "estimate", COLUMN_NUMBER);
    refits_add_columns(&table);
    for (Param param = 0; done && param < MAX_PARAMS; param++) {
        bool common = is_common(sorted, done, param);
        for (int i = 0; i < (common ? 1 : done); i++) {
            const Fit *fit = &sorted[i].result->fit;
            if (!fit_is_estimated(fit, param) || param_info(&fit->params, param).minor)
                continue;
            table_text(&table, common ? "all" : sorted[i].name);
            table_text(&table, param_info(&fit->params, param).name)->symbol = true;
            table_digits(&table, fit_value(fit, param), 4);
            refits_add_cells(&table, &fit->refits[param]);
        }
    }
    if (done)
        describe_intervals(&table.sentence, sorted, done);
    free(sorted);
    return table;
}

Plot figure_scheme_edges(const Network *data, const Scheme *schemes, int count, bool log) {
    static const Style styles[] = {STYLE_EXTRA_1, STYLE_EXTRA_2, STYLE_EXTRA_3, STYLE_RUN,
                                   STYLE_MEAN};
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    Growth growth = {.data = data, .steps = data->matrix.actions, .log = log};
    Plot plot = figure_growth(&growth, QUANTITY_EDGES);
    plot_title(&plot, "Edges so far, e(t), and %s%s",
               done > (int)COUNT(styles) ? "the first five schemes" : "each scheme's mean",
               log ? ", log-log" : "");
    for (int i = 0; i < MIN(done, (int)COUNT(styles)); i++) {
        const Ensemble *runs = &sorted[i].result->simulated;
        plot_line(&plot, sorted[i].name, styles[i], runs->t, runs->edges.mean, runs->points);
    }
    free(sorted);
    return plot;
}

Plot figure_scheme_features(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    Growth growth = {.data = data,
                     .ensemble = done ? &sorted->result->simulated : NULL,
                     .steps = data->matrix.actions,
                     .log = true,
                     .beta = done ? fit_value(&sorted->result->fit, PARAM_BETA) : NAN};
    free(sorted);
    return figure_growth(&growth, QUANTITY_FEATURES);
}

void tables_add_if_filled(Tables *tables, Table table) {
    if (table_rows(&table))
        ARRAY_PUSH(*tables, table);
    else
        table_free(&table);
}

Tables figures_comparison(const Network *data, const Scheme *schemes, int count) {
    Tables tables = {0};
    ARRAY_PUSH(tables, figure_ranking(data, schemes, count));
    bool checked = schemes_are_checked(schemes, count);
    if (checked) {
        ARRAY_PUSH(tables, figure_scheme_traits(schemes, count));
        ARRAY_PUSH(tables, figure_scheme_estimates(schemes, count));
    }
    ARRAY_PUSH(tables, figure_indicators(data, schemes, count));
    tables.items[tables.count - 1].secondary = checked;
    ARRAY_PUSH(tables, figure_agreement(data, schemes, count));
    tables_add_if_filled(&tables, figure_intervals(data, schemes, count));
    tables_add_if_filled(&tables, figure_scheme_columns(schemes, count));
    return tables;
}
