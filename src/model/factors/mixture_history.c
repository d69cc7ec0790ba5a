/* The operations of PickMethods for `mixture`.
 *
 * `everyone` and `chance` are counted as the rows go by: a use changes its bin of `lag`, and a
 * feature those of `idle` and `rarity`, only a few times. `own` and `circle` are counted anew for
 * each action, from the rows of the team's past. */
#include "model/factors/picks.h"

#include <string.h>

typedef struct {
    int degree, last;
    int next, previous; /* + 1: among the features of its degree */
    int by_lag[TIME_BINS];
    unsigned char degree_bin, rarity_bin, idle_bin;
} Counted;

/* A feature's items in `own`. */
typedef struct {
    int feature, uses;
    int by_lag[OWN_LAG_BINS];
    double weight;
} OwnItems;

typedef struct {
    PickHistory base;
    int read; /* rows */
    Counted *feature;
    double *weight;                                /* [feature]: in `everyone` */
    Ints of_degree;                                /* [degree]: + 1, the first such feature */
    int uses[DEGREE_BINS][DEGREE_BINS][TIME_BINS]; /* by degree, rarity and lag */
    int members[DEGREE_BINS][DEGREE_BINS], idle[TIME_BINS];
    int degree_bins, lag_bins, own_lag_bins; /* that can be occupied now */

    PastReader reader;
    PastActions sources; /* the reader's, with no agents among them */
    ARRAY(OwnItems) own;
    int *own_place;                   /* [feature]: + 1 */
    int *circle;                      /* [feature]: its items */
    double circle_items, circle_room; /* the latter is the part of bound.floor that is for them */

    int stride[POOL_COUNT][TERM_COUNT]; /* 0 for a term that is left out */
    double later_lag[TIME_BINS], later_rarity[DEGREE_BINS], most_idle; /* the largest factors */
    uint32_t own_keys[DEGREE_BINS][OWN_LAG_BINS][OWN_LAG_BINS];        /* zero between calls */
} MixtureHistory;

static bool has_pool(const MixtureHistory *history, Pool pool) {
    return history->base.factors->in_use.pools & POOL_BIT(pool);
}

static inline double factor(const MixtureHistory *history, Pool pool, Term term, int bin) {
    return history->base.factors->factor[pool][term][bin];
}

static PickHistory *mixture_open(const PickHistory *start, int features) {
    MixtureHistory *history = NEW(MixtureHistory, 1);
    const Factors *factors = start->factors;
    history->base = *start;
    history->base.bound.per_use = INFINITY;
    history->feature = NEW(Counted, features);
    history->weight = NEW(double, features);
    history->own_place = NEW(int, features);
    history->circle = NEW(int, features);
    ARRAY_PUSH(history->of_degree, 0);
    EACH_BIT(pool, factors->in_use.pools) {
        EACH_BIT(term, factors->in_use.terms[pool]) {
            history->stride[pool][term] = pool_stride(pool, term);
        }
    }
    for (int bin = 0; bin < TIME_BINS; bin++)
        history->later_lag[bin] = largest_factor_from(factors, POOL_EVERYONE, TERM_LAG, bin);
    for (int bin = 0; bin < DEGREE_BINS; bin++)
        history->later_rarity[bin] = largest_factor_from(factors, POOL_EVERYONE, TERM_RARITY, bin);
    history->most_idle = largest_factor_from(factors, POOL_CHANCE, TERM_IDLE, 0);
    return &history->base;
}

static void mixture_close(PickHistory *base) {
    MixtureHistory *history = (MixtureHistory *)base;
    free(history->feature);
    free(history->weight);
    free(history->own_place);
    free(history->circle);
    ARRAY_FREE(history->of_degree);
    ARRAY_FREE(history->sources);
    ARRAY_FREE(history->own);
    past_reader_free(&history->reader);
    free(history);
}

static inline double weigh_counts(const int *count, const double *factors, int bins) {
    double sum = 0;
    for (int bin = 0; bin < bins; bin++)
        sum += count[bin] * factors[bin];
    return sum;
}

