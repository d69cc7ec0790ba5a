/* Features, and pairs of them, whose counts the model does not explain. Each count is held against
 * a sum of the model's probabilities on the real history, so the model must have data. */
#pragma once

#include "model/sim/model.h"

#define FALSE_DISCOVERY_RATE 0.05

enum {
    LEAST_USES = 5,        /* of a feature that is tested */
    PAIRED_FEATURES = 500, /* pairs are made of so many of the most used */
    OF_PAIRS = -1
};

typedef struct {
    int feature, other; /* `other` is the younger of a pair, and -1 for a single feature */
    double observed, expected, p;
} Surprise;

typedef struct {
    int tested;
    int found;            /* the first so many of the list */
    ARRAY(Surprise) list; /* smallest p first; it leaves out the pairs that never occur */
    int train;            /* features are counted after this action; or OF_PAIRS */
} Surprises;

/* Rising and falling: the uses after action `train` of the features that had LEAST_USES by then.
 * p is twice the smaller Poisson tail. */
bool surprises_of_features(const Model *model, int train, Surprises *out, Task *task, Error *err);

/* What goes together: the actions in which both features are old and shown. For an action that
 * shows n old features, Q = 1 - (1 - P)^g with g such that Q sums to n - 1, so that large actions
 * make no pairs. Expected is the sum of one's Q over the reuses of the other, whichever way round
 * is larger, and p is the upper Poisson tail. O(T L). */
bool surprises_of_pairs(const Model *model, Surprises *out, Task *task, Error *err);

void surprises_free(Surprises *surprises);

/* P(X >= observed) for a Poisson X. */
double poisson_upper_tail(double observed, double expected);

/* Sorts the list, and counts those that Benjamini and Hochberg's procedure keeps. */
void surprises_rank(Surprises *surprises);
