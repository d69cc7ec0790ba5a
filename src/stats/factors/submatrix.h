/* Solving with the rows and columns of a symmetric matrix that belong to some of the slots. */
#pragma once

#include "stats/factors/bin_sums.h"

#include <gsl/gsl_matrix.h>
#include <gsl/gsl_permutation.h>

typedef struct {
    int slot[MAX_SLOTS], count;
} SlotList;

typedef struct {
    SlotList slots;
    double scale[MAX_SLOTS]; /* that gives it a diagonal of 1 */
    gsl_matrix *factor;
    gsl_permutation *order;
    bool definite; /* if not, the modified Cholesky method has added to its diagonal */
} Submatrix;

/* Of `matrix` + `times` * `more`; `more` may be NULL. */
Submatrix submatrix_new(const SlotList *slots, const gsl_matrix *matrix, const gsl_matrix *more,
                        double times);
void submatrix_free(Submatrix *submatrix);

/* Both are by slot; the solution is 0 in the others. Returns their inner product. */
double submatrix_solve(const Submatrix *submatrix, const double *right, double *solution);

/* a' matrix b, for vectors over the first `count` slots. */
double quadratic_form(const gsl_matrix *matrix, const double *a, const double *b, int count);
