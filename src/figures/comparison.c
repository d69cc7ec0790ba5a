#include "figures/comparison.h"

#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/indicator.h"
#include "figures/match.h"

#include <math.h>

/* By custom, a smaller difference in AIC is no evidence for either model. */
#define AIC_CLEAR_GAP 2.0

static double aic_of(const Scheme *scheme) {
    return scheme->result ? scheme->result->fit.aic : NAN;
}

static bool ranks_before(const Scheme *a, const Scheme *b) {
    if (!a->result || !b->result)
        return a->result && !b->result;
    return aic_of(a) < aic_of(b) || (!isnan(aic_of(a)) && isnan(aic_of(b)));
}

int *schemes_by_aic(const Scheme *schemes, int count) {
    int *order = NEW(int, count);
    for (int i = 0; i < count; i++) {
        int at = i;
        for (; at > 0 && ranks_before(&schemes[i], &schemes[order[at - 1]]); at--)
            order[at] = order[at - 1];
        order[at] = i;
    }
    return order;
}

/* A sorted copy, of which the first *done have a result. */
static Scheme *ranked(const Scheme *schemes, int count, int *done) {
    int *order = schemes_by_aic(schemes, count);
    Scheme *sorted = NEW(Scheme, count);
    *done = 0;
    for (int i = 0; i < count; i++) {
        sorted[i] = schemes[order[i]];
        *done += sorted[i].result != NULL;
    }
    free(order);
    return sorted;
}

/* Whether the fit holds its eta, and no scheme of the same preset fits it. */
static bool eta_was_never_fitted(const Scheme *schemes, int done, const Fit *fit) {
    for (int i = 0; i < done; i++) {
        const Comparison *other = schemes[i].result;
        if (other && spec_preset(&other->fit.params.spec) == spec_preset(&fit->params.spec) &&
            fit_is_estimated(&other->fit, PARAM_SCHEME))
            return false;
    }
    return fit->status[PARAM_SCHEME] == ESTIMATE_HELD;
}

static void describe_ranking(Text *says, const Scheme *sorted, int done, int count) {
    if (!done) {
        text_add(says, "No scheme has a result.");
        return;
    }
    double gap = done > 1 ? aic_of(&sorted[1]) - aic_of(&sorted[0]) : NAN;
    const char *scope = done < count ? "Of those with a result," : "By likelihood,";
    if (!isfinite(aic_of(&sorted[0])))
        text_add(says, "No scheme has a finite AIC on these data, so none can be ranked");
    else if (done == 1)
        text_printf(says, "Only %s has a result, and an AIC means something only beside another",
                    sorted[0].name);
    else if (!isfinite(gap))
        text_printf(says, "%s %s explains the data best: no other has a finite AIC", scope,
                    sorted[0].name);
    else if (gap < AIC_CLEAR_GAP)
        text_printf(says, "%s the data cannot tell %s from %s: their AICs differ by less than 2",
                    scope, sorted[0].name, sorted[1].name);
    else
        text_printf(says, "%s %s explains the data best: its AIC is %s below that of %s", scope,
                    sorted[0].name, (gap < 100 ? format_fixed(gap, 1) : format_count(gap)).text,
                    sorted[1].name);
    /* A preset's eta is arbitrary, and fitting it can overturn the ranking. */
    const Comparison *second = done > 1 ? sorted[1].result : NULL;
    if (second && gap >= AIC_CLEAR_GAP && eta_was_never_fitted(sorted, done, &second->fit))
        text_printf(says, ", whose eta was held at %s, not fitted",
                    format_digits(fit_value(&second->fit, PARAM_SCHEME), 4).text);
    const Fit *best = &sorted[0].result->fit;
    if (best->status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        text_add(says, "; beta is on the boundary, so the model fits these data poorly");
    for (int i = 0; i < done; i++)
        if (sorted[i].result->fit.status[PARAM_SCHEME] == ESTIMATE_BOUNDARY)
            text_printf(says, "; the eta of %s is at an end of its range", sorted[i].name);
    if (*best->unknown)
        text_printf(says, "; %s", best->unknown);
    text_add_char(says, '.');
}

Table figure_ranking(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = ranked(schemes, count, &done);
    Table table = {0};
    char *caption = dataset_caption(data);
    table_title(&table, "Schemes for %s, ranked by AIC", caption);
    free(caption);
    table_column(&table, "scheme", COLUMN_TEXT);
    estimates_add_columns(&table, "eta");
    table_column(&table, "loglik", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "AIC", COLUMN_NUMBER);
    table_column(&table, "behind", COLUMN_NUMBER);
    for (int i = 0; i < count; i++) {
        bool leads = !i && done > 1 && isfinite(aic_of(sorted));
        table_text(&table, sorted[i].name)->style = leads ? STYLE_GOOD | STYLE_BOLD : STYLE_PLAIN;
        if (!sorted[i].result) {
            table_remark(&table, STYLE_WARNING, sorted[i].problem);
            continue;
        }
        const Fit *fit = &sorted[i].result->fit;
        estimates_add_cells(&table, fit, "eta");
        table_fixed(&table, fit->loglik_new + fit->loglik_old, 1);
        table_fixed(&table, fit->aic, 1);
        table_fixed(&table, fit->aic - aic_of(sorted), 1);
    }
    describe_ranking(&table.sentence, sorted, done, count);
    free(sorted);
    return table;
}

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
        text_add(says, done ? "These data have no mean O to match." : "No scheme has a result.");
        return;
    }
    if (done == 1)
        text_printf(says, "Under %s, mean O is ", closest->name);
    else
        text_printf(says, "On mean O, %s %s closest, ", closest->name, ties ? "ties for" : "comes");
    describe_gap(says, closest->result->simulated.mean.O_mean, real);
    text_add(says, " the data's");
    double behind = aic_of(closest) - aic_of(sorted);
    if (behind >= AIC_CLEAR_GAP && covers(sorted, real))
        text_printf(says, "; %s, which AIC prefers, is within 2 sd of the data", sorted->name);
    else if (behind >= AIC_CLEAR_GAP)
        text_printf(says, "; AIC prefers %s, so indicators and likelihood disagree", sorted->name);
    else if (done > 1 && closest == sorted && aic_of(&sorted[1]) - aic_of(sorted) >= AIC_CLEAR_GAP)
        text_add(says, "; it has the best AIC too");
    text_add_char(says, '.');
}