/* Of uses in `everyone`, given by their lag. */
static inline double weigh_uses(const MixtureHistory *history, int degree_bin, int rarity_bin,
                                const int *by_lag) {
    return factor(history, POOL_EVERYONE, TERM_DEGREE, degree_bin) *
           factor(history, POOL_EVERYONE, TERM_RARITY, rarity_bin) *
           weigh_counts(by_lag, history->base.factors->factor[POOL_EVERYONE][TERM_LAG],
                        history->lag_bins);
}

static void count_feature(MixtureHistory *history, const Counted *feature, int sign) {
    history->members[feature->degree_bin][feature->rarity_bin] += sign;
    for (int bin = 0; bin < history->lag_bins; bin++)
        history->uses[feature->degree_bin][feature->rarity_bin][bin] += sign * feature->by_lag[bin];
}

/* After a change of its uses, or of t: its bins of degree and rarity, and its weight. */
static void settle_feature(MixtureHistory *history, int k, int t) {
    Counted *feature = &history->feature[k];
    int degree_bin = doubling_bin(feature->degree, DEGREE_BINS);
    int rarity_bin = doubling_bin(t / feature->degree, DEGREE_BINS);
    if (degree_bin != feature->degree_bin || rarity_bin != feature->rarity_bin) {
        count_feature(history, feature, -1);
        feature->degree_bin = (unsigned char)degree_bin;
        feature->rarity_bin = (unsigned char)rarity_bin;
        count_feature(history, feature, 1);
        history->degree_bins = MAX(history->degree_bins, degree_bin + 1);
    }
    history->weight[k] = weigh_uses(history, degree_bin, rarity_bin, feature->by_lag);
}

static void raise_degree(MixtureHistory *history, int k) {
    Counted *all = history->feature, *feature = &all[k];
    if (feature->next)
        all[feature->next - 1].previous = feature->previous;
    if (feature->previous)
        all[feature->previous - 1].next = feature->next;
    else
        history->of_degree.items[feature->degree] = feature->next;
    if ((size_t)++feature->degree == history->of_degree.count)
        ARRAY_PUSH(history->of_degree, 0);
    int *first = &history->of_degree.items[feature->degree];
    feature->previous = 0;
    feature->next = *first;
    if (*first)
        all[*first - 1].previous = k + 1;
    *first = k + 1;
}

static void add_use(MixtureHistory *history, int k, int t) {
    Counted *feature = &history->feature[k];
    if (feature->degree)
        history->idle[feature->idle_bin]--;
    else
        history->members[0][0]++;
    history->idle[feature->idle_bin = 0]++;
    feature->last = t;
    feature->by_lag[0]++;
    history->uses[feature->degree_bin][feature->rarity_bin][0]++;
    raise_degree(history, k);
    settle_feature(history, k, t + 1);
}

/* The use in action `then` enters a bin of `lag`; and of `idle`, if it is the last. */
static void age_use(MixtureHistory *history, int k, int then, int bin) {
    Counted *feature = &history->feature[k];
    int *uses = history->uses[feature->degree_bin][feature->rarity_bin];
    feature->by_lag[bin - 1]--, uses[bin - 1]--;
    feature->by_lag[bin]++, uses[bin]++;
    history->weight[k] =
        weigh_uses(history, feature->degree_bin, feature->rarity_bin, feature->by_lag);
    if (feature->last == then) {
        history->idle[bin - 1]--;
        history->idle[feature->idle_bin = (unsigned char)bin]++;
    }
}

/* Reads the next row, and moves on to the action t after it. A feature's rarity, t / d, enters a
 * bin when t is its degree times a power of 2. */
