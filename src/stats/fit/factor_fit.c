/* From the sums of a matrix to a Fit, and back to single estimates. */
#include "stats/fit/factor_fit.h"

#include "stats/factors/covariance.h"
#include "stats/factors/pick_loglik.h"

#include <stdio.h>
#include <string.h>

#define Z_95 1.959963984540054
#define TOLERANCE 1e-9
#define NO_REUSES 0.01 /* a pool to which fewer are due is not used */

/* Two pools are told apart unless their shares trade off like this, and are this uncertain. */
#define CONFUSED_CORRELATION (-0.7)
#define CONFUSED_MARGIN 0.1

/* Gives the parameter the search's value, in few enough digits to be written on a command line. */
static void take_estimate(FactorSearch *search, int slot, Fit *fit, int param) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.6g", exp(search->value[slot]));
    double value = strtod(digits, NULL);
    search->value[slot] = log(value);
    ParamInfo info = spec_param(&fit->params.spec, param);
    param_set(&fit->params, PARAM_SCHEME + param, value);
    fit->status[PARAM_SCHEME + param] =
        value > LEAST_FACTOR && value < info.high ? ESTIMATE_INTERIOR : ESTIMATE_BOUNDARY;
}

static void take_pool(const BinSums *sums, FactorSearch *search, Pool pool, Fit *fit) {
    Spec *spec = &fit->params.spec;
    EstimateStatus *status = fit->status + PARAM_SCHEME;
    int picks = picks_param(spec, pool);
    status[picks] = !spec->fit[picks]                                          ? ESTIMATE_HELD
                    : sums->choosing || pool_info[pool].needs != NEEDS_NOTHING ? ESTIMATE_NONE
                                                                               : ESTIMATE_UNKNOWN;
    if (status[picks] == ESTIMATE_NONE)
        spec->value[picks] = 0;
    if (sums->in_use.pools & POOL_BIT(pool) && search->free[sums->slots.picks[pool]])
        take_estimate(search, sums->slots.picks[pool], fit, picks);
    EACH_BIT(term, sums->in_use.terms[pool]) {
        for (int bin = 1; bin < term_info[term].bins.count; bin++) {
            int param = factor_param(spec, pool, term, bin);
            int slot = sums->slots.first[pool][term] + bin;
            status[param] = spec->fit[param] ? ESTIMATE_NONE : ESTIMATE_HELD;
            if (bin < sums->bins[pool][term] && search->free[slot])
                take_estimate(search, slot, fit, param);
        }
    }
}

static void take_estimates(const BinSums *sums, FactorSearch *search, Fit *fit) {
    Spec *spec = &fit->params.spec;
    if (spec_family(spec)->has_spread)
        fit->status[PARAM_SCHEME + SPREAD_PARAM] =
            spec->fit[SPREAD_PARAM] ? ESTIMATE_UNKNOWN : ESTIMATE_HELD;
    if (search->free[sums->slots.spread])
        take_estimate(search, sums->slots.spread, fit, SPREAD_PARAM);
    EACH_BIT(pool, spec_terms(spec).pools) {
        take_pool(sums, search, pool, fit);
    }
    spec_hold_factors(spec);
}

/* `at` is NULL if the likelihood is 0. */
static void describe_pool(const BinSums *sums, const FactorCovariance *at, Pool pool, Fit *fit) {
    FactorEstimates *out = &fit->factors;
    Spec *spec = &fit->params.spec;
    out->pool[pool].filled = sums->filled & POOL_BIT(pool);
    EACH_BIT(term, sums->in_use.terms[pool]) {
        int first = sums->slots.first[pool][term], bins = sums->bins[pool][term];
        out->pool[pool].term[term] =
            (TermEstimates){bins, at ? at->at->reuses[first] : 0, .lost = NAN, .p = NAN};
        for (int bin = 1; at && bin < bins; bin++) {
            int param = factor_param(spec, pool, term, bin);
            out->reuses[param] = at->at->reuses[first + bin];
            out->error[param] = difference_error(at, first + bin, first);
        }
    }
    int picks = picks_param(spec, pool), slot = sums->slots.picks[pool];
    if (!at)
        return;
    out->reuses[picks] = at->at->reuses[slot];
    out->error[picks] = slot_error(at, slot);
    if (fit_is_estimated(fit, PARAM_SCHEME + picks) && out->reuses[picks] < NO_REUSES &&
        spec_param(spec, picks).low == 0) {
        spec->value[picks] = out->reuses[picks] = out->error[picks] = 0;
        fit->status[PARAM_SCHEME + picks] = ESTIMATE_BOUNDARY;
    }
}

static void describe_shares(const FactorCovariance *at, Fit *fit) {
    FactorEstimates *out = &fit->factors;
    double covariance[POOL_COUNT][POOL_COUNT] = {0};
    share_covariance(at, covariance);
    EACH_BIT(a, at->sums->filled) {
        PoolEstimates *pool = &out->pool[a];
        double margin = Z_95 * sqrt(fmax(covariance[a][a], 0));
        pool->share = fmin(out->reuses[picks_param(&fit->params.spec, a)] / out->all_reuses, 1);
        pool->low = fmax(pool->share - margin, 0);
        pool->high = fmin(pool->share + margin, 1);
        EACH_BIT(b, at->sums->filled & ~(POOL_BIT(a + 1) - 1)) {
            double least = fmin(covariance[a][a], covariance[b][b]);
            if (Z_95 * sqrt(fmax(least, 0)) > CONFUSED_MARGIN &&
                covariance[a][b] < CONFUSED_CORRELATION * sqrt(covariance[a][a] * covariance[b][b]))
                pool->confused |= POOL_BIT(b);
        }
    }
}

