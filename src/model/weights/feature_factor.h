/* The feature factor, feature(t,k), as far as it follows from the feature's past. */
#pragma once

#include "model/scheme/factor.h"

typedef enum {
    FEATURE_FACTOR_NONE,
    FEATURE_FACTOR_DRAWN,  /* only a drawn W_k */
    FEATURE_FACTOR_TABLE,  /* a product of functions of one variable each */
    FEATURE_FACTOR_FORMULA /* any other: each thread compiles its own Factor */
} FeatureFactorKind;

/* What a feature factor can see at time t. */
typedef struct {
    int t, degree, age, idle, own;
} FeatureCounts;

typedef struct {
    FeatureFactorKind kind;
    bool drawn; /* there is a W_k too: whoever keeps a feature's sum multiplies it in */
    unsigned uses;
    const double *of_t, *of_degree, *of_age, *of_idle, *of_own; /* the tables; NULL for 1 */
    double largest;
    double *storage;
} FeatureFactor;

/* Checks the factor over the values that its variables can take in `steps` actions: all of them for
 * tables, and otherwise a grid that holds the extremes. So a bad formula fails on every seed. */
bool feature_factor_init(FeatureFactor *feature_factor, const Spec *spec, int steps, Error *err);
void feature_factor_free(FeatureFactor *feature_factor);

/* Whether it changes with time in a way that only a visit to every cell can follow. */
static inline bool feature_factor_by_cell(const FeatureFactor *factor) {
    return factor->kind == FEATURE_FACTOR_FORMULA
               ? factor->uses & (USES(VAR_T) | USES(VAR_AGE) | USES(VAR_IDLE))
               : factor->of_idle && factor->of_age;
}

/* One value of the factor; fails, giving the counts, if it is outside [0, 1]. */
bool feature_factor_evaluate(Factor *factor, FeatureCounts counts, double *value, Error *err);

typedef struct {
    FeatureCounts counts; /* 0 for those that the formula does not read; t = -1 in an empty slot */
    double value;
} RememberedValue;

/* One thread's means of evaluating it. A formula meets few distinct counts, so the latest values
 * are remembered. */
typedef struct {
    const FeatureFactor *feature_factor;
    Factor *formula;
    RememberedValue *remembered;
    size_t slots, misses;
    ARRAY(Doubles) by_idle; /* [degree]: see evaluator_by_idle() */
    bool failed;            /* a value between the points of the grid was out of range */
    Error err;
} FactorEvaluator;

void evaluator_init(FactorEvaluator *evaluator, const FeatureFactor *feature_factor,
                    const Spec *spec);
void evaluator_free(FactorEvaluator *evaluator);
double evaluator_formula(FactorEvaluator *evaluator, FeatureCounts counts);

/* A formula's values for idle = 1..`idle`, by that index, at a degree and with own = 0. It must
 * read neither t nor age. The array lasts until the next call. */
const double *evaluator_by_idle(FactorEvaluator *evaluator, int degree, int idle);

/* Fails if any value so far was out of range. */
bool evaluator_check(const FactorEvaluator *evaluator, Error *err);

/* The product of the tables. */
static inline double feature_factor_product(const FeatureFactor *factor, FeatureCounts counts) {
    double value = factor->of_degree ? factor->of_degree[counts.degree] : 1;
    if (factor->of_idle)
        value *= factor->of_idle[counts.idle];
    if (factor->of_own)
        value *= factor->of_own[counts.own];
    if (factor->of_age)
        value *= factor->of_age[counts.age];
    return factor->of_t ? value * factor->of_t[counts.t] : value;
}

static inline double evaluator_value(FactorEvaluator *evaluator, FeatureCounts counts) {
    return evaluator->formula ? evaluator_formula(evaluator, counts)
                              : feature_factor_product(evaluator->feature_factor, counts);
}