static void read_row(MixtureHistory *history) {
    const Matrix *matrix = history->base.matrix;
    int t = ++history->read + 1;
    history->lag_bins = time_bin(t - 1) + 1;
    history->degree_bins = MAX(history->degree_bins, 1);
    for (int bin = 3; bin < history->lag_bins; bin++) { /* those that age were read long ago */
        int then = t - (1 << 2 * bin);
        for (size_t edge = matrix->edges[then - 1]; edge < matrix->edges[then]; edge++)
            __builtin_prefetch(&history->feature[matrix->column[edge]].by_lag[bin]);
    }
    for (size_t edge = matrix->edges[t - 2]; edge < matrix->edges[t - 1]; edge++)
        add_use(history, matrix->column[edge], t - 1);
    for (int bin = 1; bin < history->lag_bins; bin++) {
        int then = t - (1 << 2 * bin);
        for (size_t edge = matrix->edges[then - 1]; edge < matrix->edges[then]; edge++)
            age_use(history, matrix->column[edge], then, bin);
    }
    for (size_t degree = t; degree % 2 == 0;) {
        degree /= 2;
        int next = degree < history->of_degree.count ? history->of_degree.items[degree] : 0;
        for (; next; next = history->feature[next - 1].next)
            settle_feature(history, next - 1, t);
    }
}

static void list_sources(MixtureHistory *history) {
    const TeamPast *past = history->base.design->past;
    history->sources.count = 0;
    if (!past)
        return;
    past_read(&history->reader, past, history->base.t);
    for (size_t i = 0; i < history->reader.count; i++) {
        PastAction source = history->reader.items[i];
        if (!has_pool(history, source.pool))
            continue;
        if (source.times) {
            ARRAY_PUSH(history->sources, source);
            continue;
        }
        const int *action = past->action + past->first[source.number];
        for (int lag = past_action_count(past, source.number, history->base.t); lag; lag--)
            ARRAY_PUSH(history->sources,
                       (PastAction){*action++, 1, source.pool, doubling_bin(lag, OWN_LAG_BINS)});
    }
}

static void add_own_row(MixtureHistory *history, const int *row, size_t count, PastAction source) {
    history->own_lag_bins = MAX(history->own_lag_bins, source.bin + 1);
    for (size_t i = 0; i < count; i++) {
        int *place = &history->own_place[row[i]];
        if (!*place) {
            ARRAY_PUSH(history->own, (OwnItems){.feature = row[i]});
            *place = (int)history->own.count;
        }
        OwnItems *items = &history->own.items[*place - 1];
        items->uses += source.times;
        items->by_lag[source.bin] += source.times;
    }
}

/* The features of a source's action end at *end. */
static inline const int *source_row(const MixtureHistory *history, size_t source, const int **end) {
    const Matrix *matrix = history->base.matrix;
    int action = history->sources.items[source].number;
    *end = matrix->column + matrix->edges[action];
    return matrix->column + matrix->edges[action - 1];
}

static void forget_team(MixtureHistory *history) {
    for (size_t i = 0; i < history->own.count; i++)
        history->own_place[history->own.items[i].feature] = 0;
    int *circle = history->circle, old = history->base.matrix->features[history->read];
    if (history->circle_items > old / 8.0) {
        memset(circle, 0, old * sizeof *circle);
    } else {
        for (size_t i = 0; i < history->sources.count; i++)
            for (const int *end, *k = source_row(history, i, &end); k < end; k++)
                circle[*k] = 0;
    }
    history->own.count = history->own_lag_bins = 0;
    history->circle_items = 0;
}

static void count_team(MixtureHistory *history) {
    forget_team(history);
    list_sources(history);
    int *circle = history->circle;
    for (size_t i = 0; i < history->sources.count; i++) {
        const int *end, *row = source_row(history, i, &end);
        __builtin_prefetch(row);
        __builtin_prefetch(end);
    }
    for (size_t i = 0; i < history->sources.count; i++) {
        PastAction source = history->sources.items[i];
        const int *end, *row = source_row(history, i, &end);
        if (source.pool == POOL_OWN) {
            add_own_row(history, row, end - row, source);
            continue;
        }
        history->circle_items += (double)source.times * (double)(end - row);
#pragma GCC unroll 4
        for (; row < end; row++)
            circle[*row] += source.times;
    }
}

/* The factors in `own` that all of a feature's items share. */
static inline double own_factor(const MixtureHistory *history, const OwnItems *items) {
    return factor(history, POOL_OWN, TERM_DEGREE, history->feature[items->feature].degree_bin) *
           factor(history, POOL_OWN, TERM_OWN_USES, doubling_bin(items->uses, OWN_LAG_BINS));
}