/* The interval is symmetric in the square of the spread, which may be 0. */
static void describe_spread(const FactorSearch *search, const FactorCovariance *at, Fit *fit) {
    int slot = at->sums->slots.spread;
    double square = exp(2 * search->value[slot]);
    double error = !search->free[slot] ? 0
                   : square > 0
                       ? 2 * square * slot_error(at, slot)
                       : 1 / sqrt(fmin(search->spread.squares, search->spread.information));
    fit->factors.spread_low = sqrt(fmax(square - Z_95 * error, 0));
    fit->factors.spread_high = fmin(sqrt(square + Z_95 * error), MOST_SPREAD);
}

static bool describe(const BinSums *sums, FactorSearch *search, Fit *fit, Task *task, Error *err) {
    FactorEstimates *out = &fit->factors;
    out->all_reuses = (double)sums->reuses_until[sums->actions];
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        out->pool[pool].share = out->pool[pool].low = out->pool[pool].high = NAN;
    out->spread_low = out->spread_high = exp(search->value[sums->slots.spread]);
    FactorCovariance at;
    bool known = !sums->unreached, ok = !known || covariance_at(sums, search, &at, task, err);
    fit->loglik_old = known ? search->loglik : -INFINITY;
    out->penalty = search->penalty;
    EACH_BIT(pool, ok ? sums->in_use.pools : 0) {
        describe_pool(sums, known ? &at : NULL, pool, fit);
    }
    if (ok && known)
        describe_spread(search, &at, fit);
    if (ok && known && out->all_reuses > 0)
        describe_shares(&at, fit);
    if (known)
        covariance_free(&at);
    return ok;
}

static bool can_fit(const BinSums *sums, const Fit *fit, Error *err) {
    if (fit->params.delta > 0)
        return FAIL_USAGE(err, "%s is fitted with delta = 0, not %g: do not give delta",
                          spec_name(&fit->params.spec).text, fit->params.delta);
    return !sums->unreached ||
           FAIL(err,
                "%zu reuses are of features that are in none of these pools, so they cannot be "
                "fitted: add the pool everyone or chance",
                sums->unreached);
}

static bool fit_sums(const BinSums *sums, Fit *fit, Task *task, Error *err) {
    FactorSearch search = search_from(sums, &fit->params.spec, &fit->params.spec);
    task_stage(task, "fitting the factors", NEWTON_WORK);
    if (search_has_free(&search) &&
        !(can_fit(sums, fit, err) && search_maximise(sums, &search, TOLERANCE, task, err)))
        return false;
    take_estimates(sums, &search, fit);
    return describe(sums, &search, fit, task, err);
}

static bool add_coin_flips(const Matrix *matrix, WeightDesign *design, Fit *fit, Task *task,
                           Error *err) {
    Weights *weights = weights_new(&fit->params.spec, design, matrix, err);
    task_stage(task, "scoring every cell", matrix->actions);
    bool ok =
        weights && pick_loglik(weights, matrix, fit->params.delta, 2, &fit->loglik_old, task, err);
    weights_free(weights);
    return ok;
}

bool factor_fit(const Matrix *matrix, WeightDesign *design, Fit *fit, Task *task, Error *err) {
    fit->status[PARAM_DELTA] = isnan(fit->params.delta) ? ESTIMATE_NONE : ESTIMATE_HELD;
    if (isnan(fit->params.delta))
        fit->params.delta = 0;
    memcpy(fit->factors.groups, design->picks.groups, sizeof fit->factors.groups);
    BinSums sums;
    bool ok = bin_sums_collect(&sums, matrix, &design->picks, &fit->params.spec, task, err) &&
              fit_sums(&sums, fit, task, err);
    bin_sums_free(&sums);
    return ok && (fit->params.delta == 0 || add_coin_flips(matrix, design, fit, task, err));
}

static FactorEstimate with_interval(const Fit *fit, int param) {
    double value = fit->params.spec.value[param], ratio = exp(Z_95 * fit->factors.error[param]);
    return (FactorEstimate){value, fmax(value / ratio, fmin(value, LEAST_FACTOR)),
                            fmin(value * ratio, MOST_FACTOR)};
}

FactorEstimate factor_estimate(const Fit *fit, Pool pool, Term term, int bin) {
    return bin ? with_interval(fit, factor_param(&fit->params.spec, pool, term, bin))
               : (FactorEstimate){1, 1, 1};
}

FactorEstimate picks_estimate(const Fit *fit, Pool pool) {
    return with_interval(fit, picks_param(&fit->params.spec, pool));
}

FactorEstimate spread_estimate(const Fit *fit) {
    return (FactorEstimate){fit->params.spec.value[SPREAD_PARAM], fit->factors.spread_low,
                            fit->factors.spread_high};
}

double factor_reuses(const Fit *fit, Pool pool, Term term, int bin) {
    return bin ? fit->factors.reuses[factor_param(&fit->params.spec, pool, term, bin)]
               : fit->factors.pool[pool].term[term].first_reuses;
}

TermOrder terms_in_order(const Fit *fit) {
    TermOrder order = {0};
    EACH_BIT(pool, spec_family(&fit->params.spec)->pools) {
        EACH_BIT(term, picks_estimate(fit, pool).value > 0 ? pool_terms(pool) : 0) {
            const TermEstimates *estimates = &fit->factors.pool[pool].term[term];
            if (estimates->bins < 2)
                continue;
            int place = order.count++;
            for (; place && term_estimates(fit, order.item[place - 1])->lost < estimates->lost;
                 place--)
                order.item[place] = order.item[place - 1];
            order.item[place] = (PoolTerm){pool, term};
        }
    }
    return order;
}
