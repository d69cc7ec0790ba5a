#include "stats/fit/fit_alpha_beta.h"

#include "stats/fit/search.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_sf_exp.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

typedef struct {
    int actions;
    int summed;            /* the actions after this one are integrated over */
    double *log_t;         /* [t] */
    double alpha;          /* NaN if it is fitted too */
    double count, log_sum; /* sum N_t and sum N_t ln t */
} Growth;

/* The terms of exposure() after `summed`, by the Euler-Maclaurin formula to its first derivative.
 */
static double later_exposure(const Growth *growth, double beta, double *with_log) {
    double from = growth->log_t[growth->summed], span = growth->log_t[growth->actions] - from;
    double start = exp(beta * from) * span, mean = gsl_sf_exprel(beta * span), sum = start * mean;
    *with_log += start * (from * mean + span * (mean - gsl_sf_exprel_2(beta * span) / 2));
    for (int sign = -1; sign <= 1; sign += 2) {
        int t = sign < 0 ? growth->summed : growth->actions;
        double log_t = growth->log_t[t], term = sign * exp((beta - 1) * log_t);
        sum += term * (0.5 + (beta - 1) / (12.0 * t));
        *with_log += term * (0.5 * log_t + ((beta - 1) * log_t + 1) / (12.0 * t));
    }
    return sum;
}

/* sum t^(beta-1), and the same with ln t. */
static double exposure(const Growth *growth, double beta, double *with_log) {
    double sum = 0;
    *with_log = 0;
    for (int t = 1; t <= growth->summed; t++) {
        double term = exp((beta - 1) * growth->log_t[t]);
        sum += term;
        *with_log += term * growth->log_t[t];
    }
    return growth->summed < growth->actions ? sum + later_exposure(growth, beta, with_log) : sum;
}

static double beta_score(double beta, void *context) {
    const Growth *growth = context;
    double with_log, sum = exposure(growth, beta, &with_log);
    return growth->log_sum -
           (isnan(growth->alpha) ? growth->count / sum : growth->alpha) * with_log;
}

static void fit_beta(Growth *growth, Fit *fit) {
    double *beta = &fit->params.beta;
    if (growth->actions < 2 || (growth->count == 0 && isnan(growth->alpha))) {
        *beta = params_with_defaults(fit->params).beta;
        fit->status[PARAM_BETA] = ESTIMATE_UNKNOWN;
        return;
    }
    *beta = beta_score(0, growth) <= 0   ? 0
            : beta_score(1, growth) >= 0 ? 1
                                         : search_root(beta_score, growth, 0, 1, 1e-14);
    fit->status[PARAM_BETA] = *beta == 0 || *beta == 1 ? ESTIMATE_BOUNDARY : ESTIMATE_INTERIOR;
}

static void rough_estimates(const Matrix *matrix, const Growth *growth, Fit *fit) {
    int actions = matrix->actions, first = 1;
    fit->beta_ratio = fit->beta_slope = NAN;
    while (first <= actions && !matrix->features[first])
        first++;
    if (actions > 1 && first <= actions)
        fit->beta_ratio = log(growth->count) / growth->log_t[actions];
    if (first >= actions)
        return;
    double *log_features = NEW(double, actions + 1), unused;
    for (int t = first; t <= actions; t++)
        log_features[t] = log(matrix->features[t]);
    gsl_fit_linear(growth->log_t + first, 1, log_features + first, 1, actions - first + 1, &unused,
                   &fit->beta_slope, &unused, &unused, &unused, &unused);
    free(log_features);
}

static Growth growth_of(const Matrix *matrix, int summed, double alpha) {
    Growth growth = {.actions = matrix->actions,
                     .summed = MIN(summed, matrix->actions),
                     .log_t = NEW(double, matrix->actions + 1),
                     .alpha = alpha,
                     .count = matrix->features[matrix->actions]};
    for (int t = 1; t <= matrix->actions; t++) {
        growth.log_t[t] = log(t);
        growth.log_sum += matrix_new_count(matrix, t) * growth.log_t[t];
    }
    return growth;
}

/* Returns the exposure at the estimates. */
static double estimate(Growth *growth, Fit *fit) {
    Params *params = &fit->params;
    fit->status[PARAM_ALPHA] = fit->status[PARAM_BETA] = ESTIMATE_HELD;
    if (isnan(params->beta))
        fit_beta(growth, fit);
    double unused, sum = exposure(growth, params->beta, &unused);
    if (isnan(params->alpha)) {
        params->alpha = MAX(growth->count, 1) / sum;
        fit->status[PARAM_ALPHA] = growth->count > 0 ? ESTIMATE_INTERIOR : ESTIMATE_UNKNOWN;
    }
    return sum;
}

void fit_alpha_beta(const Matrix *matrix, Fit *fit) {
    const Params *params = &fit->params;
    Growth growth = growth_of(matrix, matrix->actions, params->alpha);
    double sum = estimate(&growth, fit), log_factorials = 0;
    for (int t = 1; t <= matrix->actions; t++)
        log_factorials += gsl_sf_lnfact(matrix_new_count(matrix, t));
    fit->loglik_new = fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN
                          ? NAN
                          : growth.count * log(params->alpha) +
                                (params->beta - 1) * growth.log_sum - params->alpha * sum -
                                log_factorials;
    rough_estimates(matrix, &growth, fit);
    free(growth.log_t);
}

void refit_alpha_beta(const Matrix *matrix, Fit *fit) {
    Growth growth = growth_of(matrix, 1024, fit->params.alpha);
    estimate(&growth, fit);
    free(growth.log_t);
}
