#include "study/learned_json.h"

static json_t *interval(FactorEstimate estimate) {
    return json_pack("[ff]", estimate.low, estimate.high);
}

static json_t *json_factors(const Fit *fit, Term term) {
    const TermEstimates *estimates = &fit->learned.term[term];
    json_t *bins = json_array();
    for (int bin = 0; bin < estimates->bins; bin++) {
        FactorEstimate estimate = learned_factor_estimate(fit, term, bin);
        json_array_append_new(bins,
                              json_pack("{si sf so sI}", "from", (int)term_bin_start(term, bin),
                                        "factor", estimate.value, "ci", interval(estimate),
                                        "reuses", (json_int_t)estimates->reuses[bin]));
    }
    return bins;
}

static json_t *json_ranking(const Fit *fit) {
    Term order[TERM_COUNT];
    int count = learned_terms_in_order(fit, order);
    if (count && isnan(fit->learned.term[order[0]].lost))
        return json_null();
    json_t *ranking = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(ranking, json_pack("{ss sf}", "term", term_info[order[i]].name,
                                                 "lost", fit->learned.term[order[i]].lost));
    return ranking;
}

json_t *json_learned(const Fit *fit) {
    if (!spec_is_learned(&fit->params.spec))
        return json_null();
    json_t *terms = json_object();
    for (Term term = 0; term < TERM_COUNT; term++)
        if (fit->learned.term[term].bins)
            json_object_set_new(terms, term_info[term].name, json_factors(fit, term));
    bool known = fit->status[PARAM_SCHEME + LEARNED_PICKS] != ESTIMATE_UNKNOWN;
    FactorEstimate picks = learned_picks_estimate(fit);
    char *fitted = spec_format(&fit->params.spec);
    json_t *object =
        json_pack("{so so so sf so ss}", "picks", known ? json_real(picks.value) : json_null(),
                  "picks_ci", known ? interval(picks) : json_null(), "terms", terms, "penalty",
                  fit->learned.penalty, "ranking", json_ranking(fit), "weights", fitted);
    free(fitted);
    return object;
}

json_t *factor_estimates_encode(const Fit *fit) {
    json_t *bytes = json_array();
    for (size_t i = 0; i < sizeof fit->learned; i++)
        json_array_append_new(bytes, json_integer(((const unsigned char *)&fit->learned)[i]));
    return bytes;
}

bool factor_estimates_decode(const json_t *encoded, Fit *fit) {
    for (size_t i = 0; i < sizeof fit->learned; i++)
        ((unsigned char *)&fit->learned)[i] = json_integer_value(json_array_get(encoded, i));
    return json_array_size(encoded) == sizeof fit->learned;
}
