#include "model/weights/feature_factor.h"

#include "model/weights/factor_terms.h"

#include <math.h>

static const Variable tabulated[] = {VAR_T, VAR_DEGREE, VAR_AGE, VAR_IDLE, VAR_OWN};

static double value_at(Factor *factor, FeatureCounts counts) {
    factor->variable[VAR_T] = counts.t;
    factor->variable[VAR_DEGREE] = counts.degree;
    factor->variable[VAR_AGE] = counts.age;
    factor->variable[VAR_IDLE] = counts.idle;
    factor->variable[VAR_OWN] = counts.own;
    return factor_value(factor);
}

bool feature_factor_evaluate(Factor *factor, FeatureCounts counts, double *value, Error *err) {
    *value = value_at(factor, counts);
    if (factor_check(factor, *value, err))
        return true;
    error_prefix(err, "for a feature that action %d may meet", counts.t);
    return false;
}

static int first_value(Variable v) {
    return v == VAR_T ? 2 : v == VAR_OWN ? 0 : 1;
}

static int last_value(Variable v, int steps) {
    return v == VAR_T ? steps : steps - 1;
}

/* Multiplies the table of the term's one variable by it; a constant goes to that of t. With `err`,
 * the term is the whole factor, and must lie in [0, 1]. */
static bool tabulate(FeatureFactor *factor, Factor *term, int steps, Error *err) {
    const double **tables[] = {&factor->of_t, &factor->of_degree, &factor->of_age, &factor->of_idle,
                               &factor->of_own};
    size_t place = COUNT(tabulated) - 1;
    while (place && !(term->uses & USES(tabulated[place])))
        place--;
    Variable v = tabulated[place];
    double *table = factor->storage + place * ((size_t)steps + 1);
    for (int x = first_value(v); x <= last_value(v, steps); x++) {
        FeatureCounts counts = {v == VAR_T ? x : MAX(x + 1, 2), x, x, x, x};
        double value = 0;
        if (!err)
            value = value_at(term, counts);
        else if (!feature_factor_evaluate(term, counts, &value, err))
            return false;
        table[x] = *tables[place] ? table[x] * value : value;
    }
    *tables[place] = table;
    return true;
}

/* The product of the tables' largest values; NaN if any value is negative or no number. */
static double largest_product(const FeatureFactor *factor, int steps) {
    const double *tables[] = {factor->of_t, factor->of_degree, factor->of_age, factor->of_idle,
                              factor->of_own};
    double product = 1;
    for (size_t i = 0; i < COUNT(tables); i++) {
        if (!tables[i])
            continue;
        double largest = 0;
        for (int x = first_value(tabulated[i]); x <= last_value(tabulated[i], steps); x++) {
            if (!(tables[i][x] >= 0))
                return NAN;
            largest = MAX(largest, tables[i][x]);
        }
        product *= largest;
    }
    return product;
}

/* Whether the factor is a product of terms of one variable each, which cannot leave [0, 1]. */
static bool tabulate_terms(FeatureFactor *factor, const Spec *spec, int steps) {
    FactorTerms terms = factor_terms(spec, FACTOR_FEATURE);
    bool ok = true;
    for (size_t i = 0; ok && i < terms.count; i++) {
        Error unused;
        Factor *term = factor_new(&terms.items[i], FACTOR_FEATURE, NULL, &unused);
        ok = term && __builtin_popcount(term->uses) <= 1 &&
             (term->uses & USES(VAR_DRAW) || tabulate(factor, term, steps, NULL));
        factor_free(term);
    }
    ARRAY_FREE(terms);
    return ok && largest_product(factor, steps) <= 1;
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
                        if (!feature_factor_evaluate(f, p, &value, err))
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
    FeatureFactor plain = {.kind = FEATURE_FACTOR_DRAWN,
                           .drawn = factor->uses & USES(VAR_DRAW),
                           .uses = factor->uses,
                           .largest = 1};
    *feature_factor = plain;
    bool ok = true;
    if (factor->uses != USES(VAR_DRAW)) {
        feature_factor->kind = FEATURE_FACTOR_TABLE;
        feature_factor->storage = NEW(double, COUNT(tabulated) * ((size_t)steps + 1));
        if (__builtin_popcount(factor->uses) <= 1) {
            ok = tabulate(feature_factor, factor, steps, err);
        } else if (!tabulate_terms(feature_factor, spec, steps)) {
            feature_factor_free(feature_factor);
            *feature_factor = plain;
            feature_factor->kind = FEATURE_FACTOR_FORMULA;
            ok = check_grid(factor, steps, err);
        }
        feature_factor->largest = largest_product(feature_factor, steps);
    }
    factor_free(factor);
    return ok;
}

void feature_factor_free(FeatureFactor *feature_factor) {
    free(feature_factor->storage);
}
