/* The likelihood of several pools is not concave. So a step is damped by adding a multiple of the
 * information that all the picks would give: much of that makes it a short step of EM, and none
 * makes it Newton's. */
#include "stats/factors/newton.h"

#include "model/scheme/term_params.h"
#include "stats/factors/submatrix.h"

enum { MOST_PASSES = 200, SAMPLED_ACTIONS = 10000, LEAST_STRIDE = 4 };
#define LONGEST_STEP 1.5
#define LEAST_DAMPING 1e-6
#define LEAST_FITTED_SPREAD 0.01
#define QUADRATURE_ERROR 1e-3 /* in the log-likelihood, between two nearby points */

FactorSearch search_from(const BinSums *sums, const Spec *start, const Spec *asked) {
    const Slots *slots = &sums->slots;
    Factors *factors = NEW(Factors, 1);
    spec_factors(start, factors);
    FactorSearch search = {0};
    double reuses = (double)sums->reuses_until[sums->actions] / MAX(sums->choosing, 1), usual = 0;
    EACH_BIT(pool, sums->filled) {
        usual += pool_info[pool].usual_picks;
    }
    EACH_BIT(pool, sums->in_use.pools) {
        EACH_BIT(term, sums->in_use.terms[pool]) {
            for (int bin = 1; bin < sums->bins[pool][term]; bin++) {
                int slot = slots->first[pool][term] + bin;
                search.value[slot] = log(factors->factor[pool][term][bin]);
                search.free[slot] = asked->fit[factor_param(asked, pool, term, bin)];
            }
        }
        int param = picks_param(asked, pool);
        bool free = search.free[slots->picks[pool]] =
            asked->fit[param] && sums->filled & POOL_BIT(pool);
        double picks = free && start->fit[param] ? reuses * pool_info[pool].usual_picks / usual
                                                 : factors->picks[pool];
        search.value[slots->picks[pool]] = log(free ? fmax(picks, LEAST_FACTOR) : picks);
    }
    search.value[slots->spread] = log(factors->spread);
    search.free[slots->spread] =
        spec_family(asked)->has_spread && asked->fit[SPREAD_PARAM] && sums->filled;
    free(factors);
    return search;
}

bool search_has_free(const FactorSearch *search) {
    for (int slot = 0; slot < MAX_SLOTS; slot++)
        if (search->free[slot])
            return true;
    return false;
}

static double penalise_gap(const double *value, int slot, int neighbour, Derivatives *at) {
    double gap = value[slot] - value[neighbour];
    at->score[slot] -= gap;
    at->score[neighbour] += gap;
    gsl_matrix *matrices[] = {at->information, at->complete, at->clusters};
    for (size_t i = 0; i < COUNT(matrices); i++) {
        ++*gsl_matrix_ptr(matrices[i], slot, slot);
        ++*gsl_matrix_ptr(matrices[i], neighbour, neighbour);
        --*gsl_matrix_ptr(matrices[i], slot, neighbour);
        --*gsl_matrix_ptr(matrices[i], neighbour, slot);
    }
    return gap * gap / 2;
}

bool search_evaluate(const BinSums *sums, FactorSearch *search, unsigned wanted, Derivatives *at,
                     Task *task, Error *err) {
    if (!derivatives_at(sums, search->value, wanted, at, task, err))
        return false;
    search->loglik = at->loglik;
    search->spread = at->spread;
    search->penalty = 0;
    EACH_BIT(pool, sums->in_use.pools) {
        EACH_BIT(term, sums->in_use.terms[pool]) {
            int first = sums->slots.first[pool][term];
            for (int slot = first + 1; slot < first + sums->bins[pool][term]; slot++)
                search->penalty +=
                    penalise_gap(search->value, slot, term == TERM_COLUMN ? first : slot - 1, at);
        }
    }
    return true;
}

typedef struct {
    const BinSums *sums;
    FactorSearch *search;
    Derivatives *at, *trial; /* `at` is at the search's values */
    double damping, length;
    int work_left;
    Task *task;
} Climb;

static double bounded(const BinSums *sums, int slot, double value) {
    bool spread = slot == sums->slots.spread;
    return fmin(fmax(value, log(spread ? LEAST_FITTED_SPREAD : LEAST_FACTOR)),
                log(spread ? MOST_SPREAD : MOST_FACTOR));
}

/* Those that are free, and not pushing against a bound. */
static SlotList moving_slots(const Climb *climb) {
    SlotList moving = {0};
    for (int slot = 0; slot < climb->sums->slots.count; slot++) {
        double value = climb->search->value[slot];
        if (climb->search->free[slot] && isfinite(value) &&
            bounded(climb->sums, slot, value + copysign(1, climb->at->score[slot])) != value)
            moving.slot[moving.count++] = slot;
    }
    return moving;
}

