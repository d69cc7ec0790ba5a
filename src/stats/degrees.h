/* The degree distribution, in bins that start at 1, 2, 4, 8, ... */
#pragma once

#include "model/data/matrix.h"
#include "model/factors/terms.h"

typedef struct {
    int bins; /* up to the last that holds a feature */
    double features[DEGREE_BINS];
} DegreeCounts;

/* Over many runs: each bin's mean, and its 2.5th and 97.5th percentile. */
typedef struct {
    DegreeCounts mean, low, high;
} DegreeSpread;

static inline int degree_bin_start(int bin) {
    return 1 << bin;
}

/* After action t. O(e(t)). */
DegreeCounts degree_counts(const Matrix *matrix, int t);

/* The same from each feature's degree; those of degree 0 are left out. O(features). */
DegreeCounts degree_counts_of(const int *degree, int features);