static const char *why_missing(const Scheme *scheme) {
    enum { SHORT = 24 }; /* the ranking gives a longer reason in full */
    return scheme->problem && glyphs_width(scheme->problem, true) <= SHORT ? scheme->problem
                                                                           : "no result";
}

Table figure_indicators(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = ranked(schemes, count, &done);
    IndicatorSet shown = indicators_shown(SHOWN_IN_COMPARE);
    Indicators real = indicators_measure(&data->matrix, &data->teams, data->matrix.actions, shown);
    Table table = {0};
    int runs = done ? sorted->result->simulated.runs : 0;
    if (runs > 1)
        table_title(&table, "Indicators: mean and standard deviation over %d runs", runs);
    else
        table_title(&table, "Indicators%s", runs ? " of one run" : "");
    table_column(&table, "scheme", COLUMN_TEXT);
    FOR_INDICATORS(indicator, shown)
        table_column(&table, indicator_table[indicator].name, COLUMN_SPREAD);
    table_text(&table, data->synthetic ? "synthetic data" : "real data")->style =
        STYLE_REAL | STYLE_BOLD;
    FOR_INDICATORS(indicator, shown)
        indicator_add_cell(&table, &real, NULL, indicator)->style = STYLE_REAL | STYLE_BOLD;
    for (int i = 0; i < count; i++) {
        const Comparison *result = sorted[i].result;
        table_text(&table, sorted[i].name);
        if (!result)
            table_remark(&table, STYLE_DIM, why_missing(&sorted[i]));
        FOR_INDICATORS(indicator, result ? shown : 0)
            indicator_add_cell(&table, &result->simulated.mean, &result->simulated.sd, indicator);
    }
    describe_indicators(&table.sentence, sorted, done, real.O_mean);
    free(sorted);
    return table;
}

Table figure_agreement(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = ranked(schemes, count, &done);
    MatchRow *rows = NEW(MatchRow, count);
    for (int i = 0; i < count; i++)
        rows[i] = (MatchRow){sorted[i].name, 0, i < done ? &sorted[i].result->match : NULL,
                             why_missing(&sorted[i])};
    Table table = figure_match(rows, count, false);
    table_title(&table, "Agreement with the %s data, cell by cell", dataset_label(data));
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
        if (best->status[param] != ESTIMATE_INTERIOR)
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
    Scheme *sorted = ranked(schemes, count, &done);
    done = keep_refitted(sorted, done);
    int runs = done ? sorted->result->fit.runs : 0;
    Table table = {0};
    table_title(&table, "Estimates for the %s data, with %d refitted run%s", dataset_label(data),
                runs, plural(runs));
    table_column(&table, "scheme", COLUMN_TEXT);
    table_column(&table, "param", COLUMN_TEXT);
    table_column(&table, "estimate", COLUMN_NUMBER);
    refits_add_columns(&table);
    for (Param param = 0; done && param < MAX_PARAMS; param++) {
        bool common = is_common(sorted, done, param);
        for (int i = 0; i < (common ? 1 : done); i++) {
            const Fit *fit = &sorted[i].result->fit;
            if (!fit_is_estimated(fit, param))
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
    Scheme *sorted = ranked(schemes, count, &done);
    Growth growth = {.data = data, .steps = data->matrix.actions, .log = log};
    Plot plot = figure_growth(&growth, QUANTITY_EDGES);
    plot_title(&plot, "e(t)  edges, and %s%s",
               done > (int)COUNT(styles) ? "the five best schemes" : "each scheme's mean",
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
    Scheme *sorted = ranked(schemes, count, &done);
    Growth growth = {.data = data,
                     .ensemble = done ? &sorted->result->simulated : NULL,
                     .steps = data->matrix.actions,
                     .log = true,
                     .beta = done ? fit_value(&sorted->result->fit, PARAM_BETA) : NAN};
    free(sorted);
    return figure_growth(&growth, QUANTITY_FEATURES);
}

Tables figures_comparison(const Network *data, const Scheme *schemes, int count) {
    Tables tables = {0};
    ARRAY_PUSH(tables, figure_ranking(data, schemes, count));
    ARRAY_PUSH(tables, figure_indicators(data, schemes, count));
    ARRAY_PUSH(tables, figure_agreement(data, schemes, count));
    Table intervals = figure_intervals(data, schemes, count);
    if (table_rows(&intervals))
        ARRAY_PUSH(tables, intervals);
    else
        table_free(&intervals);
    return tables;
}
