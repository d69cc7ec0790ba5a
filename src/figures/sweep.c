/* The table of a sweep, and its plot against one parameter. */
#include "figures/sweep.h"

#include <math.h>

static bool has_exact_mean(Indicator indicator) {
    return !indicator_table[indicator].measure;
}

NumberText sweep_format(double value, Indicator indicator) {
    return indicator == INDICATOR_LOGLIK ? format_fixed(value, 1) : format_digits(value, 4);
}

void sweep_add_place(Text *out, const Sweep *sweep, int point) {
    for (int i = 0; i < sweep->range_count; i++)
        text_printf(out, "%s%s %s", i ? ", " : "", sweep->ranges[i].name,
                    format_digits(sweep->point[point].values[i], 4).text);
}

SweepExtremes sweep_extremes(const Sweep *sweep, Indicator indicator) {
    SweepExtremes found = {-1, -1, INFINITY, -INFINITY};
    for (int i = 0; i < sweep->count; i++) {
        double value = sweep_value(sweep, i, indicator);
        if (isfinite(value) && value < found.low) {
            found.lowest = i;
            found.low = value;
        }
        if (isfinite(value) && value > found.high) {
            found.highest = i;
            found.high = value;
        }
    }
    return found;
}

const char *sweep_indicator_words(Indicator indicator) {
    return indicator == INDICATOR_LOGLIK       ? "log-likelihood"
           : indicator == INDICATOR_BETA_ERROR ? "error of beta"
                                               : indicator_words(indicator);
}

static void describe_change(Text *says, const Sweep *sweep, Indicator indicator) {
    SweepExtremes ends = sweep_extremes(sweep, indicator);
    const IndicatorInfo *info = sweep_indicator_info(indicator);
    bool is_count = indicator <= INDICATOR_EDGES;
    text_printf(says, "%s%s ",
                is_count                        ? "the number of "
                : indicator >= INDICATOR_LOGLIK ? "the "
                                                : "",
                indicator < INDICATOR_EDGES ? info->meaning : sweep_indicator_words(indicator));
    if (ends.lowest < 0) {
        text_add(says, indicator == INDICATOR_LOGLIK ? "is -inf: the data cannot happen there"
                       : sweep->runs                 ? "is not defined"
                                                     : "has no exact mean, and needs runs");
    } else if (ends.high - ends.low <= 1e-9 * fabs(ends.low)) {
        text_printf(says, "stays at %s", sweep_format(ends.low, indicator).text);
    } else if (indicator == INDICATOR_LOGLIK) {
        text_printf(says, "is highest, %s, at ", sweep_format(ends.high, indicator).text);
        sweep_add_place(says, sweep, ends.highest);
    } else if (sweep->range_count == 1) {
        text_printf(says, "goes from %s to %s",
                    sweep_format(sweep_value(sweep, 0, indicator), indicator).text,
                    sweep_format(sweep_value(sweep, sweep->count - 1, indicator), indicator).text);
    } else {
        text_printf(says, "goes from %s (", sweep_format(ends.low, indicator).text);
        sweep_add_place(says, sweep, ends.lowest);
        text_printf(says, ") to %s (", sweep_format(ends.high, indicator).text);
        sweep_add_place(says, sweep, ends.highest);
        text_add_char(says, ')');
    }
}

void sweep_describe(Text *says, const Sweep *sweep, Indicator indicator) {
    const SweepRange *range = &sweep->ranges[0];
    if (sweep->range_count == 1)
        text_printf(says, "As %s goes from %s to %s, ", range->name,
                    format_digits(range->from, 4).text, format_digits(range->to, 4).text);
    if (indicator == NO_INDICATOR) {
        describe_change(says, sweep, INDICATOR_L);
        text_add(says, " and ");
    }
    describe_change(says, sweep, indicator == NO_INDICATOR ? INDICATOR_O : indicator);
    text_add_char(says, '.');
}

