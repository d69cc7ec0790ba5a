/* The actions-features matrix F, row by row. Actions count from 1 and features from 0, in order of
 * first appearance; users see features from 1. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>

/* Row t is column[edges[t-1]] up to column[edges[t]]: its old features, then its new ones. Rows
 * rise, except that the sparse sampler leaves the old ones in any order. A copy with fewer
 * `actions` is a view of the first rows. */
typedef struct {
    int actions;    /* T */
    int *features;  /* L_t for t = 0..T */
    size_t *edges;  /* e(t) for t = 0..T */
    int *column;    /* the feature of each edge */
    double *weight; /* W_jk in [0, 1] of each edge, or NULL */
    size_t row_capacity, edge_capacity;
} Matrix;

enum { MAX_INDICATORS = 16 };

/* Indicators over actions 1..t, with NaN where one is undefined or was not measured. The paper's
 * four have names; stats/indicators.h numbers them all. */
typedef union {
    struct {
        double L_T, O_mean, N_mean, edges;
    };
    double value[MAX_INDICATORS];
} Indicators;

void matrix_init(Matrix *matrix, bool weighted);
void matrix_free(Matrix *matrix); /* also takes a zeroed Matrix */

/* Opens row T + 1, with room for `room` edges. */
void matrix_begin_row(Matrix *matrix, size_t room);

/* Adds an edge to the last row. Feature L_T is a new one. */
static inline void matrix_add(Matrix *matrix, int feature, double weight) {
    size_t edge = matrix->edges[matrix->actions]++;
    matrix->column[edge] = feature;
    if (matrix->weight)
        matrix->weight[edge] = weight;
    if (feature == matrix->features[matrix->actions])
        matrix->features[matrix->actions]++;
}

/* Adds row T + 1 of `from`, whose earlier rows are the same. */
void matrix_copy_row(Matrix *matrix, const Matrix *from);

/* N_t and O_t. */
static inline int matrix_new_count(const Matrix *matrix, int t) {
    return matrix->features[t] - matrix->features[t - 1];
}

static inline int matrix_old_count(const Matrix *matrix, int t) {
    return (int)(matrix->edges[t] - matrix->edges[t - 1]) - matrix_new_count(matrix, t);
}

/* The feature's place in `column` or NULL, and F_tk, in a rising row. O(log row). */
const int *matrix_find(const Matrix *matrix, int t, int feature);
bool matrix_has(const Matrix *matrix, int t, int feature);

/* The degree of each of the L_t features after action t; the caller frees it. O(e(t)). */
int *matrix_degrees(const Matrix *matrix, int t);

/* Puts every row in rising order. */
void matrix_sort_rows(Matrix *matrix);

/* The paper's four. O(1). */
Indicators matrix_indicators(const Matrix *matrix, int t);

/* The same from L_t and e(t), which may be means. */
Indicators indicators_from(int t, double features, double edges);

Indicators indicators_unknown(void); /* all NaN */
