/* Standard errors of the factors, and of the pools' shares. */
#include "stats/factors/covariance.h"

#include <gsl/gsl_blas.h>

bool covariance_at(const BinSums *sums, FactorSearch *search, FactorCovariance *out, Task *task,
                   Error *err) {
    *out = (FactorCovariance){sums, .at = derivatives_new(sums)};
    size_t size = out->at->information->size1;
    out->inverse = gsl_matrix_calloc(size, size);
    out->sandwich = gsl_matrix_calloc(size, size);
    if (!search_evaluate(sums, search, WITH_INFORMATION | WITH_CLUSTERS | WITH_SHARES, out->at,
                         task, err))
        return false;
    for (int slot = 0; slot < sums->slots.count; slot++)
        if (search->free[slot] && isfinite(search->value[slot]))
            out->free.slot[out->free.count++] = slot;
    Submatrix information = submatrix_new(&out->free, out->at->information, NULL, 0);
    for (int i = 0; i < out->free.count; i++) {
        double unit[MAX_SLOTS] = {0}, column[MAX_SLOTS];
        unit[out->free.slot[i]] = 1;
        submatrix_solve(&information, unit, column);
        for (int slot = 0; slot < sums->slots.count; slot++)
            gsl_matrix_set(out->inverse, out->free.slot[i], slot, column[slot]);
    }
    submatrix_free(&information);
    gsl_matrix *half = gsl_matrix_alloc(size, size);
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, out->inverse, out->at->clusters, 0, half);
    gsl_blas_dgemm(CblasNoTrans, CblasTrans, 1, half, out->inverse, 0, out->sandwich);
    gsl_matrix_free(half);
    return true;
}

void covariance_free(FactorCovariance *covariance) {
    derivatives_free(covariance->at);
    gsl_matrix_free(covariance->inverse);
    gsl_matrix_free(covariance->sandwich);
}

double slot_error(const FactorCovariance *covariance, int slot) {
    return difference_error(covariance, slot, covariance->sums->slots.count); /* a row of zeros */
}

double difference_error(const FactorCovariance *covariance, int slot, int other) {
    const gsl_matrix *both[] = {covariance->inverse, covariance->sandwich};
    double variance = 0;
    for (size_t i = 0; i < COUNT(both); i++)
        variance = fmax(variance, gsl_matrix_get(both[i], slot, slot) +
                                      gsl_matrix_get(both[i], other, other) -
                                      2 * gsl_matrix_get(both[i], slot, other));
    return fmin(sqrt(variance), log(MOST_FACTOR / LEAST_FACTOR));
}

/* An action moves a share through the fitted values, and directly by its own reuses. Each pool's
 * vector turns an action's extended score into that move. */
static void find_influence(const FactorCovariance *covariance, Pool pool, double *influence) {
    const BinSums *sums = covariance->sums;
    const Derivatives *at = covariance->at;
    int count = sums->slots.count;
    double reuses = (double)sums->reuses_until[sums->actions];
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            influence[i] +=
                gsl_matrix_get(covariance->inverse, i, j) * at->reuse_slope[pool][j] / reuses;
    for (Pool other = 0; other < POOL_COUNT; other++)
        influence[count + other] =
            ((other == pool) - at->reuses[sums->slots.picks[pool]] / reuses) / reuses;
}

/* The curvature says nothing of a pool whose picks have gone to 0, but the scores' own variance
 * does. So the part of the fitted values is taken from that variance, where it is the larger. */
void share_covariance(const FactorCovariance *covariance, double out[POOL_COUNT][POOL_COUNT]) {
    const BinSums *sums = covariance->sums;
    const Derivatives *at = covariance->at;
    int count = sums->slots.count;
    double reuses = (double)sums->reuses_until[sums->actions];
    double influence[POOL_COUNT][MAX_SLOTS + POOL_COUNT] = {0}, solved[POOL_COUNT][MAX_SLOTS];
    double by_scores[POOL_COUNT][POOL_COUNT] = {0}, by_sandwich[POOL_COUNT][POOL_COUNT] = {0};
    Submatrix scores = submatrix_new(&covariance->free, at->clusters, NULL, 0);
    EACH_BIT(pool, sums->filled) {
        find_influence(covariance, pool, influence[pool]);
        submatrix_solve(&scores, at->reuse_slope[pool], solved[pool]);
    }
    submatrix_free(&scores);
    double excess = 0;
    EACH_BIT(a, sums->filled) {
        EACH_BIT(b, sums->filled) {
            out[a][b] =
                quadratic_form(at->clusters, influence[a], influence[b], count + POOL_COUNT);
            by_sandwich[a][b] = quadratic_form(at->clusters, influence[a], influence[b], count);
            for (int i = 0; i < count; i++)
                by_scores[a][b] += solved[a][i] * at->reuse_slope[b][i] / (reuses * reuses);
        }
        excess = fmax(excess, by_scores[a][a] - by_sandwich[a][a]);
    }
    EACH_BIT(a, excess > 0 ? sums->filled : 0) {
        EACH_BIT(b, sums->filled) {
            if (a != b || by_scores[a][a] > by_sandwich[a][a])
                out[a][b] += by_scores[a][b] - by_sandwich[a][b];
        }
    }
}
