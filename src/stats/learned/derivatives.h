/* The log-likelihood of `learned` and its derivatives in the log factors. With r = mu_t w_k / Z_t,
 *
 *     loglik = sum over t of [-mu_t + the sum over t's reuses of ln(e^r - 1)]. */
#pragma once

#include "stats/learned/bin_sums.h"

enum { MAX_SLOTS = TERM_COUNT * MAX_BINS / 2 };

/* Each bin that occurs has a slot, first bins too: the cell terms', the action terms', and last
 * comes that of `picks`. */
typedef struct {
    int first[TERM_COUNT], picks, count;
} Slots;

Slots slots_of(const BinSums *sums);

/* Matrices are filled below the diagonal and on it. */
typedef struct {
    double loglik;
    double score[MAX_SLOTS];
    double information[MAX_SLOTS][MAX_SLOTS]; /* observed: minus the Hessian */
    double spread[MAX_SLOTS][MAX_SLOTS];      /* the sum of each action's score times itself */
} Derivatives;

/* At `log_factor`, by slot; `spread` only if asked for. O(sums + actions * slots^2). */
bool derivatives_at(const BinSums *sums, const double *log_factor, bool with_spread,
                    Derivatives *out, Task *task, Error *err);
