/* The top features through time, and how reruns end. */
#include "figures/race.h"

#include "figures/feature_name.h"

#include <stdio.h>

static const Style line_styles[RACE_LINES] = {STYLE_EXTRA_1, STYLE_EXTRA_2, STYLE_EXTRA_3,
                                              STYLE_REAL, STYLE_RUN};

static char *label_of(const Network *data, int feature) {
    Text label = {0};
    feature_add_label(&label, data ? &data->feature_names : NULL, feature);
    return text_take(&label);
}

Plot figure_race_degrees(const Matrix *history, int steps, const Ints *features,
                         const Network *data, int action) {
    Plot plot = {.x = {.label = "action t", .whole = true}, .y = {.label = "uses", .whole = true}};
    plot_title(&plot, "Uses of the top features, %s", data ? "in the data" : "in this run");
    double *degree = NEW(double, (size_t)steps + 1);
    for (size_t i = 0; i < MIN(features->count, RACE_LINES); i++) {
        int k = features->items[i];
        for (int t = 1; t <= steps; t++)
            degree[t] = degree[t - 1] + (k < history->features[t] && matrix_has(history, t, k));
        char *label = label_of(data, k);
        plot_line(&plot, label, line_styles[i], NULL, degree, (size_t)steps + 1);
        free(label);
    }
    free(degree);
    plot_marker(&plot, "reruns start", action);
    return plot;
}

Plot figure_race_starts(const Race *races, int count, const Ints *features, const Network *data) {
    Plot plot = {.x = {.label = "start", .whole = true, .log = true},
                 .y = {.label = "wins, %", .high = 100}};
    plot_title(&plot, "%% of reruns won, by their start");
    double *start = NEW(double, count), *wins = NEW(double, count);
    for (size_t line = 0; line < MIN(features->count, RACE_LINES); line++) {
        int k = features->items[line];
        for (int i = 0; i < count; i++) {
            start[i] = races[i].action;
            wins[i] = k < races[i].count ? 100 * races[i].features[k].wins : 0;
        }
        char *label = label_of(data, k);
        plot_line(&plot, label, line_styles[line], start, wins, count);
        free(label);
    }
    free(start);
    free(wins);
    return plot;
}

static NumberText percent(double share) {
    return format_fixed(100 * share, share > 0 && share < 0.0095 ? 1 : 0);
}

static void add_wins(Table *table, double wins) {
    NumberText shown;
    snprintf(shown.text, sizeof shown.text, "%.30s%%", percent(wins).text);
    table_number(table, wins, shown);
}

static void describe(Text *says, const Race *race, int favourite, const int *final, int final_count,
                     const Network *data) {
    char *name = label_of(data, favourite);
    text_printf(says, "%s ends first in %s%% of the reruns", name,
                percent(race->features[favourite].wins).text);
    free(name);
    if (race->later > 0)
        text_printf(says, ", and a feature not yet born in %s%%", percent(race->later).text);
    int winner = favourite, tied = 0;
    for (int k = 0; k < final_count; k++)
        winner = final[k] > final[winner] ? k : winner;
    for (int k = 0; k < final_count; k++)
        tied += final[k] == final[winner];
    text_printf(says, ". %s, ", data ? "In the data" : "In this run");
    name = label_of(data, winner);
    text_printf(says, "%s %s", name, tied > 1 ? "tied for first" : "came first");
    if (winner != favourite && winner < race->count)
        text_printf(says, ", as in %s%% of them", percent(race->features[winner].wins).text);
    text_add_char(says, '.');
    free(name);
}

Table figure_race(const Race *race, const Matrix *history, const Network *data, int top) {
    Table table = {0};
    table_title(&table, "Who ends first in %s rerun%s after action %d of %d",
                format_count(race->runs).text, plural(race->runs), race->action, race->steps);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "wins", COLUMN_NUMBER);
    table_column(&table, "born", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "uses at start", COLUMN_NUMBER);
    table_column(&table, "mean at end", COLUMN_NUMBER);
    table_column(&table, data ? "end of data" : "end of run", COLUMN_NUMBER);
    Ints order = race_ranking(race);
    int *final = matrix_degrees(history, race->steps);
    for (int i = 0; i < MIN(top, race->count); i++) {
        const Runner *runner = &race->features[order.items[i]];
        char *label = label_of(data, order.items[i]);
        table_text(&table, label);
        free(label);
        add_wins(&table, runner->wins);
        table_integer(&table, runner->born);
        table_integer(&table, runner->degree);
        table_fixed(&table, runner->mean_final, 1);
        table_integer(&table, final[order.items[i]]);
    }
    if (race->count)
        describe(&table.sentence, race, order.items[0], final, history->features[race->steps],
                 data);
    else
        text_printf(&table.sentence, "No feature is born by action %d.", race->action);
    free(final);
    ARRAY_FREE(order);
    return table;
}
