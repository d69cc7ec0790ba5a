/* HIF: "incidences" pair an edge with a node, and "edges" and "nodes" may give each attributes. */
#include "import/formats/hypergraphs.h"

#include "base/number.h"
#include "import/columns/column_aliases.h"
#include "import/formats/json_posts.h"
#include "import/formats/json_record.h"
#include "import/formats/node_labels.h"

#include <string.h>

typedef struct {
    Sink *sink;
    NodeLabels labels;
    json_t *records; /* by the edge's identifier, in the order in which they are to be sent */
    bool weighted, negative, has_agents;
} Hif;

bool hif_is(const json_t *document) {
    const json_t *incidences = json_object_get(document, "incidences");
    const json_t *first = json_array_get(incidences, 0);
    return json_is_array(incidences) &&
           (!first || json_object_get(document, "network-type") ||
            json_object_get(document, HIF_NOTE) ||
            (json_object_get(first, "edge") && json_object_get(first, "node")));
}

/* A string or number as text, kept in `room` if need be; else NULL. */
static const char *identifier(const json_t *object, const char *key, NumberText *room) {
    const json_t *value = json_object_get(object, key);
    if (json_is_integer(value))
        (void)snprintf(room->text, sizeof room->text, "%" JSON_INTEGER_FORMAT,
                       json_integer_value(value));
    else if (json_is_real(value))
        *room = number_exact(json_real_value(value));
    else
        return json_string_length(value) ? json_string_value(value) : NULL;
    return room->text;
}

static const char *label_of(const json_t *attributes) {
    const char *name = member_text(attributes, "name");
    return name ? name : member_text(attributes, "label");
}

static json_t *record_of(const Hif *hif, const char *edge) {
    if (!json_object_get(hif->records, edge))
        json_object_set_new(hif->records, edge,
                            json_pack("{sss[]s[]}", "edge", edge, "nodes", "weights"));
    return json_object_get(hif->records, edge);
}

/* An edge with no date of its own has that of its first incidence. */
static void take_date(json_t *record, const json_t *attributes) {
    static const char *const names[] = {"date", "time", "timestamp", "year"};
    for (size_t i = 0; attributes && i < COUNT(names); i++)
        if (!json_object_get(record, names[i]))
            json_object_set(record, names[i], json_object_get(attributes, names[i]));
}

static bool add_incidence(Hif *hif, const json_t *incidence, size_t number, Error *err) {
    NumberText rooms[2];
    const char *edge = identifier(incidence, "edge", &rooms[0]);
    const char *node = identifier(incidence, "node", &rooms[1]);
    if (!edge || !node)
        return FAIL(err, "incidence %zu has no %s, which must be a string or a number", number,
                    edge ? "node" : "edge");
    json_t *record = record_of(hif, edge), *stated = json_object_get(incidence, "weight");
    stated = stated ? stated : json_object_get(json_object_get(incidence, "attrs"), "weight");
    take_date(record, json_object_get(incidence, "attrs"));
    double weight = json_is_number(stated) ? json_number_value(stated) : 1;
    hif->weighted |= weight != 1;
    hif->negative |= weight < 0;
    json_array_append_new(json_object_get(record, "nodes"),
                          json_string(node_labels_get(&hif->labels, node)));
    json_array_append_new(json_object_get(record, "weights"), json_real(weight));
    return true;
}

static void add_attributes(Hif *hif, json_t *record, const json_t *edge) {
    json_t *attributes = json_object_get(edge, "attrs"), *value = NULL;
    take_date(record, edge);
    if (label_of(attributes) && !json_object_get(attributes, "title"))
        json_object_set_new(record, "title", json_string(label_of(attributes)));
    json_object_set(record, "edge_weight", json_object_get(edge, "weight"));
    const char *name = NULL;
    json_object_foreach(attributes, name, value) {
        NameKey key = name_key(name, strlen(name));
        hif->has_agents |= name_sense(name).match[MEANS_AGENT] == MATCH_EXACT;
        bool taken = key_in_list(key.text, "edge nodes weights", ' ');
        char *own = format_string("%s%s", taken ? "attrs." : "", name);
        json_object_set(record, own, value);
        free(own);
    }
}

/* The list of edges gives their order if it has them all. */
static void add_edges(Hif *hif, const json_t *edges) {
    json_t *listed = json_object(), *edge = NULL;
    size_t i = 0;
    json_array_foreach(edges, i, edge) {
        NumberText room;
        const char *id = identifier(edge, "edge", &room);
        if (!id)
            continue;
        add_attributes(hif, record_of(hif, id), edge);
        json_object_set(listed, id, record_of(hif, id));
    }
    bool whole = json_object_size(listed) == json_object_size(hif->records);
    json_decref(whole ? hif->records : listed);
    hif->records = whole ? listed : hif->records;
}

static void presume_roles(const Hif *hif, const json_t *document) {
    Sink *sink = hif->sink;
    sink->conventions.verbatim = true;
    sink->note(
        sink,
        json_object_get(document, HIF_NOTE)
            ? member_text(document, HIF_NOTE)
            : "it is a hypergraph in HIF: an edge is an action, and its nodes are the features");
    const char *type = member_text(document, "network-type");
    if (type && !strcmp(type, "directed"))
        sink->note(sink, "an edge's head and tail count alike");
    if (hif->negative)
        sink->warn(sink,
                   "some weights are negative, so all are left out, and every edge counts alike");
    char *const *stated = sink->import_options->value;
    bool own = !stated[READ_FEATURES] && !stated[READ_TEXT] && !stated[READ_HASHTAGS];
    if (own)
        sink_presume(sink, READ_FEATURES, "nodes");
    sink_presume(sink, READ_WEIGHT, own && hif->weighted && !hif->negative ? "weights" : NO_COLUMN);
    sink_presume(sink, READ_ID, "edge");
    sink_presume(sink, READ_ROWS, "actions");
    if (!hif->has_agents)
        sink_presume(sink, READ_AGENTS, NO_COLUMN);
}

static bool send_records(const Hif *hif, Error *err) {
    Record record = {0};
    bool ok = true;
    for (void *at = json_object_iter(hif->records); ok && at;
         at = json_object_iter_next(hif->records, at)) {
        json_t *object = json_object_iter_value(at);
        if (!hif->weighted || hif->negative)
            json_object_del(object, "weights");
        record_clear(&record);
        ok = json_record_fill(object, KIND_FLAT, &record, err) &&
             hif->sink->record(hif->sink, &record, err);
    }
    record_free(&record);
    return ok;
}

bool hif_send(const json_t *document, Sink *sink, Error *err) {
    Hif hif = {.sink = sink, .records = json_object()};
    const json_t *incidences = json_object_get(document, "incidences"), *node = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(document, "nodes"), i, node) {
        NumberText room;
        const char *id = identifier(node, "node", &room);
        const char *label = label_of(json_object_get(node, "attrs"));
        /* A node that has a word for its identifier is named already. */
        if (id && label && strpbrk(id, "0123456789"))
            node_labels_set(&hif.labels, id, label);
    }
    bool ok = true;
    for (i = 0; ok && i < json_array_size(incidences); i++)
        ok = add_incidence(&hif, json_array_get(incidences, i), i + 1, err);
    add_edges(&hif, json_object_get(document, "edges"));
    presume_roles(&hif, document);
    ok = ok && send_records(&hif, err);
    json_decref(hif.records);
    node_labels_free(&hif.labels);
    return ok;
}
