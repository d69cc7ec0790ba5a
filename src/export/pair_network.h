/* The pairs that go together, as a network of features in GraphML. */
#pragma once

#include "stats/surprises/surprises.h"

/* A node for each feature of a found pair, and an edge for each such pair. The file appears whole
 * or not at all. */
bool export_pair_network(const Surprises *pairs, const Network *data, const char *path, Error *err);
