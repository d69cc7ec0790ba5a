/* The tables of a fit's estimates, their intervals and its quality. */
#include "figures/estimates.h"

#include "figures/dataset.h"
#include "figures/indicator.h"
#include "stats/fit/sandwich.h"

#include <math.h>

char *fit_scheme_name(const Fit *fit) {
    Params asked = fit_asked(fit);
    return spec_label(&asked.spec);
}

void estimates_add_columns(Table *table, const char *own) {
    static const int optional[PARAM_SCHEME] = {[PARAM_ALPHA] = 2, [PARAM_BETA] = 1};
    for (Param param = 0; param < PARAM_SCHEME; param++)
        table_column(table, model_params[param].name, COLUMN_NUMBER)->optional = optional[param];
    if (own)
        table_column(table, own, COLUMN_NUMBER);
}

void estimates_add_cell(Table *table, const Fit *fit, Param param) {
    table_digits(table, param == NO_PARAM ? NAN : fit_value(fit, param), 4)->style =
        param != NO_PARAM && fit->status[param] == ESTIMATE_HELD ? STYLE_DIM : STYLE_PLAIN;
}

void estimates_add_cells(Table *table, const Fit *fit, const char *own) {
    for (Param param = 0; param < PARAM_SCHEME; param++)
        estimates_add_cell(table, fit, param);
    if (own)
        estimates_add_cell(table, fit, param_find(&fit->params, own));
}

