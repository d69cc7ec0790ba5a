/* The likelihood of one parameter, with its maximum and its interval. */
#include "figures/likelihood_curve.h"

#include "stats/fit/sandwich.h"

#include <math.h>

NumberText curve_format(const LikelihoodCurve *curve, double value) {
    double digits = log10(fabs(value) / (curve->interval.high - curve->interval.low)) + 2.5;
    return format_digits(value, isfinite(digits) ? (int)CLAMP(digits, 3, 8) : 3);
}

Plot figure_curve_plot(const LikelihoodCurve *curve, double current) {
    const SweepRange *range = &curve->range;
    double low = fmin(range->from, range->to), high = fmax(range->from, range->to);
    Plot plot = {.x = {.low = low, .high = high}, .y.label = "below the maximum"};
    axis_copy_label(&plot.x, range->name);
    plot_title(&plot, "Log-likelihood of %s (maximum = 0)", range->name);
    double x[MAX_SWEEP_POINTS], y[MAX_SWEEP_POINTS], lowest = -2 * INTERVAL_DROP;
    for (int i = 0; i < range->points; i++) {
        int point = range->from <= range->to ? i : range->points - 1 - i;
        x[i] = sweep_range_value(range, point);
        y[i] = curve->loglik[point] - curve->maximum;
        lowest = isfinite(y[i]) ? fmin(lowest, y[i]) : lowest;
    }
    plot.y.low = lowest;
    plot_line(&plot, NULL, STYLE_MEAN, x, y, range->points);
    plot_line(&plot, "95%", STYLE_RUN,
              (double[]){fmax(curve->interval.low, low), fmin(curve->interval.high, high)},
              (double[]){-INTERVAL_DROP, -INTERVAL_DROP}, 2);
    plot_line(&plot, "maximum", STYLE_REAL, &curve->estimate, &(double){0}, 1)->kind =
        SERIES_POINTS;
    if (!isnan(current))
        plot_marker(&plot, "now", current);
    return plot;
}

static bool is_too_narrow(const LikelihoodCurve *curve, const Fit *fit, int actions) {
    return curve->param <= PARAM_BETA && fit_is_bursty(fit, actions);
}

static void add_wider_interval(Text *says, const LikelihoodCurve *curve, const Fit *fit) {
    text_printf(says, "%s from %s to %s", curve->range.name,
                curve_format(curve, fit->robust[curve->param].low).text,
                curve_format(curve, fit->robust[curve->param].high).text);
}

#define BURSTS " New features come in bursts, so use the wider interval (sandwich): "

void curve_describe(Text *says, const LikelihoodCurve *curve, const Fit *fit, int actions) {
    text_printf(says, "With the others refitted, the data is likeliest at %s %s%s. ",
                curve->range.name, curve_format(curve, curve->estimate).text,
                fit->status[curve->param] == ESTIMATE_BOUNDARY ? ", the end of its range" : "");
    text_printf(says, "Its 95%% interval, where the curve is within 1.92 of that, is %s to %s.",
                curve_format(curve, curve->interval.low).text,
                curve_format(curve, curve->interval.high).text);
    if (is_too_narrow(curve, fit, actions)) {
        text_add(says, BURSTS);
        add_wider_interval(says, curve, fit);
        text_add_char(says, '.');
    }
}

void curve_describe_value(Text *says, const LikelihoodCurve *curve, double value, double loglik) {
    double drop = curve->maximum - loglik;
    text_printf(says, "At %s %s, ", curve->range.name, curve_format(curve, value).text);
    if (!isfinite(drop))
        text_add(says, isnan(drop) ? "the weights are out of range." : "the data cannot happen.");
    else if (drop < 0.005)
        text_add(says, "it is at its maximum.");
    else if (drop < log(1e6))
        text_printf(says, "it is %s lower: the data is %s times less likely.",
                    format_fixed(drop, 2).text, format_digits(exp(drop), 3).text);
    else
        text_printf(says, "it is %s lower: the data is over a million times less likely.",
                    format_count(drop).text);
}

Table figure_curve_intervals(const LikelihoodCurve *curves, int count, const Fit *fit,
                             int actions) {
    Table table = {0};
    table_title(&table, "Maximum and 95%% interval, with the other parameters refitted");
    table_column(&table, "parameter", COLUMN_TEXT);
    table_column(&table, "estimate", COLUMN_NUMBER);
    table_column(&table, "low", COLUMN_NUMBER);
    table_column(&table, "high", COLUMN_NUMBER);
    text_printf(&table.sentence,
                "Inside an interval, the %slog-likelihood is within 1.92 of its "
                "maximum, %s.",
                fit_penalty(fit) > 0 ? "penalised " : "", format_fixed(curves[0].maximum, 2).text);
    int wider = 0;
    for (const LikelihoodCurve *curve = curves; curve < curves + count; curve++) {
        table_text(&table, curve->range.name)->symbol = true;
        const double values[] = {curve->estimate, curve->interval.low, curve->interval.high};
        for (size_t i = 0; i < COUNT(values); i++)
            table_number(&table, values[i], curve_format(curve, values[i]));
        if (is_too_narrow(curve, fit, actions)) {
            text_add(&table.sentence, wider++ ? ", and " : BURSTS);
            add_wider_interval(&table.sentence, curve, fit);
        }
    }
    text_add(&table.sentence, wider ? "." : "");
    return table;
}

Table figure_curve_points(const LikelihoodCurve *curves, int count) {
    Table table = {0};
    table_title(&table, "Log-likelihood at each value, with the other parameters refitted");
    table_column(&table, "parameter", COLUMN_TEXT);
    table_column(&table, "value", COLUMN_NUMBER);
    table_column(&table, "loglik", COLUMN_NUMBER);
    for (const LikelihoodCurve *curve = curves; curve < curves + count; curve++) {
        for (int i = 0; i < curve->range.points; i++) {
            double value = sweep_range_value(&curve->range, i);
            table_text(&table, curve->range.name)->symbol = true;
            table_number(&table, value, curve_format(curve, value));
            table_fixed(&table, curve->loglik[i], 2);
        }
    }
    return table;
}
