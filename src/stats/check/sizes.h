/* How much the sizes of a dataset's actions vary. Variances come from the differences of
 * consecutive actions, so that a slow change of size adds nothing. */
#pragma once

#include "model/data/network.h"

typedef struct {
    double dispersion; /* the variance of an action's number of features, over its mean */
    bool too_regular;  /* for independent draws */
} Sizes;

/* Independent draws have a dispersion of 1 less the mean P of the features shown, so a low one
 * alone proves nothing. Sizes are too regular if an action with more new features also has fewer
 * old ones, or if too few features are predictable to explain it. O(edges). */
Sizes sizes_measure(const Network *data);

/* The variance of O_t over its mean, and at least 1. Where actions differ more than independent
 * draws allow, chance gains so many times more log-likelihood. O(T). */
double sizes_overdispersion(const Matrix *matrix);
