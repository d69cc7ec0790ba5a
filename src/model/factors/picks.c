/* The products of factors. */
#include "model/factors/picks.h"

TermSet factors_terms_in_use(const Factors *factors) {
    TermSet terms = 0;
    EACH_BIT(pool, factors->in_use.pools) {
        terms |= factors->in_use.terms[pool];
    }
    return terms;
}

bool factors_read_team(const Factors *factors) {
    bool reads = false;
    EACH_BIT(pool, factors->in_use.pools) {
        reads |= pool_info[pool].needs != NEEDS_NOTHING;
    }
    EACH_BIT(term, factors_terms_in_use(factors)) {
        reads |= term_info[term].needs != NEEDS_NOTHING;
    }
    return reads;
}

double pool_picks(const Factors *factors, const PickDesign *design, Pool pool, int t) {
    double picks = factors->picks[pool];
    EACH_BIT(term, factors->in_use.terms[pool]) {
        picks *= factors->factor[pool][term][design->actions[t].bin[term]];
    }
    return picks;
}

void pick_history_set_total(PickHistory *history, Pool pool, double total) {
    history->total[pool] = total;
    history->mean[pool] =
        total > 0 ? pool_picks(history->factors, history->design, pool, history->t) : 0;
    history->gain[pool] = total > 0 ? history->mean[pool] / total : 0;
}

double item_weight(const Factors *factors, Pool pool, int key) {
    double weight = 1;
    EACH_BIT(term, factors->in_use.terms[pool] & ~action_terms()) {
        weight *= factors->factor[pool][term][key_bin(pool, key, term)];
    }
    return weight;
}

double largest_factor_from(const Factors *factors, Pool pool, Term term, int bin) {
    double largest = 0;
    for (; bin < term_info[term].bins.count; bin++)
        largest = fmax(largest, factors->factor[pool][term][bin]);
    return largest;
}
