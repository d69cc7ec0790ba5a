/* Fitting a scheme with factors, and reading the fit. */
#pragma once

#include "model/scheme/term_params.h"
#include "model/weights/weights.h"
#include "stats/fit/estimates.h"

/* Family.fit for `learned` and `mixture`; it also fills fit->factors. Estimates have six digits. A
 * bin past the last one seen takes its factor, and has ESTIMATE_NONE; so has delta, which is 0, and
 * so have the picks of a pool that never has an item. */
bool factor_fit(const Matrix *matrix, WeightDesign *design, Fit *fit, Task *task, Error *err);

/* With its 95% interval, which is the value alone unless it was fitted. */
typedef struct {
    double value, low, high;
} FactorEstimate;

FactorEstimate factor_estimate(const Fit *fit, Pool pool, Term term, int bin);
FactorEstimate picks_estimate(const Fit *fit, Pool pool);
FactorEstimate spread_estimate(const Fit *fit);

/* The reuses that are due to the bin. */
double factor_reuses(const Fit *fit, Pool pool, Term term, int bin);

typedef struct {
    Pool pool;
    Term term;
} PoolTerm;

typedef struct {
    PoolTerm item[POOL_COUNT * TERM_COUNT];
    int count;
} TermOrder;

/* The terms that have two bins or more, in pools that have picks: by the log-likelihood lost
 * without each if they were ranked, and otherwise by pool. */
TermOrder terms_in_order(const Fit *fit);

static inline const TermEstimates *term_estimates(const Fit *fit, PoolTerm which) {
    return &fit->factors.pool[which.pool].term[which.term];
}
