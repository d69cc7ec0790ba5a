/* How bursty the arrivals of new features are, and intervals for alpha and beta that allow for it.
 */
#pragma once

#include "stats/fit/estimates.h"

typedef struct {
    double aa, ab, bb;
} Covariance;

/* That of (ln alpha, beta) if the counts are Poisson, A^-1 below. It has zeros for a parameter that
 * was not fitted. */
Covariance fit_poisson_covariance(const Fit *fit, int actions);

/* Fills fit->dispersion, sum (N_t - lambda_t)^2 / lambda_t over T - 2, and fit->robust.
 *
 * With x_t = (1, ln t) and A = sum lambda_t x x', the covariance of (ln alpha, beta) is
 * A^-1 (sum r_t^2 x x') A^-1. The residual r_t is N_t - lambda_t over 1 less its leverage, as the
 * first few actions weigh much. A held parameter drops out of x. The interval is Student's, with
 * Satterthwaite's degrees of freedom from the spread of that sum's terms. O(T). */
void fit_sandwich(const Matrix *matrix, Fit *fit);

/* Whether the dispersion is too high for Poisson counts, by 3 standard errors and by a fifth. */
bool fit_is_bursty(const Fit *fit, int actions);
