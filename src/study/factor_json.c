/* Writes a fit's factors for scripts, and keeps its estimates for the cache. */
#include "study/factor_json.h"

#include "study/json.h"

#include <stdio.h>

static json_t *interval(double low, double high) {
    return isnan(low) ? json_null() : json_pack("[ff]", low, high);
}

static json_t *json_bins(const Fit *fit, Pool pool, Term term) {
    json_t *bins = json_array();
    for (int bin = 0; bin < fit->factors.pool[pool].term[term].bins; bin++) {
        FactorEstimate estimate = factor_estimate(fit, pool, term, bin);
        json_t *row = json_pack("{si sf so sI}", "from", (int)term_bin_start(term, bin), "factor",
                                estimate.value, "ci", interval(estimate.low, estimate.high),
                                "reuses", (json_int_t)llround(factor_reuses(fit, pool, term, bin)));
        if (term == TERM_COLUMN)
            json_object_set_new(row, "group", json_text(fit->factors.groups[bin].text));
        json_array_append_new(bins, row);
    }
    return bins;
}

static json_t *json_pool(const Fit *fit, Pool pool) {
    json_t *terms = json_object();
    for (Term term = 0; term < TERM_COUNT; term++)
        if (fit->factors.pool[pool].term[term].bins)
            json_object_set_new(terms, term_info[term].name, json_bins(fit, pool, term));
    Param param = PARAM_SCHEME + picks_param(&fit->params.spec, pool);
    FactorEstimate picks = picks_estimate(fit, pool);
    double value = fit_value(fit, param);
    return json_pack("{so so so}", "picks", json_finite(value), "picks_ci",
                     interval(isnan(value) ? NAN : picks.low, picks.high), "terms", terms);
}

static json_t *json_ranking(const Fit *fit) {
    TermOrder order = terms_in_order(fit);
    if (order.count && isnan(term_estimates(fit, order.item[0])->lost))
        return json_null();
    json_t *ranking = json_array();
    for (const PoolTerm *which = order.item; which < order.item + order.count; which++)
        json_array_append_new(ranking, json_pack("{ss sf}", "term", term_info[which->term].name,
                                                 "lost", term_estimates(fit, *which)->lost));
    return ranking;
}

json_t *json_learned(const Fit *fit) {
    if (spec_family(&fit->params.spec) != &learned_family)
        return json_null();
    json_t *object = json_pool(fit, POOL_LEARNED);
    json_object_update_new(object,
                           json_pack("{sf so so}", "penalty", fit->factors.penalty, "ranking",
                                     json_ranking(fit), "weights", json_spec(&fit->params.spec)));
    return object;
}

json_t *json_mixture(const Fit *fit) {
    if (spec_family(&fit->params.spec) != &mixture_family)
        return json_null();
    json_t *pools = json_object();
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        const PoolEstimates *estimates = &fit->factors.pool[pool];
        if (!estimates->filled)
            continue;
        json_t *object = json_pack("{so so}", "share", json_finite(estimates->share), "share_ci",
                                   interval(estimates->low, estimates->high));
        json_object_update_new(object, json_pool(fit, pool));
        json_object_set_new(pools, pool_info[pool].name, object);
    }
    FactorEstimate spread = spread_estimate(fit);
    double value = fit_value(fit, PARAM_SCHEME + SPREAD_PARAM);
    return json_pack("{so so sf so so}", "spread", json_finite(value), "spread_ci",
                     interval(isnan(value) ? NAN : spread.low, spread.high), "penalty",
                     fit->factors.penalty, "weights", json_spec(&fit->params.spec), "pools", pools);
}

/* One walk over the estimates serves both ways: it appends to a list, or reads on in one. */
typedef struct {
    json_t *written; /* or NULL */
    const json_t *read;
    size_t next;
    bool sound;
} Walk;

static double walk_number(Walk *walk, double value) {
    if (walk->written) {
        json_array_append_new(walk->written, json_finite(value));
        return value;
    }
    const json_t *item = json_array_get(walk->read, walk->next++);
    walk->sound &= json_is_number(item) || json_is_null(item);
    return json_is_number(item) ? json_number_value(item) : NAN;
}

static int walk_count(Walk *walk, int value, int most) {
    double read = walk_number(walk, value);
    walk->sound &= read >= 0 && read <= most;
    return walk->sound ? (int)read : 0;
}

static void walk_label(Walk *walk, BinLabel *label) {
    if (walk->written) {
        json_array_append_new(walk->written, json_text(label->text));
        return;
    }
    const char *text = json_string_value(json_array_get(walk->read, walk->next++));
    walk->sound &= text != NULL;
    snprintf(label->text, sizeof label->text, "%s", text ? text : "");
}

static void walk_pool(Walk *walk, PoolEstimates *estimates, Pool pool) {
    estimates->filled = walk_count(walk, estimates->filled, 1);
    estimates->confused = walk_count(walk, (int)estimates->confused, ALL_POOLS);
    estimates->share = walk_number(walk, estimates->share);
    estimates->low = walk_number(walk, estimates->low);
    estimates->high = walk_number(walk, estimates->high);
    EACH_BIT(which, pool_terms(pool)) {
        TermEstimates *term = &estimates->term[which];
        term->bins = walk_count(walk, term->bins, term_info[which].bins.count);
        term->effect = walk_count(walk, term->effect, EFFECT_FROM_TIME);
        term->bin = walk_count(walk, term->bin, MAX(term->bins - 1, 0));
        term->base = walk_count(walk, term->base, term->bin);
        term->first_reuses = walk_number(walk, term->first_reuses);
        term->lost = walk_number(walk, term->lost);
        term->p = walk_number(walk, term->p);
    }
}

static void walk_estimates(Walk *walk, FactorEstimates *all, int params) {
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        walk_pool(walk, &all->pool[pool], pool);
    for (int param = 0; param < params; param++) {
        all->error[param] = walk_number(walk, all->error[param]);
        all->reuses[param] = walk_number(walk, all->reuses[param]);
    }
    double *numbers[] = {&all->spread_low, &all->spread_high, &all->penalty, &all->all_reuses,
                         &all->moved_to};
    for (size_t i = 0; i < COUNT(numbers); i++)
        *numbers[i] = walk_number(walk, *numbers[i]);
    all->moved = walk_count(walk, all->moved, params - 1);
    for (int group = 0; group < COLUMN_BINS; group++)
        walk_label(walk, &all->groups[group]);
}

json_t *factor_estimates_encode(const Fit *fit) {
    FactorEstimates copy = fit->factors;
    Walk walk = {json_array(), .sound = true};
    walk_estimates(&walk, &copy, fit->params.spec.param_count);
    return walk.written;
}

bool factor_estimates_decode(const json_t *encoded, Fit *fit) {
    Walk walk = {.read = encoded, .sound = true};
    walk_estimates(&walk, &fit->factors, fit->params.spec.param_count);
    return walk.sound && walk.next == json_array_size(encoded);
}
