/* The tree sampler's uniforms: independent, fixed by the seed and the cell alone, and laid out so
 * that the small ones are found without looking at the others.
 *
 * Scatter a Poisson process of rate 1 over a feature's plane of time t and height y > 0. The lowest
 * point over an action is a standard exponential, so u = 1 - exp(-y) is uniform. Time is cut into
 * spans, eight for each doubling of t. Each span is the root of a tree whose nodes split four ways,
 * down to single actions. A node of w actions holds the points with 1/w <= y < 4/w; the root holds
 * all below its children, and a leaf all above 1. A node draws its points from the lowest up. So
 * the cells with u < b cost about one draw each, and nodes above b are never opened. */
#pragma once

#include "model/random/candidates.h"

/* The first action after the span that holds t. */
int tree_span_end(int t);

/* One cell's uniform, in O(log t). */
double tree_cell(Rng rng, int t, Identity feature);

/* The same for up to TREE_ROW_CHUNK features at once, several times as fast. */
enum { TREE_ROW_CHUNK = 512 };
void tree_cells_of_row(Rng rng, int t, const Identity *features, int count, double *u);

/* Lists one feature's cells with low <= u < high. The window lies within one span. */
void tree_cells_list(const Window *window, int feature, Identity identity, float low, float high);
