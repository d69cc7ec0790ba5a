/* The Poisson part of the likelihood: alpha and beta from the counts of new features. */
#pragma once

#include "stats/fit/estimates.h"

/* Fills whichever of alpha and beta `fit->params` leaves as NaN, with their status, loglik_new and
 * the two rough estimates of beta. For a given beta, alpha = L_T / sum t^(beta-1), so this is one
 * root of a falling function. O(T). */
void fit_alpha_beta(const Matrix *matrix, Fit *fit);

/* For many runs: only the two estimates and their status, sooner, and the same to 12 digits. */
void refit_alpha_beta(const Matrix *matrix, Fit *fit);
