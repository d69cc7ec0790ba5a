#include "model/appeal.h"

#include <math.h>

static bool evaluate(Factor *factor, Past past, double *value, Error *err) {
    factor->variable[VAR_T] = past.t;
    factor->variable[VAR_DEGREE] = past.degree;
    factor->variable[VAR_AGE] = past.age;
    factor->variable[VAR_IDLE] = past.idle;
    factor->variable[VAR_OWN] = past.own;
    *value = factor_value(factor);
    if (factor_check(factor, *value, err))
        return true;
    error_prefix(err, "for a feature that action %d may meet", past.t);
    return false;
}

static bool fill_table(Appeal *appeal, Factor *factor, int steps, Error *err) {
    Variable v = appeal->variable = appeal->uses ? (Variable)__builtin_ctz(appeal->uses) : VAR_T;
    appeal->table = NEW(double, steps + 1);
    appeal->largest = 0;
    int first = v == VAR_T ? 2 : v == VAR_OWN ? 0 : 1, last = v == VAR_T ? steps : steps - 1;
    for (int x = first; x <= last; x++) {
        Past past = {v == VAR_T ? x : MAX(x + 1, 2), x, x, x, x};
        if (!evaluate(factor, past, &appeal->table[x], err))
            return false;
        appeal->largest = fmax(appeal->largest, appeal->table[x]);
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
    Past p;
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

bool appeal_init(Appeal *appeal, const Spec *spec, int steps, Error *err) {
    *appeal = (Appeal){.largest = 1};
    if (!factor_exists(spec, FACTOR_FEATURE))
        return true;
    Factor *factor = factor_new(spec, FACTOR_FEATURE, NULL, err);
    if (!factor)
        return false;
    appeal->uses = factor->uses & ~USES(VAR_ETA);
    appeal->kind = appeal->uses & USES(VAR_DRAW)          ? APPEAL_DRAWN
                   : __builtin_popcount(appeal->uses) > 1 ? APPEAL_FORMULA
                                                          : APPEAL_TABLE;
    bool ok = appeal->kind == APPEAL_DRAWN ||
              (appeal->kind == APPEAL_TABLE ? fill_table(appeal, factor, steps, err)
                                            : check_grid(factor, steps, err));
    factor_free(factor);
    return ok;
}

void appeal_free(Appeal *appeal) {
    free(appeal->table);
}

void appraiser_init(Appraiser *appraiser, const Appeal *appeal, const Spec *spec) {
    *appraiser = (Appraiser){.appeal = appeal};
    if (appeal->kind == APPEAL_FORMULA) /* appeal_init() has shown that it compiles */
        appraiser->formula = factor_new(spec, FACTOR_FEATURE, NULL, &appraiser->err);
}

void appraiser_free(Appraiser *appraiser) {
    factor_free(appraiser->formula);
}

double appraiser_formula(Appraiser *appraiser, Past past) {
    double value = 0;
    if (!appraiser->failed)
        appraiser->failed = !evaluate(appraiser->formula, past, &value, &appraiser->err);
    return appraiser->failed ? 0 : value;
}

bool appraiser_check(const Appraiser *appraiser, Error *err) {
    if (appraiser->failed)
        *err = appraiser->err;
    return !appraiser->failed;
}
