/* Learned weights. Action t makes a Poisson number of picks among the old features, each in
 * proportion to w:
 *
 *     P_t(k) = 1 - exp(-mu_t w_k / Z_t),  Z_t = the sum of w over the old features
 *     w_k    = d_k * one factor for each cell term's bin
 *     mu_t   = picks * one factor for each action term's bin */
#pragma once

#include "model/learned/action_bins.h"
#include "model/learned/cell_bins.h"

#include <math.h>

#define LEAST_FACTOR 1e-6 /* also of `picks` */
#define MOST_FACTOR 1e6

typedef struct {
    TermSet terms;
    double picks;
    double factor[TERM_COUNT][MAX_BINS]; /* 1 in a first bin, and for a term that is left out */
} LearnedFactors;

typedef struct {
    LearnedFactors factors;
    const ActionBins *actions; /* [t] */
    double of_stratum[STRATUM_COUNT], of_relation[RELATION_COUNT];
    double ceiling[STRATUM_COUNT]; /* the most that w / d can be until the feature is next used */
    double largest;                /* w / d */
} LearnedWeights;

/* `actions` must outlive the weights, which the caller frees with free(). */
LearnedWeights *learned_weights_new(const LearnedFactors *factors, const ActionBins *actions);

/* mu_t */
double learned_picks(const LearnedWeights *weights, int t);

/* w_k */
static inline double learned_weight(const LearnedWeights *weights, const CellBins *bins, int k) {
    return bins->degree[k] * weights->of_stratum[bins->stratum[k]] *
           weights->of_relation[bins->relations.of[k]];
}

/* Z_t. O(occupied strata + related features). */
double learned_total(const LearnedWeights *weights, const CellBins *bins);

/* mu_t / Z_t, or 0 with no old feature. */
double learned_gain(const LearnedWeights *weights, const CellBins *bins);

/* 1 - e^-r: the chance of at least one pick, when r are expected. Most r are small enough for eight
 * terms of the series to be exact in a double, and that is quicker than expm1(). */
static inline double learned_probability(double r) {
    if (r > 1.0 / 32)
        return -expm1(-r);
    double square = r * r;
    double high = 1.0 / 120 - r * (1.0 / 720) + square * (1.0 / 5040 - r * (1.0 / 40320));
    return r * (1 - r * 0.5 + square * (1.0 / 6 - r * (1.0 / 24) + square * high));
}

/* One of the factors whose product is w_k / d_k, or mu_t / picks. */
typedef struct {
    Term term;
    BinLabel bin;
    double factor;
} AppliedFactor;

/* Each writes one for every term in use, and returns how many. */
int learned_cell_factors(const LearnedWeights *weights, int stratum, int relation,
                         AppliedFactor out[CELL_TERMS]);
int learned_action_factors(const LearnedWeights *weights, int t, AppliedFactor out[ACTION_TERMS]);
