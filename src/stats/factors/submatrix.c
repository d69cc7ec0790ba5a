/* A modified Cholesky factorisation of some rows and columns. */
#include "stats/factors/submatrix.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

Submatrix submatrix_new(const SlotList *slots, const gsl_matrix *matrix, const gsl_matrix *more,
                        double times) {
    Submatrix part = {*slots, .definite = true};
    int count = slots->count;
    if (!count)
        return part;
    part.factor = gsl_matrix_calloc(count, count);
    part.order = gsl_permutation_alloc(count);
    for (int i = 0; i < count; i++) {
        for (int j = i; j >= 0; j--) {
            double value =
                gsl_matrix_get(matrix, slots->slot[i], slots->slot[j]) +
                (more ? times * gsl_matrix_get(more, slots->slot[i], slots->slot[j]) : 0);
            if (j == i)
                part.scale[i] = 1 / sqrt(fmax(fabs(value), 1e-100));
            gsl_matrix_set(part.factor, i, j, value * part.scale[i] * part.scale[j]);
        }
    }
    gsl_vector *added = gsl_vector_alloc(count);
    gsl_linalg_mcholesky_decomp(part.factor, part.order, added);
    part.definite = gsl_vector_max(added) < 1e-12;
    gsl_vector_free(added);
    return part;
}

void submatrix_free(Submatrix *submatrix) {
    gsl_matrix_free(submatrix->factor);
    gsl_permutation_free(submatrix->order);
}

double submatrix_solve(const Submatrix *submatrix, const double *right, double *solution) {
    const SlotList *slots = &submatrix->slots;
    double scaled[MAX_SLOTS], product = 0;
    memset(solution, 0, MAX_SLOTS * sizeof *solution);
    if (!slots->count)
        return 0;
    for (int i = 0; i < slots->count; i++)
        scaled[i] = right[slots->slot[i]] * submatrix->scale[i];
    gsl_vector_view view = gsl_vector_view_array(scaled, slots->count);
    gsl_linalg_mcholesky_svx(submatrix->factor, submatrix->order, &view.vector);
    for (int i = 0; i < slots->count; i++) {
        solution[slots->slot[i]] = scaled[i] * submatrix->scale[i];
        product += solution[slots->slot[i]] * right[slots->slot[i]];
    }
    return product;
}

double quadratic_form(const gsl_matrix *matrix, const double *a, const double *b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        for (int j = 0; a[i] != 0 && j < count; j++)
            sum += a[i] * matrix->data[i * matrix->tda + j] * b[j];
    return sum;
}
