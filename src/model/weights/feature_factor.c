#include "model/weights/feature_factor.h"

#include <math.h>

static bool evaluate(Factor *factor, FeatureCounts counts, double *value, Error *err) {
    factor->variable[VAR_T] = counts.t;
    factor->variable[VAR_DEGREE] = counts.degree;
    factor->variable[VAR_AGE] = counts.age;
    factor->variable[VAR_IDLE] = counts.idle;
    factor->variable[VAR_OWN] = counts.own;
    *value = factor_value(factor);
    if (factor_check(factor, *value, err))
        return true;
    error_prefix(err, "for a feature that action %d may meet", counts.t);
    return false;
}

static bool fill_table(FeatureFactor *feature_factor, Factor *factor, int steps, Error *err) {
    Variable v = feature_factor->variable =
        feature_factor->uses ? (Variable)__builtin_ctz(feature_factor->uses) : VAR_T;
    feature_factor->table = NEW(double, steps + 1);
    feature_factor->largest = 0;
    int first = v == VAR_T ? 2 : v == VAR_OWN ? 0 : 1, last = v == VAR_T ? steps : steps - 1;
    for (int x = first; x <= last; x++) {
        FeatureCounts counts = {v == VAR_T ? x : MAX(x + 1, 2), x, x, x, x};
        if (!evaluate(factor, counts, &feature_factor->table[x], err))
            return false;
        feature_factor->largest = fmax(feature_factor->largest, feature_factor->table[x]);
    }
    return true;
}

/* Steps through a range: every small value, then ever wider gaps, then the end. A variable that is
 * not used jumps to its end at once. */
static int next_point(const Factor *factor, Variable v, int x, int last) {
    if (x >= last)
        return last + 1;
    int next = x < 4 ? x + 1 : x + MAX(x / 2, last / 1000);
    return factor->uses & USES(v) ? MIN(next, last) : last;
}

static bool check_grid(Factor *f, int steps, Error *err) {
    double value;
    FeatureCounts p;
    for (p.t = 2; p.t <= steps; p.t = next_point(f, VAR_T, p.t, steps))
        for (p.age = 1; p.age < p.t; p.age = next_point(f, VAR_AGE, p.age, p.t - 1))
            for (p.idle = 1; p.idle <= p.age; p.idle = next_point(f, VAR_IDLE, p.idle, p.age)) {
                /* It was used at its birth and at its last use, which may be the same. */
                int least = p.idle < p.age ? 2 : 1, most = p.age - p.idle + 1;
                for (p.degree = least; p.degree <= most;
                     p.degree = next_point(f, VAR_DEGREE, p.degree, most))
                    for (p.own = 0; p.own <= p.degree;
                         p.own = next_point(f, VAR_OWN, p.own, p.degree))
                        if (!evaluate(f, p, &value, err))
                            return false;
            }
    return true;
}

bool feature_factor_init(FeatureFactor *feature_factor, const Spec *spec, int steps, Error *err) {
    *feature_factor = (FeatureFactor){.largest = 1};
    if (!factor_exists(spec, FACTOR_FEATURE))
        return true;
    Factor *factor = factor_new(spec, FACTOR_FEATURE, NULL, err);
    if (!factor)
        return false;
    feature_factor->uses = factor->uses;
    feature_factor->kind = feature_factor->uses & USES(VAR_DRAW)          ? FEATURE_FACTOR_DRAWN
                           : __builtin_popcount(feature_factor->uses) > 1 ? FEATURE_FACTOR_FORMULA
                                                                          : FEATURE_FACTOR_TABLE;
    bool ok = feature_factor->kind == FEATURE_FACTOR_DRAWN ||
              (feature_factor->kind == FEATURE_FACTOR_TABLE
                   ? fill_table(feature_factor, factor, steps, err)
                   : check_grid(factor, steps, err));
    factor_free(factor);
    return ok;
}

void feature_factor_free(FeatureFactor *feature_factor) {
    free(feature_factor->table);
}

void evaluator_init(FactorEvaluator *evaluator, const FeatureFactor *feature_factor,
                    const Spec *spec) {
    *evaluator = (FactorEvaluator){.feature_factor = feature_factor};
    if (feature_factor->kind ==
        FEATURE_FACTOR_FORMULA) /* feature_factor_init() has shown that it compiles */
        evaluator->formula = factor_new(spec, FACTOR_FEATURE, NULL, &evaluator->err);
}

void evaluator_free(FactorEvaluator *evaluator) {
    factor_free(evaluator->formula);
}

double evaluator_formula(FactorEvaluator *evaluator, FeatureCounts counts) {
    double value = 0;
    if (!evaluator->failed)
        evaluator->failed = !evaluate(evaluator->formula, counts, &value, &evaluator->err);
    return evaluator->failed ? 0 : value;
}

bool evaluator_check(const FactorEvaluator *evaluator, Error *err) {
    if (evaluator->failed)
        *err = evaluator->err;
    return !evaluator->failed;
}
