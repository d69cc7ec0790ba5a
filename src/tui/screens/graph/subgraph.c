/* Choosing the part of a history to draw; see subgraph.h. */
#include "tui/screens/graph/subgraph.h"

#include <limits.h>

/* At most `most` of the places below `count` whose scores are highest and above 0, in rising order.
 * A tie goes to the later. */
static Ints best_of(const int *score, int count, int most) {
    Ints best = {0};
    ARRAY_RESERVE(best, most + 1);
    for (int place = count - 1; place >= 0; place--) {
        if (score[place] <= 0)
            continue;
        size_t i = best.count;
        for (; i > 0 && score[best.items[i - 1]] < score[place]; i--)
            best.items[i] = best.items[i - 1];
        best.items[i] = place;
        best.count = MIN(best.count + 1, (size_t)most);
    }
    qsort(best.items, best.count, sizeof(int), compare_ints);
    return best;
}

/* Frees the lists. */
static Subgraph subgraph_of(const Matrix *matrix, const int *degrees, Ints actions, Ints features) {
    Subgraph graph = {0};
    for (size_t i = 0; i < features.count; i++)
        ARRAY_PUSH(graph.nodes[NODE_FEATURE],
                   (Node){features.items[i], degrees[features.items[i]]});
    for (size_t row = 0; row < actions.count; row++) {
        int t = actions.items[row];
        ARRAY_PUSH(graph.nodes[NODE_ACTION],
                   (Node){t, (int)(matrix->edges[t] - matrix->edges[t - 1])});
        for (size_t i = 0; i < features.count; i++)
            if (matrix_has(matrix, t, features.items[i]))
                ARRAY_PUSH(graph.edges, (GraphEdge){{(int)row, (int)i},
                                                    features.items[i] >= matrix->features[t - 1]});
    }
    ARRAY_FREE(actions);
    ARRAY_FREE(features);
    return graph;
}

Subgraph subgraph_whole(const Matrix *matrix) {
    Ints actions = {0}, features = {0};
    for (int t = 1; t <= matrix->actions; t++)
        ARRAY_PUSH(actions, t);
    for (int k = 0; k < matrix->features[matrix->actions]; k++)
        ARRAY_PUSH(features, k);
    int *degrees = matrix_degrees(matrix, matrix->actions);
    Subgraph graph = subgraph_of(matrix, degrees, actions, features);
    free(degrees);
    return graph;
}

Subgraph subgraph_around(const Matrix *matrix, NodeKind kind, int index, int most, int others) {
    int last = matrix->actions, count = matrix->features[last];
    int *degrees = matrix_degrees(matrix, last);
    int *of_action = NEW(int, last + 1), *of_feature = NEW(int, count);
    Ints actions, features;
    if (kind == NODE_ACTION) {
        for (size_t edge = matrix->edges[index - 1]; edge < matrix->edges[index]; edge++)
            of_feature[matrix->column[edge]] = degrees[matrix->column[edge]];
        features = best_of(of_feature, count, most);
        for (int t = 1; t <= last; t++)
            for (size_t i = 0; i < features.count; i++)
                of_action[t] += matrix_has(matrix, t, features.items[i]);
        of_action[index] = INT_MAX;
        actions = best_of(of_action, last + 1, others + 1);
    } else {
        for (int t = 1; t <= last; t++)
            of_action[t] = matrix_has(matrix, t, index);
        actions = best_of(of_action, last + 1, most);
        for (size_t i = 0; i < actions.count; i++)
            for (size_t edge = matrix->edges[actions.items[i] - 1];
                 edge < matrix->edges[actions.items[i]]; edge++)
                of_feature[matrix->column[edge]]++;
        of_feature[index] = INT_MAX;
        features = best_of(of_feature, count, others + 1);
    }
    Subgraph graph = subgraph_of(matrix, degrees, actions, features);
    free(degrees);
    free(of_action);
    free(of_feature);
    return graph;
}

int subgraph_place(const Subgraph *graph, NodeKind kind, int index) {
    for (size_t i = 0; i < graph->nodes[kind].count; i++)
        if (graph->nodes[kind].items[i].index == index)
            return (int)i;
    return -1;
}

void subgraph_free(void *freed) {
    Subgraph *graph = freed;
    ARRAY_FREE(graph->nodes[NODE_ACTION]);
    ARRAY_FREE(graph->nodes[NODE_FEATURE]);
    ARRAY_FREE(graph->edges);
}
