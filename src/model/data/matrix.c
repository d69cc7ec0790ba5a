#include "model/data/matrix.h"

#include <math.h>

void matrix_init(Matrix *matrix, bool weighted) {
    *matrix = (Matrix){.features = NEW(int, 1),
                       .edges = NEW(size_t, 1),
                       .column = NEW(int, 1),
                       .weight = weighted ? NEW(double, 1) : NULL,
                       .row_capacity = 1,
                       .edge_capacity = 1};
}

void matrix_free(Matrix *matrix) {
    free(matrix->features);
    free(matrix->edges);
    free(matrix->column);
    free(matrix->weight);
    *matrix = (Matrix){0};
}

void matrix_begin_row(Matrix *matrix, size_t room) {
    int t = ++matrix->actions;
    if ((size_t)t >= matrix->row_capacity) {
        matrix->edges = array_grow(matrix->edges, &matrix->row_capacity, t + 1, sizeof(size_t));
        matrix->features = xrealloc(matrix->features, matrix->row_capacity, sizeof(int));
    }
    matrix->features[t] = matrix->features[t - 1];
    matrix->edges[t] = matrix->edges[t - 1];
    size_t needed = matrix->edges[t] + room;
    if (needed > matrix->edge_capacity) {
        matrix->column = array_grow(matrix->column, &matrix->edge_capacity, needed, sizeof(int));
        if (matrix->weight)
            matrix->weight = xrealloc(matrix->weight, matrix->edge_capacity, sizeof(double));
    }
}

void matrix_copy_row(Matrix *matrix, const Matrix *from) {
    int t = matrix->actions + 1;
    matrix_begin_row(matrix, from->edges[t] - from->edges[t - 1]);
    for (size_t edge = from->edges[t - 1]; edge < from->edges[t]; edge++)
        matrix_add(matrix, from->column[edge], from->weight ? from->weight[edge] : 1);
}

const int *matrix_find(const Matrix *matrix, int t, int feature) {
    size_t first = matrix->edges[t - 1];
    return bsearch(&feature, matrix->column + first, matrix->edges[t] - first, sizeof(int),
                   compare_ints);
}

bool matrix_has(const Matrix *matrix, int t, int feature) {
    return matrix_find(matrix, t, feature) != NULL;
}

int *matrix_degrees(const Matrix *matrix, int t) {
    int *degree = NEW(int, matrix->features[t]);
    for (size_t edge = 0; edge < matrix->edges[t]; edge++)
        degree[matrix->column[edge]]++;
    return degree;
}

void matrix_sort_rows(Matrix *matrix) {
    double *weight_of = matrix->weight ? NEW(double, matrix->features[matrix->actions]) : NULL;
    for (int t = 1; t <= matrix->actions; t++) {
        size_t first = matrix->edges[t - 1], end = matrix->edges[t];
        size_t rising = first + 1;
        while (rising < end && matrix->column[rising - 1] < matrix->column[rising])
            rising++;
        if (rising >= end)
            continue;
        for (size_t edge = first; weight_of && edge < end; edge++)
            weight_of[matrix->column[edge]] = matrix->weight[edge];
        qsort(matrix->column + first, end - first, sizeof(int), compare_ints);
        for (size_t edge = first; weight_of && edge < end; edge++)
            matrix->weight[edge] = weight_of[matrix->column[edge]];
    }
    free(weight_of);
}

Indicators indicators_unknown(void) {
    Indicators values;
    for (int i = 0; i < MAX_INDICATORS; i++)
        values.value[i] = NAN;
    return values;
}

Indicators indicators_from(int t, double features, double edges) {
    Indicators values = indicators_unknown();
    values.L_T = features;
    values.O_mean = t > 1 ? (edges - features) / (t - 1) : NAN;
    values.N_mean = t > 0 ? features / t : NAN;
    values.edges = edges;
    return values;
}

Indicators matrix_indicators(const Matrix *matrix, int t) {
    return indicators_from(t, matrix->features[t], (double)matrix->edges[t]);
}
