/* Tests and ranks the terms of a fit. */
#include "stats/check/findings.h"

#include "stats/check/ties.h"
#include "stats/factors/block_shuffle.h"
#include "stats/factors/term_test.h"

#define LEVEL 0.01 /* very uneven sizes make the true rate a few times this */
#define TOLERANCE 1e-4
#define CLEAR 3.0       /* standard errors */
#define FEW_TIES 0.02   /* a smaller share of tied actions is not reshuffled */
#define MOVED_PART 0.25 /* of an effect's logarithm, that reshuffling may take or add */
enum { RESHUFFLES = 2 };

typedef struct {
    const Network *data;
    Fit *fit;
    Spec asked;
    TermOrder order;
    BinSums sums;
    FactorSearch fitted; /* the fit itself */
    FactorSearch tested; /* the same, with a free spread */
    FactorCovariance covariance;
    int tests;
} TermTests;

static TermEstimates *estimates_of(const TermTests *tests, PoolTerm which) {
    return &tests->fit->factors.pool[which.pool].term[which.term];
}

static bool fit_without(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    TermTests *tests = context;
    PoolTerm which = tests->order.item[index];
    const Slots *slots = &tests->sums.slots;
    FactorSearch search = tests->fitted;
    int picks = slots->picks[which.pool];
    for (int bin = 1; bin < estimates_of(tests, which)->bins; bin++) {
        int slot = slots->first[which.pool][which.term] + bin;
        /* `picks` starts by taking over an action term's mean log factor. */
        if (term_info[which.term].of_action && search.free[picks])
            search.value[picks] += search.value[slot] *
                                   factor_reuses(tests->fit, which.pool, which.term, bin) /
                                   fmax(tests->fit->factors.all_reuses, 1);
        search.value[slot] = 0;
        search.free[slot] = false;
    }
    if (!search_maximise(&tests->sums, &search, TOLERANCE, part, err))
        return false;
    estimates_of(tests, which)->lost = tests->fit->loglik_old - search.loglik;
    return true;
}

static double contrast(const BinSums *sums, const FactorSearch *search, PoolTerm which, int bin,
                       int base) {
    const double *value = search->value + sums->slots.first[which.pool][which.term];
    int last = sums->bins[which.pool][which.term] - 1;
    return value[MIN(bin, last)] - value[MIN(base, last)];
}

static double contrast_error(const TermTests *tests, PoolTerm which, int bin, int base) {
    int first = tests->sums.slots.first[which.pool][which.term];
    return difference_error(&tests->covariance, first + bin, first + base);
}

/* The two bins whose difference is surely the largest; with the first among them, if that is clear.
 * Returns whether the fit itself has that difference the same way. */
static bool choose_bins(const TermTests *tests, PoolTerm which, TermEstimates *out) {
    unsigned seen = tests->sums.seen[which.pool][which.term];
    double best = -INFINITY;
    EACH_BIT(base, seen) {
        EACH_BIT(bin, seen & ~((2U << base) - 1)) {
            double error = contrast_error(tests, which, bin, base);
            double sure =
                fabs(contrast(&tests->sums, &tests->tested, which, bin, base)) - CLEAR * error;
            if (error > 0 && sure > best) {
                best = sure;
                out->bin = bin;
                out->base = base;
            }
        }
        if (best > 0)
            break;
    }
    return contrast(&tests->sums, &tests->tested, which, out->bin, out->base) *
               contrast(&tests->sums, &tests->fitted, which, out->bin, out->base) >
           0;
}

static bool column_p(const TermTests *tests, const Derivatives *without, Pool pool, double *p,
                     Task *task, Error *err) {
    Groups groups;
    if (!groups_of_column(&tests->data->teams, tests->asked.column, COLUMN_BINS - 1, &groups, err))
        return false;
    bool ok = block_shuffle_p(tests->data, &groups, without->picked[pool], without->expected[pool],
                              tests->fit->params.seed, p, task, err);
    groups_free(&groups);
    return ok;
}

static bool test_term(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    TermTests *tests = context;
    PoolTerm which = tests->order.item[index];
    TermEstimates *out = estimates_of(tests, which);
    SlotList slots = term_slots(&tests->covariance, which.pool, which.term);
    if (!slots.count)
        return true;
    out->effect = EFFECT_UNCLEAR;
    out->p = fmin(tests->tests * wald_p(&tests->covariance, &tests->tested, &slots), 1);
    const PoolEstimates *pool = &tests->fit->factors.pool[which.pool];
    if (out->p >= LEVEL || pool->low < pool->share / 2) /* a pool that may be unused has no terms */
        return true;
    Derivatives *without = derivatives_new(&tests->sums);
    double *picked = without->picked[which.pool] = NEW(double, tests->sums.actions + 1);
    double *expected = without->expected[which.pool] = NEW(double, tests->sums.actions + 1);
    double p = 1;
    bool ok = cluster_score_p(&tests->covariance, &tests->tested, &slots, without, &p, part, err);
    out->p = fmax(out->p, fmin(tests->tests * p, 1));
    if (ok && out->p < LEVEL && choose_bins(tests, which, out))
        out->effect = EFFECT_FOUND;
    if (out->effect == EFFECT_FOUND && which.term == TERM_COLUMN) {
        ok = column_p(tests, without, which.pool, &p, part, err);
        out->p = isnan(p) ? 1 : fmax(out->p, fmin(tests->tests * p, 1));
        out->effect = out->p < LEVEL ? EFFECT_FOUND : EFFECT_FROM_TIME;
    }
    free(picked);
    free(expected);
    derivatives_free(without);
    return ok;
}

