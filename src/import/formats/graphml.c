/* GraphML. A node is an action or a feature by its `kind`, as we write it, its `bipartite`, as
 * NetworkX does, or its `type`, as igraph does. Failing those, edges lead from actions to features.
 */
#include "import/formats/incidence.h"

#include "base/number.h"
#include "import/io/xml.h"
#include "import/text/unicode.h"

#include <math.h>
#include <string.h>

#define MOST_ATTRIBUTES 1000

/* What a key holds: a column of the table, or one of these. */
enum { KEY_UNUSED = -1, KEY_SIDE = -2, KEY_ORDER = -3, KEY_WEIGHT = -4, KEY_BIPARTITE = -5 };

typedef struct {
    int column;
    size_t text; /* in the graph's pool */
} NodeValue;

typedef struct {
    size_t first_value, value_count;
    double order;
    long line; /* 0 while only an edge has named it */
    bool feature;
} GraphNode;

typedef struct {
    Names key_names, attributes, node_names;
    Ints key_uses;
    ARRAY(GraphNode) nodes;
    ARRAY(NodeValue) values, defaults;
    Text pool;
    int node, use;        /* the open node, or -1; and what the open key or data holds */
    bool sided, features; /* some key gives the sides; and by default nodes are features */
    bool bipartite;       /* that key is declared, so no other gives the sides */
    double usual_weight, usual_order;
    Incidence incidence; /* its edges join nodes, until place_edges() */
} Graph;

static bool sniff(const char *head) {
    return xml_has_root(head, "graphml");
}

static const char *attribute_or(const Xml *xml, const char *name, const char *otherwise) {
    const char *value = xml_attribute(xml, name);
    return value ? value : otherwise;
}

static int key_use(Graph *graph, const Xml *xml) {
    static const struct {
        const char *names;
        int use;
    } uses[] = {{"bipartite", KEY_BIPARTITE},
                {"kind type", KEY_SIDE},
                {"t", KEY_ORDER},
                {"name label", PLAIN_ID},
                {"date time timestamp year", PLAIN_DATE},
                {"title", PLAIN_TITLE},
                {"agents", PLAIN_AGENTS}};
    const char *name = attribute_or(xml, "attr.name", attribute_or(xml, "id", ""));
    const char *type = attribute_or(xml, "attr.type", "string"),
               *scope = attribute_or(xml, "for", "all");
    if (strcmp(scope, "node") != 0 && word_in(name, strlen(name), "weight"))
        return KEY_WEIGHT;
    if (!word_in(scope, strlen(scope), "node all"))
        return KEY_UNUSED;
    for (size_t i = 0; i < COUNT(uses); i++)
        if (word_in(name, strlen(name), uses[i].names) &&
            !(uses[i].use == KEY_SIDE && graph->bipartite))
            return uses[i].use;
    if (!word_in(type, strlen(type), "int long float double string") ||
        !*attribute_or(xml, "attr.name", strcmp(type, "string") ? name : "") ||
        graph->attributes.count == MOST_ATTRIBUTES)
        return KEY_UNUSED;
    return PLAIN_COLUMNS + names_add(&graph->attributes, name);
}

static int node_named(Graph *graph, const char *name) {
    int node = names_add(&graph->node_names, name);
    if ((size_t)node == graph->nodes.count)
        ARRAY_PUSH(graph->nodes,
                   (GraphNode){.order = graph->usual_order, .feature = graph->features});
    return node;
}

