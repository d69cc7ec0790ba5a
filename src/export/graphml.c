/* The bipartite graph of actions (a1, a2, ...) and features (f1, f2, ...) in GraphML. */
#include "export/writers.h"

#include "base/number.h"
#include "figures/dataset.h"
#include "render/escape.h"

#include <math.h>
#include <string.h>

/* `type` is what igraph calls a node's side, and `bipartite` what NetworkX does. */
static const struct {
    const char *name, *type;
} node_keys[] = {{"kind", "string"},  {"type", "boolean"}, {"bipartite", "int"},
                 {"name", "string"},  {"t", "int"},        {"date", "string"},
                 {"title", "string"}, {"agents", "string"}};

static void add_data(Text *out, const char *key, const char *text) {
    if (!text || !*text)
        return;
    text_printf(out, "<data key=\"%s\">", key);
    escape_xml(out, text);
    text_add(out, "</data>");
}

static void add_column_key(Text *out, char letter, int number, const char *name, const char *type) {
    bool taken = !strcmp(name, "id");
    for (size_t k = 0; k < COUNT(node_keys); k++)
        taken |= !strcmp(name, node_keys[k].name);
    text_printf(out, "<key id=\"%c%d\" for=\"node\" attr.name=\"%s", letter, number,
                taken ? "data_" : "");
    escape_xml(out, name);
    text_printf(out, "\" attr.type=\"%s\"/>\n", type);
}

static void add_header(Text *out, const Network *data) {
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
                  "<key id=\"dataset\" for=\"graph\" attr.name=\"name\" attr.type=\"string\"/>\n");
    for (size_t i = 0; i < COUNT(node_keys); i++)
        text_printf(out, "<key id=\"%s\" for=\"node\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                    node_keys[i].name, node_keys[i].name, node_keys[i].type);
    for (int i = 0; i < data->teams.attribute_count; i++)
        add_column_key(out, 'n', i, data->teams.attributes[i].name, "double");
    for (int i = 0; i < data->teams.text_column_count; i++)
        add_column_key(out, 's', i, data->teams.text_columns[i].name, "string");
    if (data->edge_value)
        text_add(out,
                 "<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n");
    text_add(out, "<graph edgedefault=\"undirected\">");
    char *caption = dataset_caption(data);
    add_data(out, "dataset", caption);
    free(caption);
    text_add_char(out, '\n');
}

static void begin_node(Text *out, bool feature, int number, int t) {
    text_printf(out, "<node id=\"%c%d\">", feature ? 'f' : 'a', number);
    add_data(out, "kind", feature ? "feature" : "action");
    add_data(out, "type", feature ? "true" : "false");
    add_data(out, "bipartite", feature ? "1" : "0");
    text_printf(out, "<data key=\"t\">%d</data>", t);
}

static void add_action(Text *out, const Network *data, int t) {
    const ActionLabel *label = &data->labels[t];
    begin_node(out, false, t, t);
    if (label->id)
        add_data(out, "name", label->id);
    else
        text_printf(out, "<data key=\"name\">action %d</data>", t);
    add_data(out, "date", label->date);
    add_data(out, "title", label->title);
    Text team = {0};
    add_team_list(&team, data, t);
    add_data(out, "agents", team.items);
    text_free(&team);
    for (int i = 0; i < data->teams.attribute_count; i++) {
        double value = data->teams.attributes[i].value[t];
        if (!isnan(value))
            text_printf(out, "<data key=\"n%d\">%s</data>", i, number_exact(value).text);
    }
    for (int i = 0; i < data->teams.text_column_count; i++) {
        char key[16];
        snprintf(key, sizeof key, "s%d", i);
        add_data(out, key, text_column_at(&data->teams.text_columns[i], t));
    }
    text_add(out, "</node>\n");
}

static void add_new_features(Text *out, const Network *data, int t) {
    for (int k = data->matrix.features[t - 1]; k < data->matrix.features[t]; k++) {
        begin_node(out, true, k + 1, t);
        add_data(out, "name", names_get(&data->feature_names, k));
        text_add(out, "</node>\n");
    }
}

static void add_edges(Text *out, const Network *data, int t) {
    for (size_t edge = data->matrix.edges[t - 1]; edge < data->matrix.edges[t]; edge++) {
        text_printf(out, "<edge source=\"a%d\" target=\"f%d\"", t, data->matrix.column[edge] + 1);
        if (data->edge_value)
            text_printf(out, "><data key=\"weight\">%s</data></edge>\n",
                        number_exact(data->edge_value[edge]).text);
        else
            text_add(out, "/>\n");
    }
}

bool write_graphml(const Network *data, FILE *stream, Task *task, Error *err) {
    static void (*const passes[])(Text *, const Network *, int) = {add_action, add_new_features,
                                                                   add_edges};
    task_stage(task, "writing", (long long)COUNT(passes) * data->matrix.actions + 1);
    Text out = {0};
    add_header(&out, data);
    bool ok = true;
    for (size_t pass = 0; pass < COUNT(passes); pass++) {
        for (int t = 1; ok && t <= data->matrix.actions; t++) {
            passes[pass](&out, data, t);
            ok = writer_flush(&out, stream, task, err);
        }
    }
    text_add(&out, "</graph>\n</graphml>\n");
    ok = ok && writer_flush(&out, stream, task, err);
    text_free(&out);
    return ok;
}
