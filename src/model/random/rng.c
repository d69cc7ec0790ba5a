#include "model/random/rng.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double rng_uniform(Rng rng, Purpose purpose, int a, int b, int c) {
    philox4x32_ctr_t block = rng_block(rng, purpose, a, b, c);
    return rng_fraction(block.v[0], block.v[1]);
}

double rng_cell(Rng rng, int t, Identity feature) {
    philox4x32_ctr_t block = rng_coarse_block(rng, t, feature);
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

double distribution_density(Distribution dist, double w) {
    return dist == DIST_TRUNCEXP ? exp(1 - w) / (M_E - 1) : 1;
}
