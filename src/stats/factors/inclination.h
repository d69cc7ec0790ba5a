/* One action's likelihood, as a mean over its unseen inclination g. With r the rates of the
 * features that it reused, and mu its mean number of picks, that is the mean of
 *
 *     L(g) = exp(-g mu) * the product of (exp(g r) - 1).
 *
 * Means below are over the law of g given what the action showed. */
#pragma once

#include "base/memory.h"

#define LEAST_SPREAD 1e-3 /* a smaller one counts as 0 */

enum { FEW_NODES = 7, MANY_NODES = 21 };

/* Of one reuse. With P = 1 - exp(-g r) and q = g / P, which is d ln L / d r: */
typedef struct {
    double rate;      /* r: the caller's */
    double slope;     /* the mean of q */
    double curvature; /* the mean of q (q - g), which is minus its derivative */
    double with_g;    /* its covariance with g, over the standard deviation of g */
} Reuse;

/* y is the derivative in ln spread of the log density of g. */
typedef struct {
    double loglik;
    double mean, sd;  /* of g */
    double score;     /* the mean of y */
    double with_g;    /* its covariance with g, over `sd` */
    double remainder; /* the second derivative in ln spread, but for with_g^2 and `information` */
} Inclination;

/* Gauss-Hermite rules, and a workspace. For one thread. */
typedef struct {
    double spread, shape, constant, digamma;
    double information; /* on ln spread, if g were seen */
    double node[2][MANY_NODES], log_weight[2][MANY_NODES];
    Doubles q;
} InclinationLaw;

InclinationLaw inclination_law(double spread);
void inclination_law_free(InclinationLaw *law);

/* Fills the reuses' other fields too. The nodes lie in ln g, about the mode. */
Inclination inclination_integrate(InclinationLaw *law, double picks, Reuse *reuses, int count);

/* The log of the mean of any L(g), from ln L. It takes about 50 values. */
double inclination_average(const InclinationLaw *law, double (*loglik)(double g, void *context),
                           void *context);
