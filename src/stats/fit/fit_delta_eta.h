/* The Bernoulli part of the likelihood: delta and the scheme's parameters, from the old features.
 */
#pragma once

#include "stats/fit/estimates.h"
#include "stats/fit/likelihood_stats.h"

/* Fills delta if `fit->params` leaves it as NaN, and together with it the parameters marked `fit`,
 * with their status and loglik_old. `stats` is scratch space. */
bool fit_delta_eta(const Matrix *matrix, WeightDesign *design, LikelihoodStats *stats, Fit *fit,
                   Task *task, Error *err);
