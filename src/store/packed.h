/* The packed copy of a dataset's edges, which loads ten times as fast as their rows. Each action is
 * its number of features, then the gap from one k to the next, as LEB128 numbers. In a dataset with
 * weights, each gap is followed by the bits of its weight as one more. */
#pragma once

#include "model/data/network.h"

/* Appends action t. */
void packed_add(const Network *network, int t, Text *bytes);

/* Adds the actions in `bytes` to the matrix, with their weights as given. False if they are not
 * rising rows of features numbered by first appearance. */
bool packed_read(const unsigned char *bytes, size_t length, Matrix *matrix);
