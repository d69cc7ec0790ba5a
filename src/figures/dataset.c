/* The tables that describe a dataset. */
#include "figures/dataset.h"

#include <math.h>

char *dataset_caption(const Network *data) {
    return format_string("%s%s", data->name ? data->name : "data",
                         data->synthetic ? " (synthetic)" : "");
}

void table_show_filter(Table *table, const Network *data, bool as_column) {
    if (data && !table->subject)
        table->subject = xstrdup(data->name);
    if (!data || !data->filter)
        return;
    char *words = format_string("filtered by %s", data->filter);
    if (as_column)
        table_add_last_column(table, "filter", words);
    else if (table->title)
        table_title(table, "%s (%s)", table->title, words);
    else
        table_title(table, "Data %s", words);
    free(words);
}

static void add_fact(Table *table, const char *what, const char *symbol, double value,
                     int decimals) {
    table_text(table, what);
    TableCell *cell = table_text(table, symbol);
    cell->style = STYLE_DIM;
    cell->symbol = true;
    table_fixed(table, value, decimals);
}

Table figure_dataset(const Network *data) {
    Table table = {0};
    int actions = data->matrix.actions;
    Indicators real = matrix_indicators(&data->matrix, actions);
    char *caption = dataset_caption(data);
    table_title(&table, "Dataset %s", caption);
    free(caption);
    table_column(&table, "quantity", COLUMN_TEXT);
    table_column(&table, "symbol", COLUMN_TEXT)->optional = 1;
    table_column(&table, "value", COLUMN_NUMBER);
    add_fact(&table, "actions", "T", actions, 0);
    add_fact(&table, "agents", "", data->teams.agents, 0);
    add_fact(&table, "features", "L_T", real.L_T, 0);
    add_fact(&table, "edges", "e(T)", real.edges, 0);
    add_fact(&table, "old features per action", "mean O", real.O_mean, 2);
    add_fact(&table, "new features per action", "mean N", real.N_mean, 2);
    add_fact(&table, "records skipped", "", (double)data->skipped.count, 0);

    Text *says = &table.sentence;
    text_printf(says, "It has %s action%s", format_count(actions).text, plural(actions));
    if (actions > 1 && data->labels && data->labels[1].date && data->labels[actions].date)
        text_printf(says, ", from %.10s to %.10s", data->labels[1].date,
                    data->labels[actions].date);
    if (real.edges > 0)
        text_printf(says, ", and %s%% of its edges reuse an old feature.",
                    format_digits(100 * (1 - real.L_T / real.edges), 3).text);
    else
        text_add(says, ", and no features.");
    return table;
}

/* The `limit` largest of the counts, ties to the older; returns how many. */
static int pick_top(const int *counts, int count, int limit, int *top) {
    int found = 0;
    for (int i = 0; i < count && limit > 0; i++) {
        if (found == limit && counts[i] <= counts[top[found - 1]])
            continue;
        int at = found < limit ? found++ : found - 1;
        for (; at > 0 && counts[top[at - 1]] < counts[i]; at--)
            top[at] = top[at - 1];
        top[at] = i;
    }
    return found;
}

static Table top_table(const char *noun, const Names *names, const int *counts, int count,
                       int actions, int limit) {
    Table table = {0};
    table_title(&table, "Top %ss", noun);
    table_column(&table, noun, COLUMN_TEXT);
    table_column(&table, "actions", COLUMN_NUMBER);
    table_column(&table, "% of all", COLUMN_NUMBER)->optional = 1;
    limit = CLAMP(limit, 0, count);
    int *top = NEW(int, limit);
    int found = pick_top(counts, count, limit, top), once = 0;
    for (int i = 0; i < found; i++) {
        table_text(&table, names_get(names, top[i]));
        table_integer(&table, counts[top[i]]);
        table_fixed(&table, 100.0 * counts[top[i]] / actions, 1);
    }
    free(top);
    for (int i = 0; i < count; i++)
        once += counts[i] == 1;
    if (count)
        text_printf(&table.sentence, "Of %s %s%s, %s appear%s in one action only.",
                    format_count(count).text, noun, plural(count), format_count(once).text,
                    once == 1 ? "s" : "");
    else
        text_printf(&table.sentence, "This dataset has no %ss.", noun);
    return table;
}

Table figure_top_features(const Network *data, int limit) {
    int actions = data->matrix.actions, *degrees = matrix_degrees(&data->matrix, actions);
    Table table = top_table("feature", &data->feature_names, degrees,
                            data->matrix.features[actions], actions, limit);
    free(degrees);
    return table;
}

Table figure_top_agents(const Network *data, int limit) {
    const Teams *teams = &data->teams;
    int *counts = network_name_counts(data, AGENT_NAME);
    Table table =
        top_table("agent", &data->agent_names, counts, teams->agents, teams->actions, limit);
    free(counts);
    return table;
}

Table figure_text_columns(const Network *data) {
    enum { SHOWN = 4 };
    const Teams *teams = &data->teams;
    Table table = {0};
    table_title(&table, "Text columns");
    table_column(&table, "column", COLUMN_TEXT);
    table_column(&table, "values", COLUMN_NUMBER);
    table_column(&table, "the commonest, with their actions", COLUMN_TEXT);
    for (int i = 0; i < teams->text_column_count; i++) {
        const TextColumn *column = &teams->text_columns[i];
        int *counts = text_column_counts(column, teams->actions), top[SHOWN];
        int found = pick_top(counts, column->values.count, SHOWN, top);
        Text commonest = {0};
        for (int v = 0; v < found; v++)
            text_printf(&commonest, "%s%s (%d)", v ? ", " : "", names_get(&column->values, top[v]),
                        counts[top[v]]);
        table_text(&table, column->name);
        table_integer(&table, column->values.count);
        table_text(&table, commonest.items);
        text_free(&commonest);
        free(counts);
    }
    return table;
}
