#include "figures/sweep.h"

#include "figures/dataset.h"

#include <math.h>

static bool has_exact_mean(Indicator indicator) {
    return !indicator_table[indicator].measure;
}

/* The exact mean where there is one, and the simulated one otherwise. */
static double best_mean(const Sweep *sweep, int point, Indicator indicator) {
    double exact = sweep->point[point].expected.value[indicator];
    return isnan(exact) && sweep->runs ? sweep->point[point].mean.value[indicator] : exact;
}

static void describe_change(Text *says, const Sweep *sweep, Indicator indicator) {
    double first = best_mean(sweep, 0, indicator);
    double last = best_mean(sweep, sweep->range.points - 1, indicator);
    text_printf(says, "%s ", indicator_table[indicator].name);
    if (isnan(first) || isnan(last)) {
        text_add(says, sweep->runs ? "is not defined" : "has no exact mean, and needs runs");
        return;
    }
    bool level = true;
    for (int i = 1; i < sweep->range.points; i++)
        level &= fabs(best_mean(sweep, i, indicator) - first) <= 1e-9 * fabs(first);
    if (level)
        text_printf(says, "stays at %s", format_digits(first, 4).text);
    else
        text_printf(says, "goes from %s to %s", format_digits(first, 4).text,
                    format_digits(last, 4).text);
}

/* Its sentence is begun. */
static Table sweep_table(const Sweep *sweep) {
    const char *param = sweep->range.name;
    IndicatorSet shown = indicators_shown(SHOWN_FOR_RUNS) | sweep->range.more;
    Table table = {0};
    if (sweep->runs)
        table_title(&table, "Sweep of %s: exact means, and %d run%s at each value", param,
                    sweep->runs, plural(sweep->runs));
    else
        table_title(&table, "Sweep of %s: exact means", param);
    table_column(&table, param, COLUMN_NUMBER);
    FOR_INDICATORS(indicator, shown) {
        for (int simulated = !has_exact_mean(indicator); simulated <= (sweep->runs > 0);
             simulated++) {
            char *head = format_string("%s %s", indicator_table[indicator].name,
                                       simulated ? "of runs" : "exact");
            table_column(&table, head, simulated ? COLUMN_SPREAD : COLUMN_NUMBER);
            free(head);
        }
    }
    for (int i = 0; i < sweep->range.points; i++) {
        const SweepPoint *point = &sweep->point[i];
        table_digits(&table, point->value, 5);
        FOR_INDICATORS(indicator, shown) {
            if (has_exact_mean(indicator))
                indicator_add_cell(&table, &point->expected, NULL, indicator);
            if (sweep->runs)
                indicator_add_cell(&table, &point->mean, &point->sd, indicator);
        }
    }
    text_printf(&table.sentence, "As %s goes from %s to %s, ", param,
                format_digits(sweep->range.from, 4).text, format_digits(sweep->range.to, 4).text);
    return table;
}

Table figure_sweep_of(const Sweep *sweep, Indicator indicator) {
    Table table = sweep_table(sweep);
    describe_change(&table.sentence, sweep, indicator);
    text_add_char(&table.sentence, '.');
    return table;
}

Table figure_sweep(const Sweep *sweep) {
    Table table = sweep_table(sweep);
    describe_change(&table.sentence, sweep, INDICATOR_L);
    text_add(&table.sentence, " and ");
    describe_change(&table.sentence, sweep, INDICATOR_O);
    FOR_INDICATORS(indicator, sweep->range.more & ~indicators_shown(SHOWN_FOR_RUNS)) {
        text_add(&table.sentence, "; ");
        describe_change(&table.sentence, sweep, indicator);
    }
    text_add_char(&table.sentence, '.');
    return table;
}

Plot figure_sweep_plot(const Sweep *sweep, Indicator indicator, const Network *data) {
    Plot plot = {.y.label = indicator_table[indicator].name};
    axis_copy_label(&plot.x, sweep->range.name);
    plot_title(&plot, "%s (%s) against %s", plot.y.label, indicator_table[indicator].meaning,
               plot.x.label);
    int count = sweep->range.points;
    double x[MAX_SWEEP_POINTS], exact[MAX_SWEEP_POINTS], mean[MAX_SWEEP_POINTS];
    double low[MAX_SWEEP_POINTS], high[MAX_SWEEP_POINTS];
    bool has_exact = false;
    for (int i = 0; i < count; i++) {
        const SweepPoint *point = &sweep->point[i];
        x[i] = point->value;
        exact[i] = point->expected.value[indicator];
        mean[i] = point->mean.value[indicator];
        low[i] = fmax(mean[i] - point->sd.value[indicator], 0);
        high[i] = mean[i] + point->sd.value[indicator];
        has_exact |= !isnan(exact[i]);
    }
    if (has_exact)
        plot_line(&plot, "exact mean", STYLE_MEAN, x, exact, count);
    if (sweep->runs)
        plot_line(&plot, "mean of runs", STYLE_RUN, x, mean, count)->kind =
            has_exact ? SERIES_POINTS : SERIES_LINE;
    if (sweep->runs > 1)
        plot_band(&plot, "within one sd", x, low, high, count);
    if (data) {
        Indicators real = indicators_measure(&data->matrix, &data->teams, data->matrix.actions,
                                             indicator_bit(indicator));
        double level = real.value[indicator];
        plot_line(&plot, dataset_label(data), STYLE_REAL,
                  (double[]){sweep->range.from, sweep->range.to}, (double[]){level, level}, 2);
    }
    return plot;
}
