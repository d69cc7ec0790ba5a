#include "stats/degrees.h"

DegreeCounts degree_counts_of(const int *degree, int features) {
    DegreeCounts counts = {0};
    for (int k = 0; k < features; k++) {
        if (degree[k] < 1)
            continue;
        int bin = MIN(31 - __builtin_clz(degree[k]), DEGREE_BINS - 1);
        counts.features[bin]++;
        counts.bins = MAX(counts.bins, bin + 1);
    }
    return counts;
}

DegreeCounts degree_counts(const Matrix *matrix, int t) {
    int *degree = matrix_degrees(matrix, t);
    DegreeCounts counts = degree_counts_of(degree, matrix->features[t]);
    free(degree);
    return counts;
}
