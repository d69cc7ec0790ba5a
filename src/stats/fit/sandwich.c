/* The dispersion of new features, and sandwich intervals for alpha and beta. */
#include "stats/fit/sandwich.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

Covariance fit_poisson_covariance(const Fit *fit, int actions) {
    Covariance sum = {0};
    for (int t = 1; t <= actions; t++) {
        double x = log(t), lambda = params_lambda(&fit->params, t);
        sum.aa += lambda;
        sum.ab += lambda * x;
        sum.bb += lambda * x * x;
    }
    bool alpha = fit_is_estimated(fit, PARAM_ALPHA), beta = fit_is_estimated(fit, PARAM_BETA);
    if (!alpha || !beta)
        return (Covariance){alpha ? 1 / sum.aa : 0, 0, beta ? 1 / sum.bb : 0};
    double determinant = sum.aa * sum.bb - sum.ab * sum.ab;
    return (Covariance){sum.bb / determinant, -sum.ab / determinant, sum.aa / determinant};
}

/* Of one parameter: the sums of the squares and of the fourth powers of each action's influence. */
typedef struct {
    double variance, fourth;
} Influence;

static void add_influence(Influence *sum, double influence) {
    double square = influence * influence;
    sum->variance += square;
    sum->fourth += square * square;
}

static double half_width(Influence sum, int actions) {
    if (!(sum.variance > 0))
        return sum.variance;
    double freedom = fmin(3 * sum.variance * sum.variance / sum.fourth, actions - 2);
    return gsl_cdf_tdist_Pinv(0.975, freedom) * sqrt(sum.variance);
}

void fit_sandwich(const Matrix *matrix, Fit *fit) {
    int actions = matrix->actions;
    const Params *params = &fit->params;
    fit->dispersion = NAN;
    fit->robust[PARAM_ALPHA] = fit->robust[PARAM_BETA] = (Interval){NAN, NAN};
    if (actions < 3 || fit->status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        return;
    double pearson = 0;
    Covariance inverse = fit_poisson_covariance(fit, actions);
    Influence alpha = {0}, beta = {0};
    for (int t = 1; t <= actions; t++) {
        double x = log(t), lambda = params_lambda(params, t),
               residual = matrix_new_count(matrix, t) - lambda;
        double on_alpha = inverse.aa + inverse.ab * x, on_beta = inverse.ab + inverse.bb * x;
        pearson += residual * residual / lambda;
        residual /= 1 - lambda * (on_alpha + on_beta * x);
        add_influence(&alpha, on_alpha * residual);
        add_influence(&beta, on_beta * residual);
    }
    fit->dispersion = pearson / (actions - 2);
    double ratio = exp(half_width(alpha, actions)), reach = half_width(beta, actions);
    if (fit_is_estimated(fit, PARAM_ALPHA))
        fit->robust[PARAM_ALPHA] = (Interval){params->alpha / ratio, params->alpha * ratio};
    if (fit_is_estimated(fit, PARAM_BETA))
        fit->robust[PARAM_BETA] =
            (Interval){fmax(params->beta - reach, 0), fmin(params->beta + reach, 1)};
}

bool fit_is_bursty(const Fit *fit, int actions) {
    return fit->dispersion > 1 + fmax(0.2, 3 * sqrt(2.0 / actions));
}