static void weigh_pools(MixtureHistory *history) {
    PickHistory *base = &history->base;
    const Factors *factors = base->factors;
    double total[POOL_COUNT] = {[POOL_CIRCLE] = history->circle_items};
    for (int degree = 0; degree < history->degree_bins; degree++)
        for (int rarity = 0; rarity < DEGREE_BINS; rarity++)
            if (history->members[degree][rarity])
                total[POOL_EVERYONE] +=
                    weigh_uses(history, degree, rarity, history->uses[degree][rarity]);
    for (size_t i = 0; i < history->own.count; i++) {
        OwnItems *items = &history->own.items[i];
        total[POOL_OWN] += items->weight =
            own_factor(history, items) * weigh_counts(items->by_lag,
                                                      factors->factor[POOL_OWN][TERM_OWN_LAG],
                                                      history->own_lag_bins);
    }
    total[POOL_CHANCE] =
        weigh_counts(history->idle, factors->factor[POOL_CHANCE][TERM_IDLE], history->lag_bins);
    EACH_BIT(pool, factors->in_use.pools) {
        pick_history_set_total(base, pool, total[pool]);
    }
}

static void mixture_go_to(PickHistory *base, int t) {
    MixtureHistory *history = (MixtureHistory *)base;
    base->t = t;
    while (history->read < t - 1)
        read_row(history);
    count_team(history);
    weigh_pools(history);
    /* Most of the circle's many features have a small rate: room for it in the floor costs a few
     * more candidates, and spares listing them. */
    history->circle_room =
        has_pool(history, POOL_CIRCLE) ? 16.0 / MAX(base->matrix->features[t - 1], 8000) : 0;
    base->bound.floor = base->gain[POOL_CHANCE] * history->most_idle + history->circle_room;
    base->bound.gain = base->gain[POOL_EVERYONE];
}

static void add_uses(const MixtureHistory *history, int degree_bin, int rarity_bin,
                     const int *by_lag, ItemList *out) {
    const int *stride = history->stride[POOL_EVERYONE];
    int key = degree_bin * stride[TERM_DEGREE] + rarity_bin * stride[TERM_RARITY];
    for (int bin = 0; has_pool(history, POOL_EVERYONE) && bin < history->lag_bins; bin++)
        item_list_add(out, POOL_EVERYONE, key + bin * stride[TERM_LAG], by_lag[bin]);
}

static void add_own(const MixtureHistory *history, const OwnItems *items, int bin, uint32_t count,
                    ItemList *out) {
    const int *stride = history->stride[POOL_OWN];
    item_list_add(out, POOL_OWN,
                  history->feature[items->feature].degree_bin * stride[TERM_DEGREE] +
                      doubling_bin(items->uses, OWN_LAG_BINS) * stride[TERM_OWN_USES] +
                      bin * stride[TERM_OWN_LAG],
                  count);
}

static void add_chance(const MixtureHistory *history, int bin, uint32_t count, ItemList *out) {
    if (has_pool(history, POOL_CHANCE))
        item_list_add(out, POOL_CHANCE, bin * history->stride[POOL_CHANCE][TERM_IDLE], count);
}

/* Sums the features that have the same bins, and then lists each sum once. */
static void add_all_own(MixtureHistory *history, ItemList *out) {
    for (int listing = 0; listing < 2; listing++) {
        for (size_t i = 0; i < history->own.count; i++) {
            const OwnItems *items = &history->own.items[i];
            uint32_t *sum = history->own_keys[history->feature[items->feature].degree_bin]
                                             [doubling_bin(items->uses, OWN_LAG_BINS)];
            for (int bin = 0; bin < history->own_lag_bins; bin++) {
                if (listing && sum[bin])
                    add_own(history, items, bin, sum[bin], out);
                sum[bin] = listing ? 0 : sum[bin] + items->by_lag[bin];
            }
        }
    }
}

static void mixture_all_items(PickHistory *base, ItemList *out) {
    MixtureHistory *history = (MixtureHistory *)base;
    for (int degree = 0; degree < history->degree_bins; degree++)
        for (int rarity = 0; rarity < DEGREE_BINS; rarity++)
            if (history->members[degree][rarity])
                add_uses(history, degree, rarity, history->uses[degree][rarity], out);
    add_all_own(history, out);
    item_list_add(out, POOL_CIRCLE, 0, (uint32_t)fmin(history->circle_items, UINT32_MAX));
    for (int bin = 0; bin < history->lag_bins; bin++)
        add_chance(history, bin, history->idle[bin], out);
}

