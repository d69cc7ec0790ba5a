#include "model/learned/learned_weights.h"

static double largest_from(const double *factor, int first, int count) {
    double largest = 0;
    for (int bin = first; bin < count; bin++)
        largest = fmax(largest, factor[bin]);
    return largest;
}

LearnedWeights *learned_weights_new(const LearnedFactors *factors, const ActionBins *actions) {
    LearnedWeights *weights = NEW(LearnedWeights, 1);
    weights->factors = *factors;
    weights->actions = actions;
    const double(*factor)[MAX_BINS] = factors->factor;
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        weights->of_relation[relation] = factor[TERM_OWN][relation_own_bin(relation)] *
                                         factor[TERM_CIRCLE][relation == RELATION_CIRCLE];
    double closest = largest_from(weights->of_relation, 0, RELATION_COUNT);
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        double by_degree = factor[TERM_DEGREE][cell_term_bin(stratum, 0, TERM_DEGREE)];
        int idle = cell_term_bin(stratum, 0, TERM_IDLE), age = cell_term_bin(stratum, 0, TERM_AGE);
        weights->of_stratum[stratum] = by_degree * factor[TERM_IDLE][idle] * factor[TERM_AGE][age];
        weights->ceiling[stratum] = by_degree * largest_from(factor[TERM_IDLE], idle, TIME_BINS) *
                                    largest_from(factor[TERM_AGE], age, TIME_BINS) * closest;
        weights->largest = fmax(weights->largest, weights->ceiling[stratum]);
    }
    return weights;
}

double learned_picks(const LearnedWeights *weights, int t) {
    double picks = weights->factors.picks;
    for (Term term = TERM_TIME; term < TERM_COUNT; term++)
        picks *= weights->factors.factor[term][action_bin(weights->actions[t], term)];
    return picks;
}

double learned_total(const LearnedWeights *weights, const CellBins *bins) {
    double total = 0, excess = 0;
    for (int i = 0; i < bins->occupied_count; i++)
        total += (double)bins->uses[bins->occupied[i]] * weights->of_stratum[bins->occupied[i]];
    const Relations *relations = &bins->relations;
    for (int i = 0; i < relations->count; i++) {
        int k = relations->related[i];
        excess += bins->degree[k] * weights->of_stratum[bins->stratum[k]] *
                  (weights->of_relation[relations->of[k]] - 1);
    }
    return total + excess;
}

double learned_gain(const LearnedWeights *weights, const CellBins *bins) {
    return bins->occupied_count ? learned_picks(weights, bins->t) / learned_total(weights, bins)
                                : 0;
}

static int apply(const LearnedWeights *weights, Term term, int bin, AppliedFactor *out) {
    if (!(weights->factors.terms & TERM_BIT(term)))
        return 0;
    *out =
        (AppliedFactor){term, term_bin_label(term, bin, false), weights->factors.factor[term][bin]};
    return 1;
}

int learned_cell_factors(const LearnedWeights *weights, int stratum, int relation,
                         AppliedFactor out[CELL_TERMS]) {
    int count = 0;
    for (Term term = 0; term < TERM_TIME; term++)
        count += apply(weights, term, cell_term_bin(stratum, relation, term), out + count);
    return count;
}

int learned_action_factors(const LearnedWeights *weights, int t, AppliedFactor out[ACTION_TERMS]) {
    int count = 0;
    for (Term term = TERM_TIME; term < TERM_COUNT; term++)
        count += apply(weights, term, action_bin(weights->actions[t], term), out + count);
    return count;
}
