/* Uniforms, and the laws that are drawn from them. */
#include "model/random/rng.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double rng_uniform(Rng rng, Purpose purpose, int a, int b, int c) {
    Philox32 block = rng_block(rng, purpose, a, b, c);
    return rng_fraction(block.v[0], block.v[1]);
}

double rng_cell(Rng rng, int t, Identity feature) {
    Philox32 block = rng_coarse_block(rng, t, feature);
    double fine = rng_uniform(rng, DRAW_CELL_FINE, t, feature.birth, feature.rank);
    return (rng_coarse_byte(&block, t) + fine) / 256;
}

int quantile_poisson(double lambda, double u) {
    return quantile_poisson_from(lambda, exp(-lambda), u);
}

/* GSL has no discrete quantiles. */
int quantile_poisson_from(double lambda, double none, double u) {
    if (lambda < 500) {
        int n = 0;
        for (double term = none; u > term && term > 0; term *= lambda / ++n)
            u -= term;
        return n;
    }
    int low = (int)(lambda - 10 * sqrt(lambda)), high = (int)(lambda + 10 * sqrt(lambda));
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (gsl_cdf_poisson_P(middle, lambda) >= u)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

double quantile_distribution(Distribution dist, double u) {
    return dist == DIST_TRUNCEXP ? -log1p(u * expm1(-1)) : u;
}

double quantile_inclination(double eta, double u) {
    if (eta == 0.5)
        return u;
    double a = 2 * eta, b = 2 - a, w = gsl_cdf_beta_Pinv(u, a, b);
    if (w >= 0 && w <= 1)
        return w;
    /* GSL gives up where the density is very steep. */
    w = 0.5;
    for (int bit = 2; bit <= 50; bit++)
        w += ldexp(gsl_cdf_beta_P(w, a, b) < u ? 1 : -1, -bit);
    return w;
}

/* Marsaglia and Tsang's method for a shape above 1, and a power of a uniform to lower that by 1. */
double rng_gamma(Rng rng, int t, double spread) {
    double variance = spread * spread, d = 1 / variance + 2.0 / 3;
    if (variance < 1e-16)
        return 1;
    for (int attempt = 1;; attempt++) {
        Philox32 block = rng_block(rng, DRAW_ACTOR, t, attempt, 0);
        double z = gsl_cdf_ugaussian_Pinv(rng_fraction(block.v[0], block.v[1]));
        double root = 1 + z / sqrt(9 * d), v = root * root * root;
        if (v > 0 && log(rng_fraction(block.v[2], block.v[3])) < z * z / 2 + d * (1 - v + log(v)))
            return d * v * variance * pow(rng_uniform(rng, DRAW_ACTOR, t, 0, 1), variance);
    }
}

double distribution_density(Distribution dist, double w) {
    return dist == DIST_TRUNCEXP ? exp(1 - w) / (M_E - 1) : 1;
}
