/* A scheme's factors as numbers, for given teams and parameters. With S_k(t) the sum over feature
 * k's edges of source * edge * any drawn W_k, the attachment is
 *
 *     q_t(k) = scale[t] * (any drawn W_t) * feature(t,k) * S_k(t). */
#pragma once

#include "model/learned/learned_weights.h"
#include "model/random/rng.h"
#include "model/weights/feature_factor.h"
#include "model/weights/weight_design.h"

typedef struct {
    Spec spec;
    WeightDesign *design;
    double *level_value; /* the source weight of each of the schedule's levels */
    double largest_source;
    /* The design's schedule, or NULL if all past actions share their weight, which is then part of
     * `scale`. */
    const Schedule *schedule;
    double *actor;      /* [t] */
    double *normaliser; /* [t]: B_t */
    double *scale;      /* [t]: actor / B_t */
    FeatureFactor feature_factor;
    bool edge;               /* edges carry weights */
    const double *edge_pool; /* the observed ones to resample; with none, they are uniform */
    size_t edge_pool_size;
    /* NULL unless the scheme is `learned`. Then `scale` is 1/t, which is not its gain, and
     * feature_factor.largest bounds w / d. */
    LearnedWeights *learned;
} Weights;

/* `observed` may be NULL. It and `design` must outlive the weights. */
Weights *weights_new(const Spec *spec, WeightDesign *design, const Matrix *observed, Error *err);
void weights_free(Weights *weights);

/* The draws of one run; 1 where the scheme has none. */
double weights_draw_actor(const Weights *weights, Rng rng, int t);
double weights_draw_feature(const Weights *weights, Rng rng, Identity feature);

/* A simulated edge's weight from a uniform. */
static inline double weights_draw_edge(const Weights *weights, double u) {
    size_t size = weights->edge_pool_size;
    return size ? weights->edge_pool[(size_t)(u * (double)size)] : u;
}

/* P = delta/2 + (1 - delta) q */
static inline double inclusion_probability(double delta, double attachment) {
    return delta / 2 + (1 - delta) * attachment;
}