static bool start_edge(Graph *graph, const Xml *xml, Error *err) {
    const char *source = xml_attribute(xml, "source"), *target = xml_attribute(xml, "target");
    if (!source || !target)
        return FAIL(err, "line %ld: an edge needs a source and a target", xml_line(xml));
    int from = node_named(graph, source), to = node_named(graph, target);
    return incidence_add(&graph->incidence, (IncidenceEdge){from, to, graph->usual_weight}, err);
}

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    Graph *graph = context;
    if (!strcmp(name, "data")) {
        int key = names_find(&graph->key_names, attribute_or(xml, "key", ""));
        graph->use = key < 0 ? KEY_UNUSED : graph->key_uses.items[key];
        (graph->use == KEY_UNUSED ? xml_skip : xml_gather)(xml);
    } else if (!strcmp(name, "edge")) {
        return start_edge(graph, xml, err);
    } else if (!strcmp(name, "node")) {
        graph->node = node_named(graph, attribute_or(xml, "id", ""));
        GraphNode *node = &graph->nodes.items[graph->node];
        if (node->line)
            return FAIL(err, "line %ld: two nodes have the id '%s'", xml_line(xml),
                        attribute_or(xml, "id", ""));
        node->line = xml_line(xml);
        node->first_value = graph->values.count;
    } else if (!strcmp(name, "key")) {
        graph->use = key_use(graph, xml);
        if (graph->use == KEY_BIPARTITE) {
            graph->bipartite = true;
            graph->sided = graph->features = false;
        }
        if ((size_t)names_add(&graph->key_names, attribute_or(xml, "id", "")) ==
            graph->key_uses.count)
            ARRAY_PUSH(graph->key_uses, graph->use);
    } else if (!strcmp(name, "hyperedge")) {
        return FAIL(err, "line %ld: hyperedges are not read; make each a node with edges",
                    xml_line(xml));
    }
    return true;
}

static void take_side(Graph *graph, const char *text, bool *feature) {
    size_t length = strlen(text);
    bool second = word_in(text, length, "feature true 1 1.0");
    if (second || word_in(text, length, "action false 0 0.0")) {
        *feature = second;
        graph->sided = true;
    }
}

static bool gives_side(const Graph *graph) {
    return graph->use == (graph->bipartite ? KEY_BIPARTITE : KEY_SIDE);
}

/* A key's default holds for each node without that key, but many nodes cannot share a name. */
static void take_default(Graph *graph, const char *text) {
    if (gives_side(graph)) {
        take_side(graph, text, &graph->features);
    } else if (graph->use == KEY_ORDER && !parse_double(text, &graph->usual_order)) {
        graph->usual_order = INFINITY;
    } else if (graph->use >= 0 && graph->use != PLAIN_ID) {
        ARRAY_PUSH(graph->defaults, (NodeValue){graph->use, graph->pool.count});
        text_add_bytes(&graph->pool, text, strlen(text) + 1);
    }
}

static void take_node_data(Graph *graph, const char *text) {
    GraphNode *node = &graph->nodes.items[graph->node];
    if (gives_side(graph)) {
        take_side(graph, text, &node->feature);
    } else if (graph->use == KEY_ORDER && !parse_double(text, &node->order)) {
        node->order = INFINITY;
    } else if (graph->use >= 0) {
        ARRAY_PUSH(graph->values, (NodeValue){graph->use, graph->pool.count});
        node->value_count++;
        text_add_bytes(&graph->pool, text, strlen(text) + 1);
    }
}

static bool on_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    Graph *graph = context;
    Incidence *incidence = &graph->incidence;
    const char *parent = xml_ancestor(xml, 1);
    bool data = !strcmp(name, "data"), usual = !strcmp(name, "default");
    text = cell_trim(text);
    if (!strcmp(name, "node"))
        graph->node = -1;
    else if (data && graph->node >= 0 && !strcmp(parent, "node"))
        take_node_data(graph, text);
    else if (usual)
        take_default(graph, text);
    if (graph->use != KEY_WEIGHT || !(usual || (data && !strcmp(parent, "edge"))))
        return true;
    incidence->weighted = true;
    double *weight =
        usual ? &graph->usual_weight : &incidence->edges.items[incidence->edges.count - 1].weight;
    return parse_double(text, weight) ||
           FAIL(err, "line %ld: the weight '%s' is not a number", xml_line(xml), text);
}

typedef struct {
    double order;
    long line;
    int node;
} ActionNode;

typedef ARRAY(ActionNode) ActionNodes;

static int compare_actions(const void *a, const void *b) {
    const ActionNode *x = a, *y = b;
    if (x->order != y->order)
        return x->order < y->order ? -1 : 1;
    if (x->line != y->line)
        return x->line < y->line ? -1 : 1;
    return x->node - y->node;
}

/* By their `t`, and else as they come. */
static ActionNodes order_actions(const Graph *graph) {
    bool *sources = NEW(bool, graph->nodes.count);
    for (size_t i = 0; i < graph->incidence.edges.count; i++)
        sources[graph->incidence.edges.items[i].action] = true;
    ActionNodes actions = {0};
    for (size_t i = 0; i < graph->nodes.count; i++) {
        const GraphNode *node = &graph->nodes.items[i];
        if (graph->sided ? !node->feature : sources[i])
            ARRAY_PUSH(actions, (ActionNode){node->order, node->line, (int)i});
    }
    if (actions.count)
        qsort(actions.items, actions.count, sizeof(ActionNode), compare_actions);
    free(sources);
    return actions;
}

