/* Numbers, names and checks the parameters that follow from the table of terms. */
#include "model/scheme/term_params.h"

#include "model/factors/groups.h"

#include <assert.h>
#include <stdio.h>

/* In Spec.terms, so that `terms=none` differs from no `terms=`. */
#define TERMS_NAMED TERM_BIT(TERM_COUNT)

static int factor_count(TermSet terms) {
    int count = 0;
    EACH_BIT(term, terms) {
        count += term_info[term].bins.count - 1;
    }
    return count;
}

int picks_param(const Spec *spec, Pool pool) {
    const Family *family = spec_family(spec);
    int param = family->has_spread;
    EACH_BIT(earlier, family->pools & (POOL_BIT(pool) - 1)) {
        param += 1 + factor_count(pool_terms(earlier));
    }
    return param;
}

int factor_param(const Spec *spec, Pool pool, Term term, int bin) {
    return picks_param(spec, pool) + factor_count(pool_terms(pool) & (TERM_BIT(term) - 1)) + bin;
}

TermName pool_option_name(Pool pool, const char *option) {
    TermName name;
    const char *prefix = pool_info[pool].name;
    snprintf(name.text, sizeof name.text, "%s%s%s", prefix, *prefix ? "." : "", option);
    return name;
}

static ParamInfo picks_info(Pool pool) {
    ParamInfo info = {.meaning = "Mean picks among the old features, before factors.",
                      .usual = pool_info[pool].usual_picks,
                      .low = *pool_info[pool].name ? 0 : LEAST_FACTOR,
                      .high = MOST_FACTOR};
    snprintf(info.name, sizeof info.name, "%s", pool_option_name(pool, "picks").text);
    return info;
}

static ParamInfo factor_info(Pool pool, Term term, int bin) {
    ParamInfo info = {.meaning = "The factor of the bin that starts there.",
                      .usual = 1,
                      .low = LEAST_FACTOR,
                      .high = MOST_FACTOR,
                      .minor = true};
    snprintf(info.name, sizeof info.name, "%.19s.%d",
             pool_option_name(pool, term_info[term].name).text, (int)term_bin_start(term, bin));
    return info;
}

ParamInfo term_param_info(const Spec *spec, int param) {
    param -= spec_family(spec)->has_spread;
    EACH_BIT(pool, param < 0 ? 0 : spec_family(spec)->pools) {
        if (param-- == 0)
            return picks_info(pool);
        EACH_BIT(term, pool_terms(pool)) {
            if (param < factor_count(TERM_BIT(term)))
                return factor_info(pool, term, param + 1);
            param -= factor_count(TERM_BIT(term));
        }
    }
    return (ParamInfo){"spread", "How far actions differ in their inclination to reuse.", 0,
                       .high = MOST_SPREAD, .step = 0.05};
}

bool spec_has_several_pools(const Spec *spec) {
    return __builtin_popcount(spec_family(spec)->pools) > 1;
}

PoolTerms spec_terms(const Spec *spec) {
    PoolTerms asked = {spec->pools ? spec->pools : spec_family(spec)->pools, {0}};
    EACH_BIT(pool, asked.pools) {
        TermSet named = spec->terms[pool] ? spec->terms[pool] : ALL_TERMS;
        asked.terms[pool] = (named & pool_terms(pool) & ~TERM_BIT(TERM_COLUMN)) |
                            (*spec->column ? TERM_BIT(TERM_COLUMN) : 0);
    }
    return asked;
}

/* Brings the values in line with a change of the pools or terms. */
static void follow_terms(Spec *spec, PoolTerms before) {
    PoolTerms now = spec_terms(spec);
    EACH_BIT(pool, spec_family(spec)->pools) {
        if ((before.pools ^ now.pools) & POOL_BIT(pool)) {
            bool in = spec->fit[picks_param(spec, pool)] = now.pools & POOL_BIT(pool);
            spec->value[picks_param(spec, pool)] = in ? pool_info[pool].usual_picks : 0;
        }
        EACH_BIT(term, before.terms[pool] ^ now.terms[pool]) {
            int first = factor_param(spec, pool, term, 0);
            for (int bin = 1; bin < term_info[term].bins.count; bin++) {
                spec->value[first + bin] = 1;
                spec->fit[first + bin] = now.terms[pool] & TERM_BIT(term);
            }
        }
    }
}

void term_params_add(Spec *spec) {
    spec->param_count = picks_param(spec, POOL_COUNT);
    assert(spec->param_count <= MAX_SCHEME_PARAMS);
    for (int param = 0; param < spec->param_count; param++)
        spec->value[param] = 1;
    spec->value[SPREAD_PARAM] = 0; /* or picks, which follow */
    spec->fit[SPREAD_PARAM] = true;
    follow_terms(spec, (PoolTerms){0});
}

void spec_set_pools(Spec *spec, PoolSet pools) {
    PoolTerms before = spec_terms(spec);
    spec->pools = pools;
    follow_terms(spec, before);
}

void spec_set_terms(Spec *spec, Pool pool, TermSet terms) {
    PoolTerms before = spec_terms(spec);
    spec->terms[pool] =
        terms == ALL_TERMS ? 0 : (terms & pool_terms(pool) & ~TERM_BIT(TERM_COLUMN)) | TERMS_NAMED;
    follow_terms(spec, before);
}

