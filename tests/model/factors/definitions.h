/* The terms and pools written out from their definitions, slowly, for one cell at a time. */
#pragma once

#include "support/oracle.h"

#include "model/scheme/term_params.h"

static inline bool acts_in(const Teams *teams, int agent, int t) {
    for (int i = 0; i < teams_size(teams, t); i++)
        if (teams_members(teams, t)[i] == agent)
            return true;
    return false;
}

/* With k < 0, the agent's actions before t. */
static inline int uses_by(const Network *data, int agent, int k, int t) {
    int uses = 0;
    for (int j = 1; j < t; j++)
        uses += acts_in(&data->teams, agent, j) && (k < 0 || matrix_has(&data->matrix, j, k));
    return uses;
}

static inline int most_uses(const Network *data, int k, int t) {
    int most = 0;
    for (int i = 0; i < teams_size(&data->teams, t); i++)
        most = (int)fmax(most, uses_by(data, teams_members(&data->teams, t)[i], k, t));
    return most;
}

static inline bool used_by_partner(const Network *data, int k, int t) {
    const Teams *teams = &data->teams;
    for (int j = 1; j < t; j++) {
        bool shared = false;
        for (int i = 0; i < teams_size(teams, t); i++)
            shared |= acts_in(teams, teams_members(teams, t)[i], j);
        for (int i = 0; shared && i < teams_size(teams, j); i++) {
            int partner = teams_members(teams, j)[i];
            if (!acts_in(teams, partner, t) && uses_by(data, partner, k, t))
                return true;
        }
    }
    return false;
}

/* Any term but `followers`. */
static inline int defined_value(const Network *data, int t, int k, Term term) {
    int degree = 0, birth = 0, last = 0;
    for (int j = 1; term <= TERM_AGE && j < t; j++) {
        if (matrix_has(&data->matrix, j, k)) {
            birth = degree++ ? birth : j;
            last = j;
        }
    }
    return term == TERM_DEGREE   ? degree
           : term == TERM_IDLE   ? t - last
           : term == TERM_AGE    ? t - birth
           : term == TERM_OWN    ? most_uses(data, k, t)
           : term == TERM_CIRCLE ? !most_uses(data, k, t) && used_by_partner(data, k, t)
           : term == TERM_TIME   ? t
           : term == TERM_PUBS   ? most_uses(data, -1, t)
                                 : teams_size(&data->teams, t);
}

static inline int defined_bin(const Network *data, int t, int k, Term term) {
    static const int starts[TERM_COUNT][10] = {{2, 4, 8, 16, 32, 64, 128, 256, 512},
                                               {4, 16, 64, 256},
                                               {4, 16, 64, 256},
                                               {1, 2, 4, 8},
                                               {1},
                                               [TERM_TIME] = {4, 16, 64, 256},
                                               {1, 4, 16, 64, 256},
                                               {2, 4, 8}};
    int value = defined_value(data, t, k, term), bin = 0;
    while (starts[term][bin] && value >= starts[term][bin])
        bin++;
    return bin;
}

static inline bool is_partner(const Teams *teams, int agent, int t) {
    for (int j = 1; j < t && !acts_in(teams, agent, t); j++)
        for (int i = 0; acts_in(teams, agent, j) && i < teams_size(teams, t); i++)
            if (acts_in(teams, teams_members(teams, t)[i], j))
                return true;
    return false;
}

/* The factor for a value, in bins that start at 1, ratio, ratio^2, ... */
static inline double factor_of(const Factors *factors, Pool pool, Term term, int ratio, int value) {
    int bin = 0;
    for (; value >= ratio; value /= ratio)
        bin++;
    return factors->factor[pool][term][bin];
}

