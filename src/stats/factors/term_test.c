/* Two chi-squared tests of a term. The penalty counts as a prior in both, which makes them
 * cautious. */
#include "stats/factors/term_test.h"

#include <gsl/gsl_cdf.h>

SlotList term_slots(const FactorCovariance *covariance, Pool pool, Term term) {
    int first = covariance->sums->slots.first[pool][term];
    SlotList slots = {0};
    for (int i = 0; i < covariance->free.count; i++) {
        int slot = covariance->free.slot[i];
        if (slot > first && slot < first + covariance->sums->bins[pool][term])
            slots.slot[slots.count++] = slot;
    }
    return slots;
}

/* The p of x' variance^-1 x among the tested slots; `solved` is variance^-1 x. */
static double chi_squared_p(const SlotList *tested, const gsl_matrix *variance, const double *x,
                            double *solved) {
    Submatrix part = submatrix_new(tested, variance, NULL, 0);
    double statistic = submatrix_solve(&part, x, solved);
    submatrix_free(&part);
    return statistic > 0 ? gsl_cdf_chisq_Q(fmin(statistic, 1400), tested->count) : 1;
}

double wald_p(const FactorCovariance *covariance, const FactorSearch *best,
              const SlotList *tested) {
    double solved[MAX_SLOTS];
    return chi_squared_p(tested, covariance->inverse, best->value, solved);
}

bool cluster_score_p(const FactorCovariance *covariance, const FactorSearch *best,
                     const SlotList *tested, Derivatives *at, double *p, Task *task, Error *err) {
    const gsl_matrix *inverse = covariance->inverse;
    int count = covariance->sums->slots.count;
    double solved[MAX_SLOTS], moved[MAX_SLOTS] = {0};
    chi_squared_p(tested, inverse, best->value, solved);
    FactorSearch without = *best;
    for (int i = 0; i < covariance->free.count; i++) {
        int slot = covariance->free.slot[i];
        double step = 0;
        for (int j = 0; j < count; j++)
            step += gsl_matrix_get(inverse, slot, j) * solved[j];
        without.value[slot] -= CLAMP(step, -log(MOST_FACTOR), log(MOST_FACTOR));
    }
    int spread = covariance->sums->slots.spread;
    without.value[spread] = fmin(without.value[spread], best->value[spread] + 1);
    if (!search_evaluate(covariance->sums, &without, WITH_CLUSTERS, at, task, err))
        return false;

    /* The step that the score there asks of the term, and its variance. */
    gsl_matrix *variance = gsl_matrix_calloc(count, count);
    for (int i = 0; i < tested->count; i++) {
        int slot = tested->slot[i];
        const double *row = gsl_matrix_const_ptr(inverse, slot, 0);
        for (int j = 0; j < count; j++)
            moved[slot] += row[j] * at->score[j];
        for (int j = 0; j <= i; j++)
            gsl_matrix_set(variance, slot, tested->slot[j],
                           quadratic_form(at->clusters, row,
                                          gsl_matrix_const_ptr(inverse, tested->slot[j], 0),
                                          count));
    }
    *p = chi_squared_p(tested, variance, moved, solved);
    gsl_matrix_free(variance);
    return true;
}
