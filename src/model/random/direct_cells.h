/* Finds the cells whose rng_cell() is under a bound. A window lies within one block of
 * CELLS_PER_BLOCK actions, and costs one block of the generator for each feature. */
#pragma once

#include "model/random/candidates.h"

enum { DIRECT_CHUNK = 256 };

/* Lists one feature's cells with low <= u < high. */
void direct_cells_list(const Window *window, int feature, Identity identity, float low, float high);

/* Lists the cells of features first..end-1, at most DIRECT_CHUNK of them, with u < bound[feature].
 * The arrays can be read up to first + DIRECT_CHUNK. */
void direct_cells_list_chunk(const Window *window, int first, int end, const int *birth,
                             const int *rank, const float *bound);
