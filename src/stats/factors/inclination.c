/* Quadrature over the gamma law of an action's inclination. */
#include "stats/factors/inclination.h"

#include "model/factors/picks.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>

/* Below this curvature the law of ln g is too skewed for a few nodes. */
#define NEARLY_NORMAL 6

InclinationLaw inclination_law(double spread) {
    if (spread < LEAST_SPREAD)
        return (InclinationLaw){0};
    double shape = 1 / (spread * spread);
    InclinationLaw law = {spread, shape, shape * log(shape) - gsl_sf_lngamma(shape),
                          gsl_sf_psi(shape),
                          .information = 4 * shape * (shape * gsl_sf_psi_1(shape) - 1)};
    for (int many = 0; many < 2; many++) {
        int count = many ? MANY_NODES : FEW_NODES;
        gsl_integration_fixed_workspace *rule =
            gsl_integration_fixed_alloc(gsl_integration_fixed_hermite, count, 0, 0.5, 0, 0);
        for (int j = 0; j < count; j++) {
            double z = law.node[many][j] = gsl_integration_fixed_nodes(rule)[j];
            law.log_weight[many][j] = log(gsl_integration_fixed_weights(rule)[j]) + z * z / 2;
        }
        gsl_integration_fixed_free(rule);
    }
    return law;
}

void inclination_law_free(InclinationLaw *law) {
    ARRAY_FREE(law->q);
}

/* The sum of ln P at that g. It writes each reuse's q. */
static double log_shown(const Reuse *reuses, int count, double g, double *q) {
    double product = 1, sum = 0;
    for (int k = 0; k < count; k++) {
        double p = pick_probability(g * reuses[k].rate);
        q[k] = g / p;
        product *= p;
        if (product < 1e-150) {
            sum += log(product);
            product = 1;
        }
    }
    return sum + log(product);
}

/* Of ln g, by Newton's method; the log density is concave. `unshown` is mu less the reuses' r. */
static double find_mode(double shape, double picks, double unshown, const Reuse *reuses, int count,
                        double *curvature) {
    double x = log((shape + count) / (shape + (picks + unshown) / 2)), step = 1;
    for (int i = 0; i < 100 && fabs(step) > 0.02; i++) {
        double g = exp(x), slope = shape - (shape + unshown) * g;
        *curvature = (shape + unshown) * g;
        for (int k = 0; k < count; k++) {
            double r = g * reuses[k].rate, h = r / pick_probability(r) - r;
            slope += h;
            *curvature += h * (h + r - 1);
        }
        step = slope / *curvature;
        x += CLAMP(step, -1, 1);
    }
    return x;
}

/* Turns logarithms into weights that sum to 1, and returns the log of their sum. */
static double normalise(double *weight, int count) {
    double largest = -INFINITY, sum = 0;
    for (int j = 0; j < count; j++)
        largest = fmax(largest, weight[j]);
    if (isinf(largest))
        return largest;
    for (int j = 0; j < count; j++)
        sum += weight[j] = exp(weight[j] - largest);
    for (int j = 0; j < count; j++)
        weight[j] /= sum;
    return largest + log(sum);
}

/* The moments of g, and of y = ln g - g, and the log of the integral that they are relative to. */
typedef struct {
    double log_total, g, g_variance, y, y_variance, covariance;
} Moments;

/* `weight` comes as logarithms, and leaves summing to 1. */
static Moments moments_by_rule(const double *x, const double *g, double *weight, int nodes) {
    Moments out = {.log_total = normalise(weight, nodes)};
    for (int j = 0; j < nodes; j++) {
        out.g += weight[j] * g[j];
        out.y += weight[j] * (x[j] - g[j]);
    }
    for (int j = 0; j < nodes; j++) {
        double of_g = g[j] - out.g, of_y = x[j] - g[j] - out.y;
        out.g_variance += weight[j] * of_g * of_g;
        out.y_variance += weight[j] * of_y * of_y;
        out.covariance += weight[j] * of_g * of_y;
    }
    return out;
}

/* Under g^shape exp(-rate g), in ln g. */
static Moments gamma_moments(double shape, double rate) {
    double mean = shape / rate;
    return (Moments){gsl_sf_lngamma(shape) - shape * log(rate),
                     mean,
                     mean / rate,
                     gsl_sf_psi(shape) - log(rate) - mean,
                     gsl_sf_psi_1(shape) + (mean - 2) / rate,
                     (1 - mean) / rate};
}

/* The law of g is nearly a gamma law, whose moments are known. So the rule's errors on the gamma
 * law with the same mode and curvature are taken off. */
