/* The names of a network's nodes, by identifier. No two nodes get one name. Zero is empty. */
#pragma once

#include "base/names.h"

typedef struct {
    Names ids, names; /* in step */
} NodeLabels;

/* A name that another node has becomes "name #id". An empty one, or a second, does nothing. */
void node_labels_set(NodeLabels *labels, const char *id, const char *name);

/* The node's name, or else its identifier. Valid until the next call. */
const char *node_labels_get(NodeLabels *labels, const char *id);

void node_labels_free(NodeLabels *labels);