static void fill_cells(const Graph *graph, int number, const char **cells) {
    const GraphNode *node = &graph->nodes.items[number];
    for (int i = 0; i < PLAIN_COLUMNS + graph->attributes.count; i++)
        cells[i] = "";
    for (size_t i = 0; i < node->value_count; i++) {
        const NodeValue *value = &graph->values.items[node->first_value + i];
        if (!*cells[value->column])
            cells[value->column] = graph->pool.items + value->text;
    }
    for (size_t i = 0; i < graph->defaults.count; i++) {
        const NodeValue *value = &graph->defaults.items[i];
        if (!*cells[value->column])
            cells[value->column] = graph->pool.items + value->text;
    }
    if (!*cells[PLAIN_ID])
        cells[PLAIN_ID] = names_get(&graph->node_names, number);
}

/* Makes each edge lead from an action's place to a feature, or fails if it cannot. */
static bool place_edges(Graph *graph, const ActionNodes *actions, Error *err) {
    const GraphNode *nodes = graph->nodes.items;
    int *places = NEW(int, graph->nodes.count);
    for (size_t i = 0; i < actions->count; i++)
        places[actions->items[i].node] = (int)i;
    bool ok = true;
    for (size_t i = 0; ok && i < graph->incidence.edges.count; i++) {
        IncidenceEdge *edge = &graph->incidence.edges.items[i];
        int from = edge->action, to = edge->feature;
        const char *source = names_get(&graph->node_names, from);
        const char *target = names_get(&graph->node_names, to);
        if (!nodes[from].line || !nodes[to].line)
            ok = FAIL(err, "an edge names the node '%s', and there is none",
                      nodes[from].line ? target : source);
        else if (graph->sided && nodes[from].feature == nodes[to].feature)
            ok = FAIL(err, "the edge from '%s' to '%s' joins two %s", source, target,
                      nodes[to].feature ? "features" : "actions");
        bool turned = graph->sided && nodes[from].feature;
        edge->action = places[turned ? to : from];
        edge->feature = turned ? from : to;
    }
    free(places);
    return ok;
}

static bool send_graph(Graph *graph, Sink *sink, Error *err) {
    ActionNodes actions = order_actions(graph);
    const char **cells = NEW(const char *, PLAIN_COLUMNS + graph->attributes.count);
    for (int i = 0; i < (int)graph->nodes.count; i++) {
        fill_cells(graph, i, cells);
        if (!graph->sided || graph->nodes.items[i].feature)
            incidence_name(&graph->incidence, i, cells[PLAIN_ID]);
    }
    if (!graph->sided)
        sink->warn(sink, "each edge's source is taken for an action and its target for a feature, "
                         "as no node has a `bipartite` of 0 or 1 to say which it is");
    bool ok = place_edges(graph, &actions, err) &&
              incidence_begin(&graph->incidence, &graph->attributes, sink, err);
    for (size_t i = 0; ok && i < actions.count; i++) {
        fill_cells(graph, actions.items[i].node, cells);
        ok = incidence_send(&graph->incidence, (int)i, actions.items[i].line, cells, sink, err);
    }
    free((void *)cells);
    ARRAY_FREE(actions);
    return ok;
}

static bool read_graphml(Input *input, Sink *sink, Error *err) {
    Graph graph = {.node = -1, .use = KEY_UNUSED, .usual_weight = 1, .usual_order = INFINITY};
    bool ok = xml_read(input, &(XmlHandler){on_start, on_end}, &graph, err) &&
              send_graph(&graph, sink, err);
    names_free(&graph.key_names);
    names_free(&graph.attributes);
    names_free(&graph.node_names);
    ARRAY_FREE(graph.key_uses);
    ARRAY_FREE(graph.nodes);
    ARRAY_FREE(graph.values);
    ARRAY_FREE(graph.defaults);
    text_free(&graph.pool);
    incidence_free(&graph.incidence);
    return ok;
}

const Format graphml_format = {"graphml", "GraphML", sniff, read_graphml};
