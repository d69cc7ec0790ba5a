/* Fitting `learned`, and reading the fit. */
#pragma once

#include "model/scheme/learned_spec.h"
#include "model/weights/weights.h"
#include "stats/fit/estimates.h"

/* The part of a fit that is about old features: `picks` and the factors that `fit->params` leaves
 * free, their status, loglik_old and fit->learned. Estimates have six digits. A bin past the last
 * one seen takes its factor, and has ESTIMATE_NONE, as has delta, which is 0. */
bool learned_fit(const Matrix *matrix, const WeightDesign *design, Fit *fit, Task *task,
                 Error *err);

/* Fills each term's `lost`, by fitting again without it. */
bool learned_rank_terms(const Network *data, Fit *fit, Task *task, Error *err);

/* The log-likelihood of the old cells of rows first..T. With delta > 0 it visits every cell. */
bool learned_loglik(const Weights *weights, const Matrix *matrix, double delta, int first,
                    double *loglik, Task *task, Error *err);

/* With its 95% interval, which is the value alone unless it was fitted. */
typedef struct {
    double value, low, high;
} FactorEstimate;

FactorEstimate learned_factor_estimate(const Fit *fit, Term term, int bin);
FactorEstimate learned_picks_estimate(const Fit *fit);

/* The terms with two bins or more, most important first if they are ranked; returns how many. */
int learned_terms_in_order(const Fit *fit, Term order[TERM_COUNT]);
