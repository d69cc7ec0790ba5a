/* The result of a fit. */
#pragma once

#include "model/scheme/params.h"
#include "stats/factors/factor_estimates.h"

typedef enum {
    ESTIMATE_NONE,     /* the scheme has no such parameter */
    ESTIMATE_HELD,     /* given by the user, or the scheme's default */
    ESTIMATE_INTERIOR, /* fitted */
    ESTIMATE_BOUNDARY, /* fitted, at an end of its range; for beta, the model fits poorly */
    ESTIMATE_UNKNOWN   /* the data cannot tell: `params` holds a stand-in to run with */
} EstimateStatus;

/* One parameter over refitted runs: the interval is their 2.5th and 97.5th percentile. */
typedef struct {
    double mean, mse, low, high;
} Refits;

typedef struct {
    double low, high;
} Interval;

struct Fit {
    Params params; /* complete, and ready for model_new(): nothing is marked `fit` */
    EstimateStatus status[MAX_PARAMS];
    char unknown[200]; /* what cannot be estimated and why, or "" */
    double loglik_new; /* the Poisson part, factorials included */
    double loglik_old; /* the Bernoulli part */
    double aic;
    double beta_ratio;               /* ln L_T / ln T */
    double beta_slope;               /* of ln L_t on ln t */
    double dispersion;               /* of the N_t: 1 for Poisson counts */
    Interval robust[PARAM_BETA + 1]; /* 95% sandwich intervals; NaN for a parameter not fitted */
    Indicators expected; /* exact means at T; O_mean and edges are NaN where there are none */
    int runs;            /* of the bootstrap, or 0 */
    Refits refits[MAX_PARAMS];
    FactorEstimates factors; /* zero unless the scheme has them */
};

/* The estimate to report: NaN for ESTIMATE_NONE and ESTIMATE_UNKNOWN. */
double fit_value(const Fit *fit, Param param);

/* Whether it was fitted, inside its range or on the boundary. */
bool fit_is_estimated(const Fit *fit, Param param);

/* The same by name; NaN if the scheme has no such parameter. */
double fit_value_of(const Fit *fit, const char *name);

/* The first of the scheme's parameters with that status, or NO_PARAM. */
Param fit_scheme_param_with(const Fit *fit, EstimateStatus status);

/* The parameters as they were asked for: those that were not held are free again. */
Params fit_asked(const Fit *fit);

/* What the fit took off its log-likelihood to keep neighbouring factors close; 0 if it has none. */
static inline double fit_penalty(const Fit *fit) {
    return fit->factors.penalty;
}
