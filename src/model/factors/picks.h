/* The model that `learned` and `mixture` share. From each pool s, action t makes a Poisson number
 * of picks, each in proportion to an item's weight. It shows the features that it picks.
 *
 *     an item's weight = one factor for each of its pool's item terms
 *     w_sk   = the weight of feature k's items          Z_st = that of the whole pool
 *     mu_st  = picks_s * one factor for each action term; 0 while the pool is empty
 *     r_tk   = the sum over pools of mu_st w_sk / Z_st
 *     P_t(k) = 1 - exp(-g_t r_tk)
 *
 * The action's inclination g_t has a gamma law with mean 1 and standard deviation `spread`. */
#pragma once

#include "model/data/matrix.h"
#include "model/factors/action_bins.h"
#include "model/factors/team_past.h"

#include <math.h>

#define LEAST_FACTOR 1e-6 /* also of `picks`, unless that is 0 */
#define MOST_FACTOR 1e6
#define MOST_SPREAD 10

/* The pools in use, and the terms of each. */
typedef struct {
    PoolSet pools;
    TermSet terms[POOL_COUNT];
} PoolTerms;

typedef struct {
    PoolTerms in_use;
    double spread, picks[POOL_COUNT];
    double factor[POOL_COUNT][TERM_COUNT][MAX_BINS]; /* 1 in a first bin, and for a term left out */
} Factors;

/* All that is read of the teams. It does not depend on the factors. */
typedef struct {
    const Teams *teams;
    ActionBins *actions; /* [t] */
    TeamPast *past;      /* NULL unless a pool holds the uses of members or partners */
    BinLabel groups[COLUMN_BINS];
} PickDesign;

/* Items of one pool that have the same bins. */
typedef struct {
    Pool pool;
    int key;
    uint32_t count;
} ItemCount;

typedef ARRAY(ItemCount) ItemList;

static inline void item_list_add(ItemList *list, Pool pool, int key, uint32_t count) {
    if (count)
        ARRAY_PUSH(*list, (ItemCount){pool, key, count});
}

/* The pools at one action of a matrix that is read row by row. Each family's own state starts with
 * this. */
typedef struct PickHistory PickHistory;

typedef struct {
    /* Starts at t = 1. The matrix may still be growing, up to `features`. */
    PickHistory *(*open)(const PickHistory *start, int features);
    void (*close)(PickHistory *history);

    /* On to a later action. It sets `t`, the bounds, and calls pick_history_set_total(). */
    void (*go_to)(PickHistory *history, int t);

    /* Each appends in the order of the pools: all items, or feature k's. */
    void (*all_items)(PickHistory *history, ItemList *out);
    void (*feature_items)(const PickHistory *history, int k, ItemList *out);

    /* r_tk; and by pool, the part of it that is due to k's use in action j. */
    double (*rate)(const PickHistory *history, int k);
    void (*use_rates)(const PickHistory *history, int k, int j, double rate[POOL_COUNT]);

    /* For the samplers. r_tk <= floor + gain * mass(k), where a mass holds until k is next used;
     * except for the features close to the team, which list_close() appends. */
    double (*mass)(const PickHistory *history, int k);
    void (*list_close)(const PickHistory *history, Ints *out);
} PickMethods;

struct PickHistory {
    const PickDesign *design;
    const Factors *factors;
    const Matrix *matrix;
    int t;
    double total[POOL_COUNT], mean[POOL_COUNT], gain[POOL_COUNT]; /* Z, mu and mu / Z */
    struct {
        double floor, gain;
        double per_use; /* of r / degree, for every feature; may be infinite */
    } bound;
};

extern const PickMethods learned_methods, mixture_methods;

/* The terms of the pools in use; and whether they, or those pools, depend on who acts. */
TermSet factors_terms_in_use(const Factors *factors);
bool factors_read_team(const Factors *factors);

/* mu_st, unless the pool is empty. */
double pool_picks(const Factors *factors, const PickDesign *design, Pool pool, int t);

void pick_history_set_total(PickHistory *history, Pool pool, double total);

/* The product of an item's factors. */
double item_weight(const Factors *factors, Pool pool, int key);

/* The largest of a term's factors from that bin on. */
double largest_factor_from(const Factors *factors, Pool pool, Term term, int bin);

/* 1 - e^-r: the chance of at least one pick, when r are expected. Most r are small enough for eight
 * terms of the series to be exact in a double, and that is quicker than exp(). */
static inline double pick_probability(double r) {
    if (r > 1.0 / 32)
        return 1 - exp(-r);
    double square = r * r;
    double high = 1.0 / 120 - r * (1.0 / 720) + square * (1.0 / 5040 - r * (1.0 / 40320));
    return r * (1 - r * 0.5 + square * (1.0 / 6 - r * (1.0 / 24) + square * high));
}

/* Its mean over g: 1 - (1 + r spread^2)^(-1 / spread^2). */
static inline double mean_pick_probability(double r, double spread) {
    double x = r * spread * spread;
    if (x > 1.0 / 512)
        return pick_probability(r * log1p(x) / x);
    return pick_probability(r * (1 - x * (0.5 - x * (1.0 / 3 - x * (0.25 - x * 0.2)))));
}