static void add_heads(Table *table, const Sweep *sweep, IndicatorSet shown) {
    Text names = {0};
    for (int i = 0; i < sweep->range_count; i++) {
        text_printf(&names, "%s%s", i ? " and " : "", sweep->ranges[i].name);
        table_column(table, sweep->ranges[i].name, COLUMN_NUMBER);
    }
    if (sweep->runs)
        table_title(table, "Sweep of %s: exact means, and %d run%s at each value",
                    text_string(&names), sweep->runs, plural(sweep->runs));
    else
        table_title(table, "Sweep of %s: exact means", text_string(&names));
    text_free(&names);
    for (Indicator own = INDICATOR_LOGLIK; own <= INDICATOR_BETA_ERROR; own++)
        if (shown & indicator_bit(own))
            table_column(table, sweep_indicator_info(own)->name, COLUMN_NUMBER);
    FOR_INDICATORS(indicator, shown) {
        for (int simulated = !has_exact_mean(indicator); simulated <= (sweep->runs > 0);
             simulated++) {
            char *head = format_string("%s %s", indicator_table[indicator].name,
                                       simulated ? "of runs" : "exact");
            table_column(table, head, simulated ? COLUMN_SPREAD : COLUMN_NUMBER);
            free(head);
        }
    }
}

Table figure_sweep_of(const Sweep *sweep, Indicator indicator) {
    IndicatorSet shown = indicators_shown(SHOWN_FOR_RUNS) | sweep->more;
    Table table = {0};
    add_heads(&table, sweep, shown);
    for (int i = 0; i < sweep->count; i++) {
        const SweepPoint *point = &sweep->point[i];
        for (int range = 0; range < sweep->range_count; range++)
            table_digits(&table, point->values[range], 5);
        for (Indicator own = INDICATOR_LOGLIK; own <= INDICATOR_BETA_ERROR; own++)
            if (shown & indicator_bit(own))
                table_fixed(&table, sweep_value(sweep, i, own),
                            sweep_indicator_info(own)->decimals);
        FOR_INDICATORS(column, shown) {
            if (has_exact_mean(column))
                indicator_add_cell(&table, &point->expected, NULL, column);
            if (sweep->runs)
                indicator_add_cell(&table, &point->mean, &point->sd, column);
        }
    }
    sweep_describe(&table.sentence, sweep, indicator);
    return table;
}

static void add_values(Plot *plot, const Sweep *sweep, Indicator indicator) {
    double x[MAX_SWEEP_POINTS], y[MAX_SWEEP_POINTS];
    for (int i = 0; i < sweep->count; i++) {
        x[i] = sweep->point[i].values[0];
        y[i] = sweep_value(sweep, i, indicator);
    }
    plot_line(plot, NULL, STYLE_MEAN, x, y, sweep->count);
}

Plot figure_sweep_plot(const Sweep *sweep, Indicator indicator, const Network *data) {
    const IndicatorInfo *info = sweep_indicator_info(indicator);
    const SweepRange *range = &sweep->ranges[0];
    Plot plot = {.y = {.label = info->name, .tight = indicator == INDICATOR_LOGLIK}};
    axis_copy_label(&plot.x, range->name);
    plot_title(&plot, "%s (%s) against %s", info->meaning, info->name, range->name);
    if (indicator >= INDICATOR_LOGLIK) {
        add_values(&plot, sweep, indicator);
        return plot;
    }
    int count = range->points;
    double x[MAX_SWEEP_POINTS], exact[MAX_SWEEP_POINTS], mean[MAX_SWEEP_POINTS];
    double low[MAX_SWEEP_POINTS], high[MAX_SWEEP_POINTS];
    bool has_exact = false;
    for (int i = 0; i < count; i++) {
        const SweepPoint *point = &sweep->point[i];
        x[i] = point->values[0];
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
        plot_line(&plot, "data", STYLE_REAL, (double[]){range->from, range->to},
                  (double[]){level, level}, 2);
    }
    return plot;
}