/* Moves `next` by one step, and returns what the whole step promises to gain. */
static double take_step(Climb *climb, FactorSearch *next) {
    SlotList moving = moving_slots(climb);
    const Derivatives *at = climb->at;
    Submatrix system = submatrix_new(&moving, at->information, at->complete, climb->damping);
    while (!system.definite && climb->damping < 10) {
        submatrix_free(&system);
        climb->damping = fmax(4 * climb->damping, LEAST_DAMPING);
        system = submatrix_new(&moving, at->information, at->complete, 2 * climb->damping);
    }
    double step[MAX_SLOTS], gain = submatrix_solve(&system, at->score, step) / 2;
    submatrix_free(&system);
    double longest = LONGEST_STEP;
    for (int i = 0; i < moving.count; i++)
        longest = fmax(longest, fabs(step[moving.slot[i]]));
    for (int i = 0; i < moving.count; i++) {
        int slot = moving.slot[i];
        next->value[slot] =
            bounded(climb->sums, slot,
                    next->value[slot] + climb->length * step[slot] * LONGEST_STEP / longest);
    }
    return gain * climb->length;
}

static bool evaluate(Climb *climb, FactorSearch *search, Derivatives *at, Error *err) {
    int work = climb->work_left / 10;
    climb->work_left -= work;
    return search_evaluate(climb->sums, search, WITH_INFORMATION, at, climb->task, err) &&
           task_advance(climb->task, work, err);
}

static bool climb_until(Climb *climb, double tolerance, Error *err) {
    FactorSearch *search = climb->search;
    climb->length = 1;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        FactorSearch next = *search;
        if (!(take_step(climb, &next) > tolerance))
            break;
        if (!evaluate(climb, &next, climb->trial, err))
            return false;
        double before = search->loglik - search->penalty;
        double error = isfinite(search->value[climb->sums->slots.spread]) ? QUADRATURE_ERROR : 0;
        bool better = next.loglik - next.penalty >= before - error - 1e-12 * fabs(before);
        if (better) {
            Derivatives *spare = climb->at;
            climb->at = climb->trial;
            climb->trial = spare;
            *search = next;
        }
        climb->length = better ? 1 : climb->length / 2;
        climb->damping = !better                          ? fmax(8 * climb->damping, 1e-3)
                         : climb->damping > LEAST_DAMPING ? climb->damping / 8
                                                          : 0;
    }
    return true;
}

static bool set_spread(Climb *climb, double spread, Error *err) {
    climb->search->value[climb->sums->slots.spread] = log(spread);
    return evaluate(climb, climb->search, climb->at, err);
}

/* A free spread stays at 0 until the rest is near its best, and leaves 0 only if that gains. */
static bool climb_with_spread(Climb *climb, double tolerance, Error *err) {
    const FactorSearch *search = climb->search;
    const SpreadSigns *signs = &search->spread;
    const double *value = &search->value[climb->sums->slots.spread];
    if (isinf(*value)) {
        double near = 0.01 * (double)climb->sums->reuses_until[climb->sums->actions] /
                      (climb->sums->skipped + 1);
        if (!climb_until(climb, near, err) ||
            (signs->score < 3 * sqrt(signs->squares) && !climb_until(climb, tolerance, err)))
            return false;
        double spread = sqrt(fmax(signs->score, 0) / signs->information);
        if (!(spread > LEAST_FITTED_SPREAD))
            return true;
        if (!set_spread(climb, fmin(spread, 2), err))
            return false;
    }
    return climb_until(climb, tolerance, err) &&
           (*value > log(LEAST_FITTED_SPREAD) ||
            (set_spread(climb, 0, err) && climb_until(climb, tolerance, err)));
}

static bool climb_from_start(Climb *climb, double tolerance, Error *err) {
    FactorSearch *search = climb->search;
    return evaluate(climb, search, climb->at, err) &&
           (search->free[climb->sums->slots.spread] ? climb_with_spread
                                                    : climb_until)(climb, tolerance, err);
}

/* The many damped steps that several pools need at first are taken on a sample of the actions. */
static bool climb_on_sample(Climb *climb, Error *err) {
    const BinSums *sums = climb->sums;
    int stride = sums->actions / SAMPLED_ACTIONS;
    if (stride < LEAST_STRIDE)
        return true;
    BinSums sample = *sums;
    sample.skipped = stride - 1;
    climb->sums = &sample;
    bool ok = climb_from_start(climb, 1, err);
    climb->sums = sums;
    return ok;
}

bool search_maximise(const BinSums *sums, FactorSearch *search, double tolerance, Task *task,
                     Error *err) {
    bool several = sums->filled & (sums->filled - 1), far = several && search->loglik == 0;
    Climb climb = {sums,          search, derivatives_new(sums), derivatives_new(sums),
                   far ? 0.1 : 0, 1,      NEWTON_WORK,           task};
    bool ok = (!far || climb_on_sample(&climb, err)) && climb_from_start(&climb, tolerance, err);
    derivatives_free(climb.at);
    derivatives_free(climb.trial);
    return ok;
}
