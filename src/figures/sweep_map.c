/* One indicator over a sweep of two parameters. */
#include "figures/sweep_map.h"

#include <math.h>

double sweep_shade(const SweepExtremes *extremes, double value, Indicator indicator) {
    double span = extremes->high - extremes->low;
    if (!isfinite(value))
        return NAN;
    if (span <= 1e-9 * fabs(extremes->low))
        return 0.5;
    return indicator == INDICATOR_LOGLIK ? 1 - log1p(extremes->high - value) / log1p(span)
                                         : (value - extremes->low) / span;
}

Table figure_sweep_grid(const Sweep *sweep, Indicator indicator) {
    const SweepRange *rows = &sweep->ranges[0], *columns = &sweep->ranges[1];
    const IndicatorInfo *info = sweep_indicator_info(indicator);
    Table table = {0};
    table_title(&table, "%s (%s), by %s down and %s across", info->meaning, info->name, rows->name,
                columns->name);
    table_column(&table, rows->name, COLUMN_NUMBER);
    for (int i = 0; i < columns->points; i++)
        table_column(&table, format_digits(sweep->point[i].values[1], 4).text, COLUMN_NUMBER);
    for (int i = 0; i < sweep->count; i++) {
        if (i % columns->points == 0)
            table_digits(&table, sweep->point[i].values[0], 4);
        double value = sweep_value(sweep, i, indicator);
        table_number(&table, value, sweep_format(value, indicator));
    }
    sweep_describe(&table.sentence, sweep, indicator);
    return table;
}

/* Makes the axis hold the range's cells, and returns the signed distance between two. */
static double fit_axis(Axis *axis, const SweepRange *range) {
    double step = range->from == range->to || range->points == 1
                      ? 1
                      : (range->to - range->from) / (range->points - 1);
    double last = range->from + step * (range->points - 1);
    axis_copy_label(axis, range->name);
    axis->low = fmin(range->from, last) - fabs(step) / 2;
    axis->high = fmax(range->from, last) + fabs(step) / 2;
    return step;
}

Plot figure_sweep_map(const Sweep *sweep, Indicator indicator) {
    const SweepRange *rows = &sweep->ranges[0], *columns = &sweep->ranges[1];
    SweepExtremes extremes = sweep_extremes(sweep, indicator);
    Plot plot = {0};
    plot_title(&plot, "%s, from %s (light) to %s (dark)", sweep_indicator_info(indicator)->name,
               sweep_format(extremes.lowest < 0 ? NAN : extremes.low, indicator).text,
               sweep_format(extremes.lowest < 0 ? NAN : extremes.high, indicator).text);
    double width = fit_axis(&plot.x, columns), height = fit_axis(&plot.y, rows);
    Series *cells = plot_series(&plot, SERIES_CELLS, NULL, STYLE_REAL);
    cells->width = fabs(width);
    for (int row = 0; row < rows->points; row++) {
        for (int place = 0; place < columns->points; place++) {
            int column = width > 0 ? place : columns->points - 1 - place; /* x must rise */
            double value = sweep_value(sweep, row * columns->points + column, indicator);
            double shade = sweep_shade(&extremes, value, indicator), y = rows->from + height * row;
            if (!isnan(shade))
                ARRAY_PUSH(cells->points,
                           (PlotPoint){columns->from + width * column, y - fabs(height) / 2,
                                       y + fabs(height) / 2, 0.1 + 0.9 * shade});
        }
    }
    return plot;
}
