/* Forecasts of the number of features, and their backtests. */
#include "stats/fit/ahead.h"

#include "stats/fit/fit_alpha_beta.h"
#include "stats/fit/sandwich.h"
#include "stats/fit/search.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { FEWEST_ACTIONS = 3, STRETCHES = 30, LEAST_EXPECTED = 5 };

/* That of single actions, unless stretches that each expect about as many new features show a
 * clearly larger one. That is then raised by as much as Student's law is wider than the normal. */
static double dispersion_of(const Matrix *matrix, const Fit *fit) {
    double least = fmax((double)matrix->features[matrix->actions] / STRETCHES, LEAST_EXPECTED);
    double observed = 0, expected = 0, pearson = 0;
    int freedom = -2;
    for (int t = 1; t <= matrix->actions; t++) {
        observed += matrix_new_count(matrix, t);
        expected += params_lambda(&fit->params, t);
        if (expected >= least) {
            pearson += pow(observed - expected, 2) / expected;
            freedom++;
            observed = expected = 0;
        }
    }
    double single = fmax(fit->dispersion, 1);
    if (freedom < 5 || pearson < single * gsl_cdf_chisq_Pinv(0.9, freedom))
        return single;
    return pearson / freedom * pow(gsl_cdf_tdist_Pinv(0.975, freedom) / 1.96, 2);
}

typedef struct {
    double mean, variance, level;
} Quantile;

static double mass_over_level(double count, void *context) {
    const Quantile *q = context;
    double p = q->mean / q->variance;
    return gsl_cdf_beta_P(p, q->mean * p / (1 - p), count + 1) - q->level;
}

/* Of a negative binomial count. A large one errs mostly through the fit, and so is lognormal. */
static double count_quantile(double mean, double variance, double dispersion, double level) {
    if (mean <= 0)
        return 0;
    if (mean > 100 * dispersion)
        return round(mean * exp(gsl_cdf_ugaussian_Pinv(level) * sqrt(variance) / mean));
    Quantile q = {mean, fmax(variance, mean * 1.001), level};
    if (mass_over_level(0, &q) >= 0)
        return 0;
    return ceil(search_root(mass_over_level, &q, 0, mean + 7 * sqrt(q.variance) + 1, 1e-3));
}

bool ahead_forecast(const Matrix *matrix, const Params *given, int train, int actions, Ahead *out,
                    Error *err) {
    Matrix head = *matrix;
    head.actions = train;
    if (train < FEWEST_ACTIONS || !head.features[train])
        return FAIL(err, "a forecast takes at least %d actions, and a feature", FEWEST_ACTIONS);
    Fit *fit = NEW(Fit, 1);
    fit->params = *given;
    fit_alpha_beta(&head, fit);
    fit_sandwich(&head, fit);
    *out = (Ahead){train, head.features[train], dispersion_of(&head, fit),
                   .points = MIN(actions + 1, AHEAD_POINTS)};
    Covariance covariance = fit_poisson_covariance(fit, train);
    double t = train, sum = 0, with_log = 0;
    for (int i = 0; i < out->points; i++) {
        double end = train + round((double)actions * i / (out->points - 1));
        while (t < end) { /* late actions come in steps over which lambda is nearly straight */
            double step = fmin(ceil(t / 2000), end - t), middle = t + (step + 1) / 2;
            double expected = step * fit->params.alpha * pow(middle, fit->params.beta - 1);
            sum += expected;
            with_log += expected * log(middle);
            t += step;
        }
        double variance = out->dispersion *
                          (sum + sum * sum * covariance.aa + 2 * sum * with_log * covariance.ab +
                           with_log * with_log * covariance.bb);
        out->point[i] =
            (AheadPoint){end, out->known + sum,
                         out->known + count_quantile(sum, variance, out->dispersion, 0.025),
                         out->known + count_quantile(sum, variance, out->dispersion, 0.975)};
    }
    free(fit);
    return true;
}

bool ahead_outlook(const Matrix *matrix, const Params *given, int actions, Outlook *out,
                   Error *err) {
    int total = matrix->actions;
    out->backtest_count = 0;
    if (!ahead_forecast(matrix, given, total, actions, &out->future, err))
        return false;
    /* The last start that leaves room for the whole forecast comes among the three quarters. */
    for (int train = total - 1; train >= total / 10; train--) {
        bool wanted = train == total - actions;
        for (int quarters = 1; quarters <= 3; quarters++)
            wanted |= train == lround(total * quarters / 4.0);
        Error too_few;
        if (wanted && ahead_forecast(matrix, given, train, MIN(actions, total - train),
                                     &out->backtest[out->backtest_count], &too_few))
            out->backtest_count++;
    }
    return true;
}
