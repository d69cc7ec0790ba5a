/* The Bernoulli part of the likelihood: delta and eta from the old features. */
#pragma once

#include "stats/fit/estimates.h"
#include "stats/fit/likelihood_stats.h"

/* Fills delta if `fit->params` leaves it as NaN, and eta under `eta=fit`, with their status and
 * loglik_old. `evidence` is scratch space. */
bool fit_delta_eta(const Matrix *matrix, WeightDesign *design, LikelihoodStats *stats, Fit *fit,
                   Task *task, Error *err);