static Moments corrected(Moments found, Moments by_rule, Moments exact) {
    return (Moments){found.log_total + exact.log_total - by_rule.log_total,
                     found.g + exact.g - by_rule.g,
                     found.g_variance + exact.g_variance - by_rule.g_variance,
                     found.y + exact.y - by_rule.y,
                     found.y_variance + exact.y_variance - by_rule.y_variance,
                     found.covariance + exact.covariance - by_rule.covariance};
}

static Inclination from_moments(const InclinationLaw *law, Moments moments) {
    double scale = -2 * law->shape, sd = sqrt(moments.g_variance);
    Inclination out = {law->constant + moments.log_total, moments.g, sd,
                       scale * (log(law->shape) + 1 - law->digamma + moments.y),
                       .with_g = scale * moments.covariance / sd};
    out.remainder = scale * scale * moments.y_variance - 2 * out.score - out.with_g * out.with_g;
    return out;
}

static void average_reuses(Reuse *reuses, int count, const double *q, int nodes, const double *g,
                           const double *weight, const Moments *moments) {
    for (int k = 0; k < count; k++)
        reuses[k] = (Reuse){.rate = reuses[k].rate};
    for (int j = 0; j < nodes; j++, q += count) {
        double standard = moments ? (g[j] - moments->g) / sqrt(moments->g_variance) : 0;
        for (int k = 0; k < count; k++) {
            double part = weight[j] * q[k];
            reuses[k].slope += part;
            reuses[k].curvature += part * (q[k] - g[j]);
            reuses[k].with_g += part * standard;
        }
    }
}

Inclination inclination_integrate(InclinationLaw *law, double picks, Reuse *reuses, int count) {
    double unshown = picks, curvature = 0;
    for (int k = 0; k < count; k++)
        unshown -= reuses[k].rate;
    unshown = fmax(unshown, 0);
    ARRAY_RESERVE(law->q, (size_t)count * MANY_NODES);
    double g[MANY_NODES] = {1}, x[MANY_NODES], weight[MANY_NODES] = {1};
    if (!law->spread) {
        Inclination out = {log_shown(reuses, count, 1, law->q.items) - unshown, .mean = 1};
        average_reuses(reuses, count, law->q.items, 1, g, weight, NULL);
        return out;
    }
    if (!count)
        return from_moments(law, gamma_moments(law->shape, law->shape + picks));

    double mode = find_mode(law->shape, picks, unshown, reuses, count, &curvature);
    int many = law->shape + count < NEARLY_NORMAL, nodes = many ? MANY_NODES : FEW_NODES;
    double of_gamma[MANY_NODES], gamma_rate = curvature / exp(mode);
    for (int j = 0; j < nodes; j++) {
        double rule = law->log_weight[many][j] - log(curvature) / 2;
        g[j] = exp(x[j] = mode + law->node[many][j] / sqrt(curvature));
        weight[j] = rule + law->shape * x[j] - (law->shape + unshown) * g[j] +
                    log_shown(reuses, count, g[j], law->q.items + (size_t)j * count);
        of_gamma[j] = rule + curvature * x[j] - gamma_rate * g[j];
    }
    Moments found = moments_by_rule(x, g, weight, nodes);
    average_reuses(reuses, count, law->q.items, nodes, g, weight, &found);
    return from_moments(law, corrected(found, moments_by_rule(x, g, of_gamma, nodes),
                                       gamma_moments(curvature, gamma_rate)));
}

/* The rectangle rule in ln g, outwards from the highest point of a walk uphill, at a step that is
 * short against the width of the peak. */
double inclination_average(const InclinationLaw *law, double (*loglik)(double g, void *context),
                           void *context) {
    if (!law->spread)
        return loglik(1, context);
#define HEIGHT(x) (law->shape * ((x)-exp(x)) + loglik(exp(x), context))
    double mode = 0, top = HEIGHT(mode), step = fmin(law->spread, 1) / 2;
    for (int i = 0; i < 200 && isfinite(top); i++) {
        double below = HEIGHT(mode - step), above = HEIGHT(mode + step);
        if (fmax(below, above) > top) {
            mode += above > below ? step : -step;
            top = fmax(below, above);
        } else if (2 * top - below - above > 0.6) {
            step /= 2;
        } else {
            break;
        }
    }
    double sum = 1;
    for (int side = -1; side <= 1; side += 2) {
        double part = 1;
        for (int i = 1; part > 1e-9 && isfinite(top); i++)
            sum += part = exp(HEIGHT(mode + side * i * step) - top);
    }
#undef HEIGHT
    return law->constant + top + log(sum * step);
}
