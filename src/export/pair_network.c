/* The pairs that go together, as a network of features in GraphML. */
#include "export/pair_network.h"

#include "base/number.h"
#include "base/outfile.h"
#include "figures/dataset.h"
#include "render/escape.h"

static void add_header(Text *out, const Network *data) {
    /* Gephi shows a node's `label`, and igraph its `name`. An edge's weight is its observed. */
    static const char *const keys[][3] = {
        {"dataset", "graph", "string"}, {"name", "node", "string"},
        {"label", "node", "string"},    {"uses", "node", "int"},
        {"weight", "edge", "double"},   {"observed", "edge", "double"},
        {"expected", "edge", "double"}, {"p", "edge", "double"}};
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (size_t i = 0; i < COUNT(keys); i++)
        text_printf(out, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                    keys[i][0], keys[i][1], keys[i][0], keys[i][2]);
    char *caption = dataset_caption(data);
    text_add(out, "<graph edgedefault=\"undirected\"><data key=\"dataset\">");
    escape_xml(out, caption);
    text_add(out, "</data>\n");
    free(caption);
}

static void add_node(Text *out, const Network *data, int feature, int uses) {
    text_printf(out, "<node id=\"f%d\"><data key=\"name\">", feature + 1);
    escape_xml(out, names_get(&data->feature_names, feature));
    text_add(out, "</data><data key=\"label\">");
    escape_xml(out, names_get(&data->feature_names, feature));
    text_printf(out, "</data><data key=\"uses\">%d</data></node>\n", uses);
}

bool export_pair_network(const Surprises *pairs, const Network *data, const char *path,
                         Error *err) {
    const Matrix *matrix = &data->matrix;
    int features = matrix->features[matrix->actions];
    int *degree = matrix_degrees(matrix, matrix->actions);
    bool *paired = NEW(bool, features);
    for (int i = 0; i < pairs->found; i++)
        paired[pairs->list.items[i].feature] = paired[pairs->list.items[i].other] = true;
    Text out = {0};
    add_header(&out, data);
    for (int k = 0; k < features; k++)
        if (paired[k])
            add_node(&out, data, k, degree[k]);
    for (int i = 0; i < pairs->found; i++) {
        const Surprise *pair = &pairs->list.items[i];
        text_printf(&out,
                    "<edge source=\"f%d\" target=\"f%d\"><data key=\"weight\">%.0f</data>"
                    "<data key=\"observed\">%.0f</data><data key=\"expected\">%s</data>"
                    "<data key=\"p\">%s</data></edge>\n",
                    pair->feature + 1, pair->other + 1, pair->observed, pair->observed,
                    number_exact(pair->expected).text, number_exact(pair->p).text);
    }
    text_add(&out, "</graph>\n</graphml>\n");
    bool ok = outfile_write(path, text_string(&out), err);
    text_free(&out);
    free(paired);
    free(degree);
    return ok;
}
