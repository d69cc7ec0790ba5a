/* Evaluating a feature formula, with its values remembered. */
#include "model/weights/feature_factor.h"

enum { FEWEST_SLOTS = 1 << 8, MOST_SLOTS = 1 << 19 };

static void forget(FactorEvaluator *evaluator, size_t slots) {
    evaluator->remembered = xrealloc(evaluator->remembered, slots, sizeof(RememberedValue));
    evaluator->slots = slots;
    evaluator->misses = 0;
    for (size_t i = 0; i < slots; i++)
        evaluator->remembered[i] = (RememberedValue){.counts.t = -1};
}

void evaluator_init(FactorEvaluator *evaluator, const FeatureFactor *feature_factor,
                    const Spec *spec) {
    *evaluator = (FactorEvaluator){.feature_factor = feature_factor};
    if (feature_factor->kind != FEATURE_FACTOR_FORMULA)
        return;
    /* feature_factor_init() has shown that it compiles. */
    evaluator->formula = factor_new(spec, FACTOR_FEATURE, NULL, &evaluator->err);
    forget(evaluator, FEWEST_SLOTS);
}

void evaluator_free(FactorEvaluator *evaluator) {
    factor_free(evaluator->formula);
    free(evaluator->remembered);
    for (size_t i = 0; i < evaluator->by_idle.count; i++)
        ARRAY_FREE(evaluator->by_idle.items[i]);
    ARRAY_FREE(evaluator->by_idle);
}

double evaluator_formula(FactorEvaluator *evaluator, FeatureCounts counts) {
    if (evaluator->misses > evaluator->slots && evaluator->slots < MOST_SLOTS)
        forget(evaluator, MIN(8 * evaluator->slots, MOST_SLOTS));
    unsigned uses = evaluator->feature_factor->uses;
    FeatureCounts key = {
        uses & USES(VAR_T) ? counts.t : 0, uses & USES(VAR_DEGREE) ? counts.degree : 0,
        uses & USES(VAR_AGE) ? counts.age : 0, uses & USES(VAR_IDLE) ? counts.idle : 0,
        uses & USES(VAR_OWN) ? counts.own : 0};
    /* A feature's next action is in the next slot, and so in the cache. */
    int rising = uses & USES(VAR_IDLE) ? key.idle : uses & USES(VAR_AGE) ? key.age : key.t;
    uint64_t rest = (uint64_t)key.degree + ((uint64_t)key.own << 16) +
                    ((uint64_t)(key.age ? key.age - rising : 0) << 28) +
                    ((uint64_t)(key.t ? key.t - rising : 0) << 44);
    size_t place = (rest * UINT64_C(0x9E3779B97F4A7C15) >> 40) + (size_t)rising;
    RememberedValue *slot = &evaluator->remembered[place & (evaluator->slots - 1)];
    FeatureCounts had = slot->counts;
    if (had.t == key.t && had.degree == key.degree && had.age == key.age && had.idle == key.idle &&
        had.own == key.own)
        return slot->value;
    double value = 0;
    if (evaluator->failed ||
        !feature_factor_evaluate(evaluator->formula, counts, &value, &evaluator->err)) {
        evaluator->failed = true;
        return 0;
    }
    evaluator->misses++;
    *slot = (RememberedValue){key, value};
    return value;
}

const double *evaluator_by_idle(FactorEvaluator *evaluator, int degree, int idle) {
    while (evaluator->by_idle.count <= (size_t)degree)
        ARRAY_PUSH(evaluator->by_idle, (Doubles){0});
    Doubles *row = &evaluator->by_idle.items[degree];
    for (int x = (int)row->count; x <= idle; x++) {
        double value = 0;
        FeatureCounts counts = {degree + x, degree, degree + x - 1, x, 0};
        if (x && !evaluator->failed)
            evaluator->failed =
                !feature_factor_evaluate(evaluator->formula, counts, &value, &evaluator->err);
        ARRAY_PUSH(*row, evaluator->failed ? 0 : value);
    }
    return row->items;
}

bool evaluator_check(const FactorEvaluator *evaluator, Error *err) {
    if (evaluator->failed)
        *err = evaluator->err;
    return !evaluator->failed;
}
