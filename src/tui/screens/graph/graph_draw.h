/* A graph in two columns, actions on the left and features on the right, with a line for an edge.
 */
#pragma once

#include "figures/profile/names.h"
#include "tui/screens/graph/subgraph.h"

typedef struct {
    const Subgraph *graph;
    ProfileNames names;
    NodeKind kind; /* of the selected node, whose edges stand out */
    int place;
} GraphPicture;

/* The row of one of `count` nodes, which are spread over the height. */
int graph_row(int place, size_t count, int height);

void graph_draw(const GraphPicture *picture, Area area);
