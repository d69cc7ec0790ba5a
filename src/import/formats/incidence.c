/* Collects pairs of an action and a feature in any order, and sends them as records. */
#include "import/formats/incidence.h"

#include "base/number.h"

#include <string.h>

#define BYTES_AN_EDGE 80 /* here, staged and in the dataset */

bool incidence_add(Incidence *incidence, IncidenceEdge edge, Error *err) {
    ARRAY_PUSH(incidence->edges, edge);
    size_t count = incidence->edges.count;
    return count % 65536 || (double)count * BYTES_AN_EDGE < memory_limit() ||
           FAIL(err, "after %zu edges, the dataset would not fit in %s of memory", count,
                number_bytes(memory_limit()).text);
}

void incidence_name(Incidence *incidence, int feature, const char *name) {
    Text distinct = {0};
    for (; *name; name++)
        text_add_char(&distinct, (char)(*name == ITEM_MARK ? '?' : *name));
    while (names_find(&incidence->names, text_string(&distinct)) >= 0)
        text_printf(&distinct, " #%d", feature + 1);
    while (incidence->name_of.count <= (size_t)feature)
        ARRAY_PUSH(incidence->name_of, 0);
    incidence->name_of.items[feature] = 1 + names_add(&incidence->names, text_string(&distinct));
    text_free(&distinct);
}

static int compare_edges(const void *a, const void *b) {
    const IncidenceEdge *x = a, *y = b;
    if (x->action != y->action)
        return x->action < y->action ? -1 : 1;
    return (x->feature > y->feature) - (x->feature < y->feature);
}

bool incidence_begin(Incidence *incidence, const Names *attributes, Sink *sink, Error *err) {
    IncidenceEdge *edges = incidence->edges.items;
    size_t count = incidence->edges.count;
    bool sorted = true, negative = false;
    for (size_t i = 0; i < count; i++) {
        sorted &= !i || compare_edges(&edges[i - 1], &edges[i]) <= 0;
        negative |= edges[i].weight < 0;
    }
    if (!sorted)
        qsort(edges, count, sizeof *edges, compare_edges);
    if (negative)
        sink->warn(sink,
                   "some weights are negative, so all are left out, and every edge counts alike");
    incidence->weighted &= !negative;

    static const char *const plain[] = {"date", "agents", "features", "weights", "id", "title"};
    ARRAY(const char *) header = {0};
    for (size_t i = 0; i < COUNT(plain); i++)
        ARRAY_PUSH(header, plain[i]);
    for (int i = 0; attributes && i < attributes->count; i++)
        ARRAY_PUSH(header, names_get(attributes, i));
    sink->conventions.verbatim = true;
    sink->conventions.weights_add &= !negative;
    bool ok = sink->header(sink, header.items, header.count, err);
    ARRAY_FREE(header);
    return ok;
}

bool incidence_send(Incidence *incidence, int action, long line, const char **cells, Sink *sink,
                    Error *err) {
    Text *features = &incidence->features, *weights = &incidence->weights;
    text_truncate(features, 0);
    text_truncate(weights, 0);
    for (; incidence->sent < incidence->edges.count; incidence->sent++) {
        const IncidenceEdge *edge = &incidence->edges.items[incidence->sent];
        if (edge->action > action)
            break;
        bool listed = (size_t)edge->feature < incidence->name_of.count;
        int name = listed ? incidence->name_of.items[edge->feature] : 0;
        text_add_char(features, ITEM_MARK);
        if (name)
            text_add(features, names_get(&incidence->names, name - 1));
        else
            text_printf(features, "%d", edge->feature + 1);
        if (incidence->weighted)
            text_printf(weights, "%s%s", weights->count ? ";" : "",
                        number_exact(edge->weight).text);
    }
    cells[PLAIN_FEATURES] = text_string(features);
    cells[PLAIN_WEIGHTS] = text_string(weights);
    return sink->row(sink, line, cells, err);
}

void incidence_free(Incidence *incidence) {
    ARRAY_FREE(incidence->edges);
    names_free(&incidence->names);
    ARRAY_FREE(incidence->name_of);
    text_free(&incidence->features);
    text_free(&incidence->weights);
}
