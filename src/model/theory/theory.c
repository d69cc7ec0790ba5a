#include "model/theory/theory.h"

#include <gsl/gsl_sf_expint.h>
#include <math.h>

static double positive(double value) {
    return value > 0 && isfinite(value) ? value : NAN;
}

static double logarithmic(const Params *p, double t) {
    return positive(p->alpha * log(t));
}

static double power_law(const Params *p, double t) {
    return positive(p->alpha * pow(t, p->beta) / p->beta);
}

static double coin_flips_in_paper(const Params *p, double t) {
    return power_law(p, t) * t / 2;
}

static double coin_flips(const Params *p, double t) {
    return coin_flips_in_paper(p, t) / (1 + p->beta);
}

/* alpha t^beta (t^(w - beta) - 1) / (w - beta), which is alpha t^beta ln t at w = beta. */
static double constant_weight(const Params *p, double t) {
    double gap = p->spec.value[0] - p->beta;
    return positive(p->alpha * pow(t, p->beta) * (gap == 0 ? log(t) : expm1(gap * log(t)) / gap));
}

static double tied_powers(const Params *p, double t) {
    return logarithmic(p, t) * pow(t, p->beta);
}

static double leading_term(const Params *p, double t) {
    return positive(p->alpha * pow(t, fmax(p->spec.value[0], p->beta)) /
                    fabs(p->spec.value[0] - p->beta));
}

/* The integral of (e^v - 1) / v from 0 to x: Ei(x) - ln |x| - Euler's constant. The paper's
 * formulas are differences of it, and in this form they hold at beta = 0 and 1 too. */
static double ein(double x) {
    const double euler = 0.57721566490153286;
    return fabs(x) < 1e-8 ? x : gsl_sf_expint_Ei(x) - log(fabs(x)) - euler;
}

static double ein_between(double beta, double stretch) {
    return ein((1 - beta) * stretch) - ein(-beta * stretch);
}

static double uniform_ei(const Params *p, double t) {
    return positive(p->alpha * pow(t, p->beta) * ein_between(p->beta, log(t)));
}

static double truncexp_ei(const Params *p, double t) {
    return positive(p->alpha * exp(1 - p->beta) / (M_E - 1) * pow(t, p->beta) *
                    (ein_between(p->beta, log(t) - 1) - ein_between(p->beta, -1)));
}

static double uniform_limit(const Params *p, double t) {
    return positive(p->alpha * t / ((1 - p->beta) * log(t)));
}

static double truncexp_limit(const Params *p, double t) {
    return uniform_limit(p, t) / (M_E - 1);
}

#define TWO_POWERS                                                                                 \
    {                                                                                              \
        {"alpha (t^beta - t^w) / (beta - w)", constant_weight}, {                                  \
            "alpha t^max(w,beta) / |w - beta|", leading_term                                       \
        }                                                                                          \
    }

/* clang-format off */
const TheoryCase theory_cases[] = {
    {"log", "L_t with beta = 0",
     "New features dry up, and L_t grows like ln t. The exact mean stays about 0.58 alpha above "
     "the asymptote.",
     false, 0, 0, "flat", {{"alpha ln t", logarithmic}}},
    {"power", "L_t with beta > 0",
     "L_t follows a power law with exponent beta, whatever delta and the weights are.",
     false, 0.6, 0, "flat", {{"(alpha / beta) t^beta", power_law}}},
    {"coin", "Coin flips, delta = 1",
     "Every old feature has P = 1/2. Correction: the paper's formula lacks the factor 1 + beta in "
     "the denominator, and is too high by that much.",
     true, 0.6, 1, "flat",
     {{"alpha t^(1+beta) / (2 beta (1+beta))", coin_flips},
      {"paper: alpha t^(1+beta) / (2 beta)", coin_flips_in_paper}}},
    {"below", "Constant weight w < beta",
     "With w (here eta) below beta, new features set the pace: the edges grow like t^beta.",
     true, 0.6, 0, "const:eta=0.3", TWO_POWERS},
    {"at", "Constant weight w = beta",
     "Where w (here eta) meets beta, the two growths tie and a factor ln t appears.",
     true, 0.6, 0, "const:eta=0.6", {{"alpha t^beta ln t", tied_powers}}},
    {"above", "Constant weight w > beta",
     "With w (here eta) above beta, reuse sets the pace: the edges grow like t^w. Correction: the "
     "paper's exponent is right, but its constant is not exact.",
     true, 0.6, 0, "const:eta=0.9", TWO_POWERS},
    {"random", "Random W_t, mean not beta",
     "A weight drawn anew for each action acts like a constant w equal to its mean, eta.",
     true, 0.6, 0, "inclination", TWO_POWERS},
    {"random-at", "Random W_t, mean beta",
     "When the mean weight eta equals beta, the factor ln t appears as for a constant weight.",
     true, 0.5, 0, "inclination", {{"alpha t^beta ln t", tied_powers}}},
    {"uniform", "Uniform W_k",
     "The few features with W_k near 1 collect most edges. The Ei formula is close; its limit is "
     "reached only very slowly.",
     true, 0.6, 0, "feature",
     {{"Ei formula", uniform_ei}, {"alpha t / ((1-beta) ln t)", uniform_limit}}},
    {"truncexp", "Truncated-exponential W_k",
     "Large weights are rarer than under the uniform law, so the limit is lower by a factor e - 1.",
     true, 0.6, 0, "feature:dist=truncexp",
     {{"Ei formula", truncexp_ei}, {"alpha t / ((e-1) (1-beta) ln t)", truncexp_limit}}},
};
/* clang-format on */

const int theory_case_count = COUNT(theory_cases);

Params theory_params(const TheoryCase *theory) {
    Params params = params_unset();
    params.beta = theory->beta;
    params.delta = theory->delta;
    Error unused; /* a test parses every case */
    spec_parse(theory->weights, &params.spec, &unused);
    return params_with_defaults(params);
}
