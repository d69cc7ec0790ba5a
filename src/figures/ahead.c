/* The tables and plot of a forecast of the number of features. */
#include "figures/ahead.h"

#include "figures/dataset.h"
#include "figures/growth.h"
#include "figures/indicator.h"

#include <math.h>

static double real_end(const Network *data, const Ahead *backtest) {
    return data->matrix.features[(int)ahead_end(backtest).t];
}

static bool is_in_band(const Network *data, const Ahead *backtest) {
    AheadPoint end = ahead_end(backtest);
    return end.low <= real_end(data, backtest) && real_end(data, backtest) <= end.high;
}

static void add_band_columns(Table *table) {
    table_column(table, "predicted", COLUMN_NUMBER);
    table_column(table, "95% from", COLUMN_NUMBER);
    table_column(table, "to", COLUMN_NUMBER);
}

static void add_band(Table *table, AheadPoint point, int less) {
    table_fixed(table, point.mean - less, point.mean - less < 100)->style = STYLE_RUN;
    table_integer(table, point.low - less);
    table_integer(table, point.high - less);
}

static Table figure_future(const Network *data, const Ahead *future) {
    AheadPoint end = ahead_end(future);
    double actions = end.t - future->train;
    Table table = {0};
    char *caption = dataset_caption(data);
    table_title(&table, "Features of %s after %s more action%s", caption,
                format_count(actions).text, actions == 1 ? "" : "s");
    free(caption);
    table_column(&table, "features", COLUMN_TEXT);
    table_column(&table, "now", COLUMN_NUMBER);
    add_band_columns(&table);
    table_text(&table, "in all (L)");
    table_integer(&table, future->known)->style = STYLE_REAL;
    add_band(&table, end, 0);
    table_text(&table, "new");
    table_integer(&table, NAN);
    add_band(&table, end, future->known);
    text_add(&table.sentence, "The band allows for the uncertainty of alpha and beta and for "
                              "bursts, but not for a change in the law.");
    return table;
}

void describe_outlook(Text *out, const Outlook *outlook) {
    AheadPoint end = ahead_end(&outlook->future);
    double actions = end.t - outlook->future.train;
    text_printf(out, "Expect %s features (95%%: %s to %s) after %s more action%s.",
                format_count(end.mean).text, format_count(end.low).text,
                format_count(end.high).text, format_count(actions).text, actions == 1 ? "" : "s");
}

static void describe_backtests(Text *says, const Network *data, const Outlook *outlook) {
    int count = outlook->backtest_count, inside = 0, above = 0;
    for (const Ahead *backtest = outlook->backtest; backtest < outlook->backtest + count;
         backtest++) {
        inside += is_in_band(data, backtest);
        above += ahead_end(backtest).low > real_end(data, backtest);
    }
    if (!count) {
        text_add(says, "The data is too short to try the forecast on its past.");
        return;
    }
    text_printf(says, "The band held the data %d time%s of %d.", inside, plural(inside), count);
    /* The backtests overlap, and one miss among them is no surprise. */
    if (count - inside > 1)
        text_printf(says, " The law drifts here%s, so expect errors like these.",
                    above == count - inside ? ": new features came more slowly than predicted"
                    : !above                ? ": new features came faster than predicted"
                                            : "");
}

static Table figure_backtests(const Network *data, const Outlook *outlook) {
    Table table = {0};
    table_title(&table, "The same forecast of new features, made earlier (backtests)");
    table_column(&table, "made at", COLUMN_NUMBER);
    table_column(&table, "ahead", COLUMN_NUMBER);
    add_band_columns(&table);
    table_column(&table, "data", COLUMN_NUMBER);
    table_column(&table, "forecast was", COLUMN_TEXT);
    for (int i = 0; i < outlook->backtest_count; i++) {
        const Ahead *backtest = &outlook->backtest[i];
        AheadPoint end = ahead_end(backtest);
        double real = real_end(data, backtest) - backtest->known;
        table_integer(&table, backtest->train);
        table_integer(&table, end.t - backtest->train);
        add_band(&table, end, backtest->known);
        table_integer(&table, real)->style = STYLE_REAL;
        Text gap = {0};
        describe_ratio(&gap, end.mean - backtest->known, real);
        table_text(&table, gap.items)->style =
            is_in_band(data, backtest) ? STYLE_DIM : STYLE_WARNING;
        text_free(&gap);
    }
    describe_backtests(&table.sentence, data, outlook);
    return table;
}

Tables figures_outlook(const Network *data, const Outlook *outlook) {
    Tables tables = {0};
    ARRAY_PUSH(tables, figure_future(data, &outlook->future));
    ARRAY_PUSH(tables, figure_backtests(data, outlook));
    return tables;
}

static void add_curves(Plot *plot, const char *label, Style style, const Ahead *ahead, bool band) {
    double t[AHEAD_POINTS], mean[AHEAD_POINTS], low[AHEAD_POINTS], high[AHEAD_POINTS];
    for (int i = 0; i < ahead->points; i++) {
        t[i] = ahead->point[i].t;
        mean[i] = ahead->point[i].mean;
        low[i] = ahead->point[i].low;
        high[i] = ahead->point[i].high;
    }
    plot_line(plot, label, style, t, mean, ahead->points);
    if (band)
        plot_band(plot, "95% band", t, low, high, ahead->points);
}

void ahead_add_to_plot(Plot *plot, const char *label, const Ahead *ahead) {
    add_curves(plot, label, STYLE_RUN, ahead, true);
}

Plot figure_outlook_plot(const Network *data, const Outlook *outlook, bool backtests) {
    int actions = data->matrix.actions;
    Plot plot = figure_growth(&(Growth){.data = data, .steps = actions}, QUANTITY_FEATURES);
    ahead_add_to_plot(&plot, "model: the forecast", &outlook->future);
    for (int i = 0; backtests && i < outlook->backtest_count; i++)
        add_curves(&plot, i ? NULL : "earlier: the backtests", STYLE_MEAN, &outlook->backtest[i],
                   false);
    plot_marker(&plot, "end of the data", actions);
    return plot;
}
