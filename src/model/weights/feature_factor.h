/* The feature factor, feature(t,k), as far as it follows from the feature's past. */
#pragma once

#include "model/scheme/factor.h"

typedef enum {
    FEATURE_FACTOR_NONE,
    FEATURE_FACTOR_DRAWN,  /* W_k: whoever keeps a feature's sum multiplies it in */
    FEATURE_FACTOR_TABLE,  /* a function of one variable */
    FEATURE_FACTOR_FORMULA /* of several: each thread compiles its own Factor */
} FeatureFactorKind;

typedef struct {
    FeatureFactorKind kind;
    unsigned uses;     /* less eta */
    Variable variable; /* of the table */
    double *table;
    double largest;
} FeatureFactor;

/* What a feature factor can see at time t. */
typedef struct {
    int t, degree, age, idle, own;
} FeatureCounts;

/* Checks the factor over the values that its variables can take in `steps` actions: all of them for
 * one variable, and a grid that holds the extremes for several. So a bad formula fails on every
 * seed. */
bool feature_factor_init(FeatureFactor *feature_factor, const Spec *spec, int steps, Error *err);
void feature_factor_free(FeatureFactor *feature_factor);

/* One thread's means of evaluating it. */
typedef struct {
    const FeatureFactor *feature_factor;
    Factor *formula;
    bool failed; /* a value between the points of the grid was out of range */
    Error err;
} FactorEvaluator;

void evaluator_init(FactorEvaluator *evaluator, const FeatureFactor *feature_factor,
                    const Spec *spec);
void evaluator_free(FactorEvaluator *evaluator);
double evaluator_formula(FactorEvaluator *evaluator, FeatureCounts counts);

/* Fails if any value so far was out of range. */
bool evaluator_check(const FactorEvaluator *evaluator, Error *err);

static inline double evaluator_value(FactorEvaluator *evaluator, FeatureCounts counts) {
    const FeatureFactor *feature_factor = evaluator->feature_factor;
    if (feature_factor->kind != FEATURE_FACTOR_TABLE)
        return feature_factor->kind == FEATURE_FACTOR_FORMULA ? evaluator_formula(evaluator, counts)
                                                              : 1;
    return feature_factor->table[feature_factor->variable == VAR_IDLE     ? counts.idle
                                 : feature_factor->variable == VAR_OWN    ? counts.own
                                 : feature_factor->variable == VAR_AGE    ? counts.age
                                 : feature_factor->variable == VAR_DEGREE ? counts.degree
                                                                          : counts.t];
}
