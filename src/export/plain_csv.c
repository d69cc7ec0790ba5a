/* The plain CSV, which is read back with no options. */
#include "export/writers.h"

#include "base/number.h"
#include "model/data/spelling.h"
#include "render/escape.h"

#include <math.h>

static void add_item(Text *list, const char *item) {
    if (list->count)
        text_add_char(list, ';');
    else if (looks_like_formula(item))
        text_add_char(list, '\\');
    for (; *item; item++) {
        if (*item == ';' || *item == '\\')
            text_add_char(list, '\\');
        text_add_char(list, *item);
    }
}

void add_team_list(Text *list, const Network *data, int t) {
    for (int i = 0; i < teams_size(&data->teams, t); i++)
        add_item(list, names_get(&data->agent_names, teams_members(&data->teams, t)[i]));
}

/* Moves the list into the line. */
static void add_list(Text *line, Text *list) {
    text_add_char(line, ',');
    escape_csv_quotes(line, text_string(list));
    text_truncate(list, 0);
}

static void add_cell(Text *line, const char *text) {
    text_add_char(line, ',');
    escape_csv(line, text ? text : "");
}

/* Action t lists items[ends[t - 1]] up to items[ends[t]]. */
static bool lists_are_clean(const Names *names, bool agents, const int *items, const size_t *ends,
                            int actions) {
    bool *alone = NEW(bool, names->count);
    for (int t = 1; t <= actions; t++)
        if (ends[t] - ends[t - 1] == 1 && items[ends[t - 1]] < names->count)
            alone[items[ends[t - 1]]] = true;
    int *groups = spelling_groups(names);
    bool clean = !groups;
    for (int i = 0; clean && i < names->count; i++)
        clean = !is_placeholder(names_get(names, i), agents, alone[i]);
    free(groups);
    free(alone);
    return clean;
}

/* Whether the dataset has no placeholders, and no name in two spellings. */
static bool spelling_is_clean(const Network *network) {
    const Matrix *matrix = &network->matrix;
    const Teams *teams = &network->teams;
    return lists_are_clean(&network->agent_names, true, teams->member, teams->ends,
                           teams->actions) &&
           lists_are_clean(&network->feature_names, false, matrix->column, matrix->edges,
                           matrix->actions);
}

typedef struct {
    const Network *data;
    bool ids, titles;
    bool verbatim; /* a column of that name keeps the names from being cleaned again */
    Text line, list;
} Writer;

static void add_header(Writer *writer) {
    const Network *data = writer->data;
    text_printf(&writer->line, "date,agents,features%s%s%s", data->edge_value ? ",weights" : "",
                writer->ids ? ",id" : "", writer->titles ? ",title" : "");
    for (int i = 0; i < data->teams.attribute_count; i++)
        add_cell(&writer->line, data->teams.attributes[i].name);
    for (int i = 0; i < data->teams.text_column_count; i++)
        add_cell(&writer->line, data->teams.text_columns[i].name);
    text_add(&writer->line, writer->verbatim ? ",verbatim\n" : "\n");
}

static void add_action(Writer *writer, int t) {
    const Network *data = writer->data;
    const ActionLabel *label = &data->labels[t];
    size_t first = data->matrix.edges[t - 1], end = data->matrix.edges[t];
    Text *line = &writer->line, *list = &writer->list;
    escape_csv(line, label->date ? label->date : "");
    add_team_list(list, data, t);
    add_list(line, list);
    for (size_t edge = first; edge < end; edge++)
        add_item(list, names_get(&data->feature_names, data->matrix.column[edge]));
    add_list(line, list);
    if (data->edge_value) {
        for (size_t edge = first; edge < end; edge++)
            add_item(list, number_exact(data->edge_value[edge]).text);
        add_list(line, list);
    }
    if (writer->ids)
        add_cell(line, label->id);
    if (writer->titles)
        add_cell(line, label->title);
    for (int i = 0; i < data->teams.attribute_count; i++) {
        double value = data->teams.attributes[i].value[t];
        text_printf(line, ",%s", isnan(value) ? "" : number_exact(value).text);
    }
    for (int i = 0; i < data->teams.text_column_count; i++)
        add_cell(line, text_column_at(&data->teams.text_columns[i], t));
    text_add(line, writer->verbatim ? ",yes\n" : "\n");
}

bool write_plain_csv(const Network *data, FILE *stream, Task *task, Error *err) {
    int actions = data->matrix.actions;
    Writer writer = {.data = data, .verbatim = !spelling_is_clean(data)};
    for (int t = 1; t <= actions; t++) {
        writer.ids |= data->labels[t].id != NULL;
        writer.titles |= data->labels[t].title != NULL;
    }
    task_stage(task, "writing", actions + 1LL);
    add_header(&writer);
    bool ok = writer_flush(&writer.line, stream, task, err);
    for (int t = 1; ok && t <= actions; t++) {
        add_action(&writer, t);
        ok = writer_flush(&writer.line, stream, task, err);
    }
    text_free(&writer.line);
    text_free(&writer.list);
    return ok;
}