/* w_sk under `mixture`, item by item. */
static inline double mixture_weight(const Network *data, const Factors *f, Pool pool, int t,
                                    int k) {
    const Teams *teams = &data->teams;
    int degree = defined_value(data, t, k, TERM_DEGREE), own_uses = 0;
    if (pool == POOL_CHANCE)
        return factor_of(f, pool, TERM_IDLE, 4, defined_value(data, t, k, TERM_IDLE));
    for (int i = 0; i < teams_size(teams, t); i++)
        own_uses += uses_by(data, teams_members(teams, t)[i], k, t);
    double weight = 0;
    for (int j = 1; j < t; j++) {
        if (!matrix_has(&data->matrix, j, k))
            continue;
        if (pool == POOL_EVERYONE)
            weight += factor_of(f, pool, TERM_LAG, 4, t - j) *
                      factor_of(f, pool, TERM_RARITY, 2, t / degree);
        for (int i = 0; pool != POOL_EVERYONE && i < teams_size(teams, j); i++) {
            int agent = teams_members(teams, j)[i];
            if (pool == POOL_CIRCLE)
                weight += is_partner(teams, agent, t);
            else if (acts_in(teams, agent, t))
                weight += factor_of(f, pool, TERM_OWN_USES, 2, own_uses) *
                          factor_of(f, pool, TERM_OWN_LAG, 2,
                                    uses_by(data, agent, -1, t) - uses_by(data, agent, -1, j));
        }
    }
    return weight * factor_of(f, pool, TERM_DEGREE, 2, degree);
}

static inline double defined_weight(const Network *data, const Factors *f, Pool pool, int t,
                                    int k) {
    if (pool != POOL_LEARNED)
        return mixture_weight(data, f, pool, t, k);
    double weight = defined_value(data, t, k, TERM_DEGREE);
    for (Term term = 0; term < (Term)CELL_TERMS; term++)
        weight *= f->factor[pool][term][defined_bin(data, t, k, term)];
    return weight;
}

/* mu_st, without `followers`. */
static inline double defined_picks(const Network *data, const Factors *f, Pool pool, int t) {
    int away = t;
    for (int j = 1; j < t; j++)
        for (int i = 0; i < teams_size(&data->teams, t); i++)
            away = acts_in(&data->teams, teams_members(&data->teams, t)[i], j) ? t - j : away;
    double picks = f->picks[pool] * factor_of(f, pool, TERM_AWAY, 4, away);
    for (Term term = TERM_TIME; term < TERM_FOLLOWERS; term++)
        picks *= f->factor[pool][term][defined_bin(data, t, 0, term)];
    return picks;
}

/* [k]: the part of r_tk that is due to some of the pools; the caller frees it. */
static inline double *defined_rates(const Network *data, const Spec *spec, PoolSet pools, int t) {
    Factors factors;
    spec_factors(spec, &factors);
    int old = data->matrix.features[t - 1];
    double *rate = NEW(double, old), *weight = NEW(double, old);
    EACH_BIT(pool, factors.in_use.pools & pools) {
        double total = 0, picks = defined_picks(data, &factors, pool, t);
        for (int k = 0; k < old; k++)
            total += weight[k] = defined_weight(data, &factors, pool, t, k);
        for (int k = 0; total > 0 && k < old; k++)
            rate[k] += picks * weight[k] / total;
    }
    free(weight);
    return rate;
}

/* The old cells of rows first..T, each action's as a mean over g on a fine grid of ln g. */
static inline double defined_loglik(const Network *data, const Params *params, int first) {
    double spread = spec_family(&params->spec)->has_spread ? params->spec.value[SPREAD_PARAM] : 0;
    double loglik = 0;
    for (int t = first; t <= data->matrix.actions; t++) {
        double *rate = defined_rates(data, &params->spec, ALL_POOLS, t), sum = 0, weights = 0;
        for (int i = spread > 0 ? -300 : 0; i <= (spread > 0 ? 50 : 0); i++) {
            double g = exp(i * spread / 8);
            double chance = spread > 0 ? exp((log(g) - g + 1) / (spread * spread)) : 1;
            weights += chance;
            for (int k = 0; k < data->matrix.features[t - 1]; k++) {
                double p = params->delta / 2 + (1 - params->delta) * -expm1(-g * rate[k]);
                chance *= matrix_has(&data->matrix, t, k) ? p : 1 - p;
            }
            sum += chance;
        }
        loglik += log(sum / weights);
        free(rate);
    }
    return loglik;
}
