/* A scheme's factors as numbers, for given teams and parameters. With S_k(t) the sum over feature
 * k's edges of source * edge * any drawn W_k, the attachment is
 *
 *     q_t(k) = scale[t] * (any drawn W_t) * feature(t,k) * S_k(t). */
#pragma once

#include "model/random/rng.h"
#include "model/weights/feature_factor.h"
#include "model/weights/weight_design.h"

struct Weights {
    Spec spec;
    const Family *family;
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
    Factors *factors; /* NULL unless the scheme has them; the fields above then stand for W = 1 */
};

/* `observed` may be NULL. It and `design` must outlive the weights. */
Weights *weights_new(const Spec *spec, WeightDesign *design, const Matrix *observed, Error *err);
void weights_free(Weights *weights);

/* The draws of one run; 1 where the scheme has none. */
static inline double weights_draw_actor(const Weights *weights, Rng rng, int t) {
    return weights->family->draw(weights, rng, t);
}

double weights_draw_feature(const Weights *weights, Rng rng, Identity feature);

/* The families' draws for an action: the W_t of `inclination`, and the g_t of picks. */
double weights_draw_inclination(const Weights *weights, Rng rng, int t);
double weights_draw_gamma(const Weights *weights, Rng rng, int t);

/* The history of a scheme with factors, at t = 1. Its family's close() frees it. */
PickHistory *weights_open_history(const Weights *weights, const Matrix *matrix, int features);

/* A simulated edge's weight from a uniform. */
static inline double weights_draw_edge(const Weights *weights, double u) {
    size_t size = weights->edge_pool_size;
    return size ? weights->edge_pool[(size_t)(u * (double)size)] : u;
}

/* P = delta/2 + (1 - delta) q */
static inline double inclusion_probability(double delta, double attachment) {
    return delta / 2 + (1 - delta) * attachment;
}
