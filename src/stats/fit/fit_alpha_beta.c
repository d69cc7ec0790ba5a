#include "stats/fit/fit_alpha_beta.h"

#include "stats/fit/search.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

typedef struct {
    int actions;
    double *log_t;         /* [t] */
    double alpha;          /* NaN if it is fitted too */
    double count, log_sum; /* sum N_t and sum N_t ln t */
} Growth;

/* sum t^(beta-1), and the same with ln t. */
static double exposure(const Growth *growth, double beta, double *with_log) {
    double sum = 0;
    *with_log = 0;
    for (int t = 1; t <= growth->actions; t++) {
        double term = exp((beta - 1) * growth->log_t[t]);
        sum += term;
        *with_log += term * growth->log_t[t];
    }
    return sum;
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

void fit_alpha_beta(const Matrix *matrix, Fit *fit) {
    Params *params = &fit->params;
    Growth growth = {.actions = matrix->actions,
                     .log_t = NEW(double, matrix->actions + 1),
                     .alpha = params->alpha,
                     .count = matrix->features[matrix->actions]};
    double log_factorials = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        growth.log_t[t] = log(t);
        growth.log_sum += matrix_new_count(matrix, t) * growth.log_t[t];
        log_factorials += gsl_sf_lnfact(matrix_new_count(matrix, t));
    }
    fit->status[PARAM_ALPHA] = fit->status[PARAM_BETA] = ESTIMATE_HELD;
    if (isnan(params->beta))
        fit_beta(&growth, fit);
    double unused, sum = exposure(&growth, params->beta, &unused);
    if (isnan(params->alpha)) {
        params->alpha = MAX(growth.count, 1) / sum;
        fit->status[PARAM_ALPHA] = growth.count > 0 ? ESTIMATE_INTERIOR : ESTIMATE_UNKNOWN;
    }
    fit->loglik_new = fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN
                          ? NAN
                          : growth.count * log(params->alpha) +
                                (params->beta - 1) * growth.log_sum - params->alpha * sum -
                                log_factorials;
    rough_estimates(matrix, &growth, fit);
    free(growth.log_t);
}
