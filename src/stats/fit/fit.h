/* Maximum-likelihood estimates. Results here and in the rest of stats/ are plain data, with NaN for
 * what does not apply, and are the same on any number of threads. */
#pragma once

#include "model/sim/model.h"

typedef enum { PARAM_ALPHA, PARAM_BETA, PARAM_DELTA, PARAM_ETA, PARAM_COUNT } Param;

extern const char *const param_names[PARAM_COUNT];

double param_get(const Params *params, Param param);
void param_set(Params *params, Param param, double value);

typedef enum {
    ESTIMATE_NONE,     /* the scheme has no eta */
    ESTIMATE_HELD,     /* given by the user, or eta at its default */
    ESTIMATE_INTERIOR, /* fitted */
    ESTIMATE_BOUNDARY, /* fitted, at an end of its range; for beta, the model fits poorly */
    ESTIMATE_UNKNOWN   /* the data cannot tell: `params` holds a stand-in to run with */
} EstimateStatus;

/* One parameter over refitted runs: the interval is their 2.5th and 97.5th percentile. */
typedef struct {
    double mean, mse, low, high;
} Refits;

typedef struct {
    Params params; /* complete, and ready for model_new(): spec.fit_eta is off */
    EstimateStatus status[PARAM_COUNT];
    char unknown[200]; /* what cannot be estimated and why, or "" */
    double loglik_new; /* the Poisson part, factorials included */
    double loglik_old; /* the Bernoulli part */
    double aic;
    double beta_ratio;   /* ln L_T / ln T */
    double beta_slope;   /* of ln L_t on ln t */
    Indicators expected; /* exact means at T; O_mean and edges are NaN where there are none */
    int runs;            /* of the bootstrap, or 0 */
    Refits refits[PARAM_COUNT];
} Fit;

/* The estimate to report: NaN for ESTIMATE_NONE and ESTIMATE_UNKNOWN. */
double fit_value(const Fit *fit, Param param);

/* Whether it was fitted, inside its range or on the boundary. */
bool fit_is_estimated(const Fit *fit, Param param);

/* Fits what `given` leaves as NaN, and eta under `eta=fit`. Refuses a scheme with drawn weights. */
bool fit_network(const Network *data, const Params *given, Fit *fit, Task *task, Error *err);

/* The same for exploring, where drawn weights are welcome: their delta starts at 0, as unknown. */
bool fit_for_exploring(const Network *data, const Params *given, Fit *fit, Task *task, Error *err);

/* Adds `runs` simulated and refitted runs to a fit of `data`. */
bool fit_bootstrap(const Network *data, Fit *fit, int runs, Task *task, Error *err);
