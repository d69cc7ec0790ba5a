/* Exact means, with no simulation. */
#pragma once

#include "model/scheme/params.h"
#include "model/weights/weights.h"

typedef struct {
    int steps;
    double *features; /* E[L_t] for t = 0..steps */
    double *edges;    /* mu_e(t); NULL where the weights depend on F, as in `recency` and `habit` */
} Means;

/* The mean row size obeys
 *     r_t = lambda_t + (delta/2) E[L_{t-1}] + (1-delta) actor(t) sum_{j<t} source(t,j) r_j / B_t.
 * Linear in the steps and the changes of source weights. */
Means means_compute(const Params *params, const Weights *weights);

/* The same, except that a feature factor with no exact mean enters by its largest value. */
Means means_at_most(const Params *params, const Weights *weights);

/* At t; O_mean and edges are NaN without `edges`. */
Indicators means_indicators(const Means *means, int t);

void means_free(Means *means);