typedef struct {
    const TermTests *tests;
    BinSums sums[RESHUFFLES];
    FactorSearch search[RESHUFFLES];
} Reshuffles;

static bool refit_reshuffled(void *context, int number, int worker, Task *part, Error *err) {
    (void)worker;
    Reshuffles *all = context;
    const Params *params = &all->tests->fit->params;
    Network shuffled = {0};
    network_shuffle_ties(all->tests->data, params->seed * RESHUFFLES + number, &shuffled);
    WeightDesign *design = weight_design_new(&params->spec, &shuffled.teams,
                                             shuffled.matrix.actions, params->seed, part, err);
    BinSums *sums = &all->sums[number];
    bool ok = design &&
              bin_sums_collect(sums, &shuffled.matrix, &design->picks, &params->spec, part, err);
    if (ok)
        all->search[number] = search_from(sums, &params->spec, &all->tests->asked);
    ok = ok && (sums->unreached || search_maximise(sums, &all->search[number], 0.01, part, err));
    weight_design_free(design);
    matrix_free(&shuffled.matrix);
    teams_free(&shuffled.teams);
    return ok;
}

/* A factor counts as moved once it leaves CLEAR standard errors of the fit's. */
static void find_moved(const TermTests *tests, const BinSums *sums, const FactorSearch *search,
                       PoolTerm which, double *furthest) {
    FactorEstimates *out = &tests->fit->factors;
    for (int bin = 1; bin < estimates_of(tests, which)->bins; bin++) {
        int param = factor_param(&tests->asked, which.pool, which.term, bin);
        double now = contrast(sums, search, which, bin, 0);
        double gap = fabs(now - contrast(&tests->sums, &tests->fitted, which, bin, 0));
        if (out->error[param] > 0 && gap > CLEAR * out->error[param] && gap > *furthest) {
            *furthest = gap;
            out->moved = param;
            out->moved_to = exp(now);
        }
    }
}

static bool survives(const TermTests *tests, const BinSums *sums, const FactorSearch *search,
                     PoolTerm which) {
    const TermEstimates *term = estimates_of(tests, which);
    double effect = contrast(&tests->sums, &tests->fitted, which, term->bin, term->base);
    double again = contrast(sums, search, which, term->bin, term->base);
    double error = contrast_error(tests, which, term->bin, term->base);
    return again * copysign(1, effect) > 2 * error &&
           fabs(again - effect) < fmax(MOVED_PART * fabs(effect), 2 * error);
}

static bool reshuffle(const TermTests *tests, Task *task, Error *err) {
    if (!(ties_share(tests->data) >= FEW_TIES))
        return true;
    Reshuffles *all = NEW(Reshuffles, 1);
    all->tests = tests;
    bool ok = task_parallel(task, "reshuffling ties", RESHUFFLES, refit_reshuffled, all, err);
    double furthest = 0;
    for (int number = 0; number < RESHUFFLES; number++) {
        for (int i = 0; ok && i < tests->order.count; i++) {
            PoolTerm which = tests->order.item[i];
            TermEstimates *term = estimates_of(tests, which);
            find_moved(tests, &all->sums[number], &all->search[number], which, &furthest);
            if (term->effect == EFFECT_FOUND &&
                !survives(tests, &all->sums[number], &all->search[number], which))
                term->effect = EFFECT_FROM_TIES;
        }
        bin_sums_free(&all->sums[number]);
    }
    free(all);
    return ok;
}

static bool test_terms(TermTests *tests, Task *task, Error *err) {
    const BinSums *sums = &tests->sums;
    tests->tested = tests->fitted;
    tests->tested.free[sums->slots.spread] = true;
    task_stage(task, "testing the terms", NEWTON_WORK);
    if (!tests->fitted.free[sums->slots.spread] &&
        !search_maximise(sums, &tests->tested, TOLERANCE, task, err))
        return false;
    bool ok = covariance_at(sums, &tests->tested, &tests->covariance, task, err);
    for (int i = 0; ok && i < tests->order.count; i++) {
        PoolTerm which = tests->order.item[i];
        tests->tests += term_slots(&tests->covariance, which.pool, which.term).count > 0;
    }
    ok = ok &&
         task_parallel(task, "testing the terms", tests->order.count, test_term, tests, err) &&
         reshuffle(tests, task, err);
    covariance_free(&tests->covariance);
    return ok;
}

bool fit_findings(const Network *data, Fit *fit, Task *task, Error *err) {
    const Spec *spec = &fit->params.spec;
    TermOrder order = terms_in_order(fit);
    if (!order.count || fit->params.delta > 0 || isinf(fit->loglik_old))
        return true;
    WeightDesign *design =
        weight_design_new(spec, &data->teams, data->matrix.actions, fit->params.seed, task, err);
    if (!design)
        return false;
    TermTests *tests = NEW(TermTests, 1);
    *tests = (TermTests){data, fit, fit_asked(fit).spec, .order = order};
    bool ok = bin_sums_collect(&tests->sums, &data->matrix, &design->picks, spec, task, err);
    if (ok)
        tests->fitted = search_from(&tests->sums, spec, &tests->asked);
    ok = ok &&
         (spec_has_several_pools(spec) ||
          task_parallel(task, "ranking the terms", order.count, fit_without, tests, err)) &&
         (!search_has_free(&tests->fitted) || test_terms(tests, task, err));
    bin_sums_free(&tests->sums);
    free(tests);
    weight_design_free(design);
    return ok;
}