static inline const OwnItems *own_items(const MixtureHistory *history, int k) {
    return history->own_place[k] ? &history->own.items[history->own_place[k] - 1] : NULL;
}

static void mixture_feature_items(const PickHistory *base, int k, ItemList *out) {
    const MixtureHistory *history = (const MixtureHistory *)base;
    const Counted *feature = &history->feature[k];
    add_uses(history, feature->degree_bin, feature->rarity_bin, feature->by_lag, out);
    const OwnItems *own = own_items(history, k);
    for (int bin = 0; own && bin < history->own_lag_bins; bin++)
        add_own(history, own, bin, own->by_lag[bin], out);
    item_list_add(out, POOL_CIRCLE, 0, history->circle[k]);
    add_chance(history, feature->idle_bin, 1, out);
}

static double mixture_rate(const PickHistory *base, int k) {
    const MixtureHistory *history = (const MixtureHistory *)base;
    const OwnItems *own = own_items(history, k);
    return base->gain[POOL_EVERYONE] * history->weight[k] +
           (own ? base->gain[POOL_OWN] * own->weight : 0) +
           base->gain[POOL_CIRCLE] * history->circle[k] +
           base->gain[POOL_CHANCE] *
               factor(history, POOL_CHANCE, TERM_IDLE, history->feature[k].idle_bin);
}

static void mixture_use_rates(const PickHistory *base, int k, int j, double rate[POOL_COUNT]) {
    const MixtureHistory *history = (const MixtureHistory *)base;
    const Counted *feature = &history->feature[k];
    int one_use[TIME_BINS] = {0};
    one_use[time_bin(base->t - j)] = 1;
    rate[POOL_EVERYONE] = weigh_uses(history, feature->degree_bin, feature->rarity_bin, one_use);
    const OwnItems *own = own_items(history, k);
    for (size_t i = 0; i < history->sources.count; i++) {
        PastAction source = history->sources.items[i];
        if (source.number == j && source.pool == POOL_CIRCLE)
            rate[POOL_CIRCLE] += source.times;
        else if (source.number == j && own)
            rate[POOL_OWN] += source.times * own_factor(history, own) *
                              factor(history, POOL_OWN, TERM_OWN_LAG, source.bin);
    }
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        rate[pool] *= base->gain[pool];
}

static double mixture_mass(const PickHistory *base, int k) {
    const MixtureHistory *history = (const MixtureHistory *)base;
    const Counted *feature = &history->feature[k];
    return factor(history, POOL_EVERYONE, TERM_DEGREE, feature->degree_bin) *
           history->later_rarity[feature->rarity_bin] *
           weigh_counts(feature->by_lag, history->later_lag, history->lag_bins);
}

static void mixture_list_close(const PickHistory *base, Ints *out) {
    const MixtureHistory *history = (const MixtureHistory *)base;
    for (size_t i = 0; i < history->own.count; i++)
        ARRAY_PUSH(*out, history->own.items[i].feature);
    const int *circle = history->circle, *own_place = history->own_place;
    int few = (int)fmin(history->circle_room / base->gain[POOL_CIRCLE], INT32_MAX);
    for (size_t i = 0; i < history->sources.count; i++) {
        const int *end, *k = source_row(history, i, &end);
        if (history->sources.items[i].pool != POOL_CIRCLE)
            continue;
        ARRAY_RESERVE(*out, out->count + (end - k));
        int *next = out->items + out->count;
        for (; k < end; k++) {
            *next = *k;
            next += (circle[*k] > few) & !own_place[*k];
        }
        out->count = next - out->items;
    }
}

const PickMethods mixture_methods = {mixture_open,      mixture_close,         mixture_go_to,
                                     mixture_all_items, mixture_feature_items, mixture_rate,
                                     mixture_use_rates, mixture_mass,          mixture_list_close};