static void describe_growth(Text *says, const Fit *fit) {
    NumberText beta = format_digits(fit->params.beta, 3);
    if (fit->status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        text_printf(says, "With beta at %s, on the boundary, the model fits these data poorly",
                    beta.text);
    else if (fit->params.beta == 0)
        text_add(says, "In this model the number of features grows like ln t");
    else
        text_printf(says, "In this model the number of features grows like t^%s", beta.text);
}

bool fit_is_cut_short(const Fit *fit, Param param) {
    return fit->status[param] == ESTIMATE_BOUNDARY &&
           !(spec_has_factors(&fit->params.spec) && param_get(&fit->params, param) == 0);
}

static void describe_reuse(Text *says, const Fit *fit) {
    double delta = fit->params.delta;
    if (fit->status[PARAM_DELTA] == ESTIMATE_INTERIOR)
        text_printf(says, ", and chance alone gives each old feature a probability of %s",
                    format_digits(delta / 2, 3).text);
    else if (fit->status[PARAM_DELTA] == ESTIMATE_BOUNDARY)
        text_printf(says, ", and coin flips explain %s of the reuse", delta < 0.5 ? "none" : "all");
    Param at_end = fit_scheme_param_with(fit, ESTIMATE_BOUNDARY);
    if (at_end != NO_PARAM && fit_is_cut_short(fit, at_end))
        text_printf(says, "; %s is at an end of the range searched, so the best may lie beyond",
                    param_info(&fit->params, at_end).name);
}

bool fit_has_boundary(const Fit *fit) {
    for (Param param = 0; param < params_count(&fit->params); param++)
        if (fit->status[param] == ESTIMATE_BOUNDARY)
            return true;
    return false;
}

static void describe_estimates(Text *says, const Fit *fit, int actions) {
    if (fit->status[PARAM_BETA] == ESTIMATE_UNKNOWN) {
        text_printf(says, "Here %s.", fit->unknown);
        return;
    }
    describe_growth(says, fit);
    describe_reuse(says, fit);
    if (fit->runs && fit_has_boundary(fit))
        text_add(says, "; an interval means little for an estimate on a boundary");
    if (fit->runs && fit_is_bursty(fit, actions))
        text_add(says,
                 "; these intervals for alpha and beta are too narrow, as the data is bursty");
    if (*fit->unknown)
        text_printf(says, "; %s", fit->unknown);
    text_add_char(says, '.');
}

void refits_add_columns(Table *table) {
    table_column(table, "mean", COLUMN_NUMBER)->optional = 1;
    table_column(table, "MSE", COLUMN_NUMBER);
    table_column(table, "95% from", COLUMN_NUMBER);
    table_column(table, "95% to", COLUMN_NUMBER);
}

void refits_add_cells(Table *table, const Refits *refits) {
    table_digits(table, refits ? refits->mean : NAN, 4);
    table_digits(table, refits ? refits->mse : NAN, 3);
    table_digits(table, refits ? refits->low : NAN, 4);
    table_digits(table, refits ? refits->high : NAN, 4);
}

Table figure_estimates(const Network *data, const Fit *fit) {
    static const char *const remarks[] = {[ESTIMATE_HELD] = "held",
                                          [ESTIMATE_INTERIOR] = "fitted",
                                          [ESTIMATE_BOUNDARY] = "on the boundary",
                                          [ESTIMATE_UNKNOWN] = "cannot be estimated"};
    Table table = {0};
    char *caption = dataset_caption(data), *scheme = fit_scheme_name(fit);
    if (fit->runs)
        table_title(&table, "Estimates for %s under %s, with %d refitted run%s", caption, scheme,
                    fit->runs, plural(fit->runs));
    else
        table_title(&table, "Estimates for %s under %s", caption, scheme);
    free(caption);
    free(scheme);
    table_column(&table, "parameter", COLUMN_TEXT);
    table_column(&table, "estimate", COLUMN_NUMBER);
    if (fit->runs)
        refits_add_columns(&table);
    table_column(&table, "remark", COLUMN_TEXT)->optional = 2;
    for (Param param = 0; param < params_count(&fit->params); param++) {
        EstimateStatus status = fit->status[param];
        ParamInfo info = param_info(&fit->params, param);
        if (status == ESTIMATE_NONE || info.minor)
            continue;
        table_text(&table, info.name)->symbol = true;
        table_digits(&table, fit_value(fit, param), 5);
        if (fit->runs)
            refits_add_cells(&table, fit_is_estimated(fit, param) ? &fit->refits[param] : NULL);
        table_text(&table, remarks[status])->style =
            status >= ESTIMATE_BOUNDARY ? STYLE_WARNING : STYLE_DIM;
    }
    describe_estimates(&table.sentence, fit, data->matrix.actions);
    return table;
}

void estimates_add_rough_betas(Table *table, const Fit *fit) {
    for (int slope = 0; slope < 2; slope++) {
        table_text(table, slope ? "log-log slope" : "ln L_T / ln T")->symbol = true;
        table_digits(table, slope ? fit->beta_slope : fit->beta_ratio, 4);
        if (fit->runs)
            refits_add_cells(table, NULL);
        table_text(table, "rough beta")->style = STYLE_DIM;
    }
}

bool fit_holds_arrivals(const Fit *fit) {
    return fit->status[PARAM_ALPHA] == ESTIMATE_HELD || fit->status[PARAM_BETA] == ESTIMATE_HELD;
}

Table figure_robust_intervals(const Network *data, const Fit *fit) {
    Table table = {0};
    table_title(&table, "Intervals that allow for bursts of new features (sandwich)");
    table_column(&table, "parameter", COLUMN_TEXT);
    table_column(&table, "estimate", COLUMN_NUMBER);
    table_column(&table, "95% from", COLUMN_NUMBER);
    table_column(&table, "95% to", COLUMN_NUMBER);
    for (Param param = PARAM_ALPHA; param <= PARAM_BETA; param++) {
        table_text(&table, model_params[param].name)->symbol = true;
        table_digits(&table, fit_value(fit, param), 5);
        table_digits(&table, fit->robust[param].low, 4);
        table_digits(&table, fit->robust[param].high, 4);
    }
    if (isnan(fit->dispersion))
        text_add(&table.sentence, "There is too little data to measure the dispersion.");
    else if (fit_is_bursty(fit, data->matrix.actions) && fit_holds_arrivals(fit))
        text_printf(&table.sentence,
                    "The dispersion is %s, where the model's is 1: new features come in bursts, or "
                    "the given alpha or beta does not suit them.",
                    format_digits(fit->dispersion, 3).text);
    else if (fit_is_bursty(fit, data->matrix.actions))
        text_printf(&table.sentence,
                    "The dispersion is %s: new features come in bursts, with that many times the "
                    "model's variance. So use these wider intervals, not those of refitted runs.",
                    format_digits(fit->dispersion, 3).text);
    else
        text_printf(&table.sentence,
                    "The dispersion is %s, where the model's is 1: new features are not bursty, "
                    "so the intervals of refitted runs hold too.",
                    format_digits(fit->dispersion, 3).text);
    return table;
}

Table figure_fit_quality(const Network *data, const Fit *fit) {
    static const char *const names[] = {"log-likelihood, new features",
                                        "log-likelihood, old features", "AIC (lower is better)"};
    const double scores[] = {fit->loglik_new, fit->loglik_old, fit->aic};
    IndicatorSet shown = indicators_shown(SHOWN_FOR_RUNS);
    Indicators real = indicators_measure(&data->matrix, &data->teams, data->matrix.actions, shown);
    Table table = {0};
    table_title(&table, "How well it fits");
    table_column(&table, "quantity", COLUMN_TEXT);
    table_column(&table, "model", COLUMN_NUMBER);
    table_column(&table, "data", COLUMN_NUMBER);
    FOR_INDICATORS(indicator, shown) {
        char *name = format_string("%s, %s", indicator_table[indicator].name,
                                   indicator_table[indicator].meaning);
        table_text(&table, name)->symbol = true;
        free(name);
        indicator_add_cell(&table, &fit->expected, NULL, indicator);
        indicator_add_cell(&table, &real, NULL, indicator);
    }
    for (size_t i = 0; i < COUNT(scores); i++) {
        table_text(&table, names[i]);
        table_fixed(&table, scores[i], 3);
        table_end_row(&table);
    }
    Text *says = &table.sentence;
    if (isnan(real.O_mean) || real.L_T == 0) {
        text_add(says, "No action here could reuse a feature, so there is no reuse to judge.");
    } else if (isnan(fit->expected.O_mean)) {
        text_add(says, "These weights have no exact mean of old features per action: a comparison "
                       "simulates it.");
    } else {
        text_printf(says, "The model expects %s old features per action, ",
                    format_fixed(fit->expected.O_mean, 2).text);
        describe_gap(says, fit->expected.O_mean, real.O_mean);
        text_printf(says, " the data's %s.", format_fixed(real.O_mean, 2).text);
    }
    return table;
}
