/* The operations of PickMethods for `learned`. */
#include "model/factors/learned_history.h"

typedef struct {
    PickHistory base;
    CellBins bins;
    CellFactors cells;
    double ceiling[STRATUM_COUNT]; /* of w / d until the next use, unless the team has used it */
    double largest;                /* w / d */
    int key[STRATUM_COUNT], relation_key[RELATION_COUNT];
    uint32_t related[STRATUM_COUNT][RELATION_COUNT]; /* zero between calls */
} LearnedHistory;

void cell_factors_init(CellFactors *cells, const Factors *factors) {
    const double(*factor)[MAX_BINS] = factors->factor[POOL_LEARNED];
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        cells->of_relation[relation] = factor[TERM_OWN][relation_own_bin(relation)] *
                                       factor[TERM_CIRCLE][relation == RELATION_CIRCLE];
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        cells->of_stratum[stratum] = 1;
        for (Term term = TERM_DEGREE; term <= TERM_AGE; term++)
            cells->of_stratum[stratum] *= factor[term][cell_term_bin(stratum, 0, term)];
    }
}

static void find_ceilings(LearnedHistory *history) {
    const Factors *factors = history->base.factors;
    const double *of_relation = history->cells.of_relation;
    double outsider = fmax(of_relation[RELATION_NONE], of_relation[RELATION_CIRCLE]);
    double closest = fmax(outsider, largest_factor_from(factors, POOL_LEARNED, TERM_OWN, 0));
    double idle[TIME_BINS], age[TIME_BINS];
    for (int bin = 0; bin < TIME_BINS; bin++) {
        idle[bin] = largest_factor_from(factors, POOL_LEARNED, TERM_IDLE, bin);
        age[bin] = largest_factor_from(factors, POOL_LEARNED, TERM_AGE, bin);
    }
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        history->ceiling[stratum] =
            factors->factor[POOL_LEARNED][TERM_DEGREE][cell_term_bin(stratum, 0, TERM_DEGREE)] *
            idle[cell_term_bin(stratum, 0, TERM_IDLE)] * age[cell_term_bin(stratum, 0, TERM_AGE)] *
            outsider;
        history->largest = fmax(history->largest, history->cells.of_stratum[stratum] * closest);
    }
}

static PickHistory *learned_open(const PickHistory *start, int features) {
    LearnedHistory *history = NEW(LearnedHistory, 1);
    history->base = *start;
    cell_bins_init(&history->bins, start->matrix, start->design->teams, features,
                   start->factors->in_use.terms[POOL_LEARNED]);
    cell_factors_init(&history->cells, start->factors);
    find_ceilings(history);
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        int stride = pool_stride(POOL_LEARNED, term);
        for (int stratum = 0; stratum < STRATUM_COUNT; stratum++)
            history->key[stratum] += stride * cell_term_bin(stratum, RELATION_NONE, term);
        for (int relation = 0; relation < RELATION_COUNT; relation++)
            history->relation_key[relation] += stride * cell_term_bin(0, relation, term);
    }
    return &history->base;
}

static void learned_close(PickHistory *base) {
    cell_bins_free(&((LearnedHistory *)base)->bins);
    free(base);
}

/* Z_t. O(occupied strata + related features). */
static double total_weight(const CellFactors *cells, const CellBins *bins) {
    double total = 0, excess = 0;
    for (int i = 0; i < bins->occupied_count; i++)
        total += (double)bins->uses[bins->occupied[i]] * cells->of_stratum[bins->occupied[i]];
    const Relations *relations = &bins->relations;
    for (int i = 0; i < relations->count; i++) {
        int k = relations->related[i];
        excess += bins->degree[k] * cells->of_stratum[bins->stratum[k]] *
                  (cells->of_relation[relations->of[k]] - 1);
    }
    return total + excess;
}

static void learned_go_to(PickHistory *base, int t) {
    LearnedHistory *history = (LearnedHistory *)base;
    cell_bins_jump(&history->bins, base->t = t);
    pick_history_set_total(base, POOL_LEARNED, total_weight(&history->cells, &history->bins));
    base->bound.gain = base->gain[POOL_LEARNED];
    base->bound.per_use = base->bound.gain * history->largest;
}

static void learned_all_items(PickHistory *base, ItemList *out) {
    LearnedHistory *history = (LearnedHistory *)base;
    const CellBins *bins = &history->bins;
    const Relations *relations = &bins->relations;
    for (int i = 0; i < relations->count; i++) {
        int k = relations->related[i];
        history->related[bins->stratum[k]][relations->of[k]] += bins->degree[k];
    }
    for (int i = 0; i < bins->occupied_count; i++) {
        int stratum = bins->occupied[i];
        uint32_t *uses = history->related[stratum];
        uses[RELATION_NONE] = (uint32_t)bins->uses[stratum];
        for (int relation = 1; relation < RELATION_COUNT; relation++)
            uses[RELATION_NONE] -= uses[relation];
        for (int relation = 0; relation < RELATION_COUNT; relation++) {
            item_list_add(out, POOL_LEARNED,
                          history->key[stratum] + history->relation_key[relation], uses[relation]);
            uses[relation] = 0;
        }
    }
}

static void learned_feature_items(const PickHistory *base, int k, ItemList *out) {
    const LearnedHistory *history = (const LearnedHistory *)base;
    const CellBins *bins = &history->bins;
    item_list_add(out, POOL_LEARNED,
                  history->key[bins->stratum[k]] + history->relation_key[bins->relations.of[k]],
                  bins->degree[k]);
}

static double learned_rate(const PickHistory *base, int k) {
    const LearnedHistory *history = (const LearnedHistory *)base;
    return base->gain[POOL_LEARNED] * cell_weight(&history->cells, &history->bins, k);
}

static void learned_use_rates(const PickHistory *base, int k, int j, double rate[POOL_COUNT]) {
    (void)j;
    rate[POOL_LEARNED] = learned_rate(base, k) / ((const LearnedHistory *)base)->bins.degree[k];
}

static double learned_mass(const PickHistory *base, int k) {
    const LearnedHistory *history = (const LearnedHistory *)base;
    return history->bins.degree[k] * history->ceiling[history->bins.stratum[k]];
}

static void learned_list_close(const PickHistory *base, Ints *out) {
    const Relations *relations = &((const LearnedHistory *)base)->bins.relations;
    for (int i = 0; i < relations->own_count; i++)
        ARRAY_PUSH(*out, relations->related[i]);
}

const PickMethods learned_methods = {learned_open,      learned_close,         learned_go_to,
                                     learned_all_items, learned_feature_items, learned_rate,
                                     learned_use_rates, learned_mass,          learned_list_close};