void spec_set_column(Spec *spec, const char *column) {
    PoolTerms before = spec_terms(spec);
    snprintf(spec->column, sizeof spec->column, "%s", column);
    follow_terms(spec, before);
}

void spec_factors(const Spec *spec, Factors *out) {
    out->in_use = spec_terms(spec);
    out->spread = spec_family(spec)->has_spread ? spec->value[SPREAD_PARAM] : 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        bool asked = out->in_use.pools & POOL_BIT(pool);
        int picks = asked ? picks_param(spec, pool) : 0;
        out->picks[pool] = asked ? spec->value[picks] : 0;
        if (out->picks[pool] == 0 && !spec->fit[picks])
            out->in_use.pools &= ~POOL_BIT(pool);
        for (Term term = 0; term < TERM_COUNT; term++) {
            int bins = out->in_use.terms[pool] & TERM_BIT(term) ? term_info[term].bins.count : 0;
            int first = bins ? factor_param(spec, pool, term, 0) : 0;
            double *factor = out->factor[pool][term];
            factor[0] = 1;
            for (int bin = 1; bin < MAX_BINS; bin++)
                factor[bin] = bin < bins && !spec->fit[first + bin] ? spec->value[first + bin]
                              : term == TERM_COLUMN                 ? 1
                                                                    : factor[bin - 1];
        }
    }
}

double spec_factor_at(const Spec *spec, Term term, double value) {
    if (spec_family(spec) != &learned_family)
        return NAN;
    Factors factors;
    spec_factors(spec, &factors);
    return factors.factor[POOL_LEARNED][term][term_bin(term, value)];
}

void spec_hold_factors(Spec *spec) {
    Factors factors;
    spec_factors(spec, &factors);
    EACH_BIT(pool, spec_family(spec)->pools) {
        EACH_BIT(term, pool_terms(pool)) {
            int first = factor_param(spec, pool, term, 0);
            for (int bin = 1; bin < term_info[term].bins.count; bin++)
                spec->value[first + bin] = factors.factor[pool][term][bin];
        }
    }
    spec_set_free(spec, false);
}

bool spec_holds_factor(const Spec *spec, Pool pool, Term term) {
    int first = factor_param(spec, pool, term, 0);
    for (int bin = 1; bin < term_info[term].bins.count; bin++)
        if (!spec->fit[first + bin] && spec->value[first + bin] != 1)
            return true;
    return false;
}

static bool holds_picks(const Spec *spec, Pool pool) {
    int param = picks_param(spec, pool);
    return !spec->fit[param] && spec->value[param] > 0;
}

bool term_params_check(const Spec *spec, Error *err) {
    for (int param = 0; param < spec->param_count; param++) {
        double value = spec->value[param];
        if (value >= LEAST_FACTOR && value <= MOST_SPREAD)
            continue; /* within every range */
        ParamInfo info = term_param_info(spec, param);
        if (!param_check(&info, spec->presets[0]->name, value, err))
            return false;
    }
    PoolTerms asked = spec_terms(spec);
    EACH_BIT(pool, spec_family(spec)->pools) {
        bool left_out = !(asked.pools & POOL_BIT(pool));
        if (left_out && holds_picks(spec, pool))
            return FAIL_USAGE(err, "%s has picks, but pools= leaves it out", pool_info[pool].name);
        EACH_BIT(term, pool_terms(pool) & ~asked.terms[pool]) {
            if (spec_holds_factor(spec, pool, term))
                return FAIL_USAGE(err, "%s has a factor, but %s",
                                  pool_option_name(pool, term_info[term].name).text,
                                  left_out              ? "pools= leaves it out"
                                  : term == TERM_COLUMN ? "no column=NAME comes before it"
                                                        : "terms= leaves it out");
        }
    }
    return true;
}

static bool need_met(const char *kind, const char *name, Need need, const Teams *teams,
                     Error *err) {
    const char *lacking = need_lacking(need, teams);
    return !lacking ||
           FAIL(err, "the %s %s needs %s, and this dataset has none", kind, name, lacking);
}

bool pool_supported(Pool pool, const Teams *teams, Error *err) {
    return need_met("pool", pool_info[pool].name, pool_info[pool].needs, teams, err);
}

bool term_supported(Term term, const Teams *teams, Error *err) {
    return need_met("term", term_info[term].name, term_info[term].needs, teams, err);
}

bool term_params_supported(const Spec *spec, const Teams *teams, Error *err) {
    if (!teams)
        return !*spec->column || FAIL_USAGE(err, "column=%s needs a dataset", spec->column);
    EACH_BIT(pool, spec_terms(spec).pools) {
        TermSet named = spec->terms[pool] & ALL_TERMS;
        EACH_BIT(term, pool_terms(pool)) {
            named |= spec_holds_factor(spec, pool, term) ? TERM_BIT(term) : 0;
        }
        if ((spec->pools || named || holds_picks(spec, pool)) && !pool_supported(pool, teams, err))
            return false;
        EACH_BIT(term, named) {
            if (!term_supported(term, teams, err))
                return false;
        }
    }
    Groups groups = {0};
    bool ok = !*spec->column || groups_of_column(teams, spec->column, COLUMN_BINS, &groups, err);
    groups_free(&groups);
    return ok;
}
