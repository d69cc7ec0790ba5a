/* The Bernoulli part of the likelihood: delta and eta from the old features. */
#pragma once

#include "stats/evidence.h"
#include "stats/fit.h"

/* Fills delta if `fit->params` leaves it as NaN, and eta under `eta=fit`, with their status and
 * loglik_old. `evidence` is scratch space. */
bool reuse_fit(const Matrix *matrix, Roster *roster, Evidence *evidence, Fit *fit, Task *task,
               Error *err);
