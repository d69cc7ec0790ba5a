/* Other networks in JSON, rewritten as HIF. */
#include "import/formats/hypergraphs.h"

#include "base/memory.h"

static json_t *new_document(const char *note) {
    return json_pack("{sss[]s[]s[]}", HIF_NOTE, note, "nodes", "edges", "incidences");
}

/* `kind` is "node" or "edge", and `list` its plural. */
static void add_item(json_t *hif, const char *list, const char *kind, json_t *id,
                     json_t *attributes) {
    json_array_append_new(json_object_get(hif, list),
                          json_pack("{sO?sO?}", kind, id, "attrs", attributes));
}

static void add_incidence(json_t *hif, json_t *edge, json_t *node, json_t *weight) {
    json_array_append_new(json_object_get(hif, "incidences"),
                          json_pack("{sO?sO?sO?}", "edge", edge, "node", node, "weight", weight));
}

static json_t *from_xgi(json_t *document) {
    json_t *hif = new_document("it is a hypergraph from XGI: an edge is an action, and its nodes "
                               "are the features");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(document, "node-data"), key, value) {
        json_t *id = json_string(key);
        add_item(hif, "nodes", "node", id, value);
        json_decref(id);
    }
    json_object_foreach(json_object_get(document, "edge-dict"), key, value) {
        json_t *id = json_string(key);
        add_item(hif, "edges", "edge", id,
                 json_object_get(json_object_get(document, "edge-data"), key));
        for (size_t i = 0; i < json_array_size(value); i++)
            add_incidence(hif, id, json_array_get(value, i), NULL);
        json_decref(id);
    }
    return hif;
}

/* The caller frees it. */
static char *key_of(const json_t *id) {
    char *key = json_dumps(id, JSON_ENCODE_ANY);
    return key ? key : xstrdup("");
}

/* Adds the nodes of both sides, and returns the keys of the actions. In D3 a node may have no
 * identifier but its place. */
static json_t *add_sides(json_t *hif, const json_t *nodes) {
    json_t *actions = json_object(), *node = NULL;
    size_t i = 0;
    json_array_foreach(nodes, i, node) {
        json_t *id = json_incref(json_object_get(node, "id"));
        id = id ? id : json_integer((json_int_t)i);
        const json_t *side = json_object_get(node, "bipartite");
        bool action = json_is_false(side) || (json_is_number(side) && json_number_value(side) == 0);
        json_object_del(node, "id");
        json_object_del(node, "bipartite");
        add_item(hif, action ? "edges" : "nodes", action ? "edge" : "node", id, node);
        char *key = key_of(id);
        if (action)
            json_object_set_new(actions, key, json_true());
        free(key);
        json_decref(id);
    }
    return actions;
}

static json_t *from_links(const json_t *nodes, const json_t *links) {
    json_t *hif = new_document("it is a graph: the nodes with bipartite 0 are the actions");
    json_t *actions = add_sides(hif, nodes), *link = NULL;
    if (!json_object_size(actions))
        json_object_set_new(hif, HIF_NOTE,
                            json_string("it is a graph whose nodes have no attribute bipartite: "
                                        "each source is an action, and its targets the features"));
    size_t i = 0;
    json_array_foreach(links, i, link) {
        json_t *ends[] = {json_object_get(link, "source"), json_object_get(link, "target")};
        char *target = key_of(ends[1]);
        bool turned = json_object_get(actions, target);
        add_incidence(hif, ends[turned], ends[!turned], json_object_get(link, "weight"));
        free(target);
    }
    json_decref(actions);
    return hif;
}

json_t *hif_from_other(json_t *document) {
    if (json_is_object(json_object_get(document, "edge-dict")))
        return from_xgi(document);
    const json_t *nodes = json_object_get(document, "nodes");
    const json_t *links = json_object_get(document, "links");
    links = links ? links : json_object_get(document, "edges");
    const json_t *first = json_array_get(links, 0);
    bool graph = json_is_array(nodes) && json_object_get(first, "source") &&
                 json_object_get(first, "target");
    return graph ? from_links(nodes, links) : NULL;
}
