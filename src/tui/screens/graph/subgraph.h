/* The part of a history that is drawn as a graph: some actions, some features, and all the edges
 * between them. */
#pragma once

#include "model/data/matrix.h"

typedef enum { NODE_ACTION, NODE_FEATURE, NODE_KINDS } NodeKind;

typedef struct {
    int index;  /* of an action, from 1; of a feature, from 0 */
    int degree; /* in the whole history */
} Node;

typedef struct {
    int end[NODE_KINDS]; /* places in `nodes` */
    bool first;          /* the feature was new in that action */
} GraphEdge;

typedef struct {
    ARRAY(Node) nodes[NODE_KINDS]; /* oldest first */
    ARRAY(GraphEdge) edges;
} Subgraph;

/* The rows of the matrix rise. */
Subgraph subgraph_whole(const Matrix *matrix);

/* A node, at most `most` of its neighbours, and at most `others` nodes of its own kind: those that
 * share the most of these neighbours. An action's neighbours are its most used features, and a
 * feature's its latest actions. O(edges). */
Subgraph subgraph_around(const Matrix *matrix, NodeKind kind, int index, int most, int others);

int subgraph_place(const Subgraph *graph, NodeKind kind, int index); /* or -1 */
void subgraph_free(void *freed);
