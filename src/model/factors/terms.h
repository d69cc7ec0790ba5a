/* The terms that `learned` and `mixture` have factors for, their bins, and the pools that they
 * belong to. Everything is counted before the present action. */
#pragma once

#include "model/data/teams.h"

/* A pool holds items, each of which names an old feature. An action picks among them by weight.
 * `learned` has one pool, of all past uses, and `mixture` has the other four. */
typedef enum { POOL_LEARNED, POOL_EVERYONE, POOL_OWN, POOL_CIRCLE, POOL_CHANCE, POOL_COUNT } Pool;

typedef enum {
#define TERM(key, ...) TERM_##key,
#include "model/factors/terms.def"
#undef TERM
    TERM_COUNT
} Term;

enum {
    CELL_TERMS = TERM_CIRCLE + 1, /* the first terms have one value for a whole cell */
    MAX_ITEM_TERMS = 5,           /* of one pool */
    DEGREE_BINS = 25,
    TIME_BINS = 13,
    OWN_BINS = 5,
    OWN_LAG_BINS = 16,
    COLUMN_BINS = 12,
    MAX_BINS = DEGREE_BINS
};

/* A bit for each. */
typedef unsigned TermSet;
typedef unsigned PoolSet;
#define TERM_BIT(term) (1U << (term))
#define POOL_BIT(pool) (1U << (pool))
#define ALL_TERMS (TERM_BIT(TERM_COUNT) - 1)
#define ALL_POOLS (POOL_BIT(POOL_COUNT) - 1)

/* Loops over the members of such a set, in rising order. */
#define EACH_BIT(name, set)                                                                        \
    for (unsigned name##_left = (set), (name) = 0;                                                 \
         name##_left && ((name) = __builtin_ctz(name##_left), true);                               \
         name##_left &= name##_left - 1)

typedef enum { NEEDS_NOTHING, NEEDS_AGENTS, NEEDS_TEAMS, NEEDS_FOLLOWERS } Need;

/* Bins start at `first`, `second`, and from there at `ratio` times the one before; the last has no
 * end. With a ratio of 1 they are categories, numbered from 0. */
typedef struct {
    int count, first, second, ratio;
} BinRule;

typedef struct {
    const char *name;
    const char *meaning; /* of its value, in a few words */
    BinRule bins;
    PoolSet pools;
    const char *subject; /* what is in a bin: # is its range, and "(s)" follows that */
    const char *other;   /* another explanation of an effect, or NULL */
    const char *first;   /* the subject of the first bin, if that needs other words */
    Need needs;
    bool of_action; /* it multiplies an action's picks, and not an item's weight */
} TermInfo;

typedef struct {
    const char *name;   /* "" for that of `learned` */
    const char *source; /* as in "28% of reuses come from ..." */
    const char *item;   /* it has one for each of these */
    double usual_picks;
    Need needs;
} PoolInfo;

extern const TermInfo term_info[TERM_COUNT];
extern const PoolInfo pool_info[POOL_COUNT];

int term_find(const char *name); /* or -1 */

TermSet pool_terms(Pool pool);
TermSet action_terms(void);

/* What is needed and the teams lack, such as "agents"; or NULL. */
const char *need_lacking(Need need, const Teams *teams);

/* Where a bin starts, and the bin of a value. O(bins). */
double term_bin_start(Term term, int bin);
int term_bin(Term term, double value);

/* The same at once, for a value of 1 or more in bins that double. */
static inline int doubling_bin(unsigned value, int bins) {
    return MIN(31 - __builtin_clz(value), bins - 1);
}

static inline int time_bin(int actions) {
    return MIN((31 - __builtin_clz(actions)) / 2, TIME_BINS - 1);
}

/* A feature's relation to the team is the bin of `own`, or RELATION_CIRCLE where `own` is 0 and
 * `circle` is 1. */
enum { RELATION_NONE, RELATION_CIRCLE = OWN_BINS, RELATION_COUNT };

static inline int relation_own_bin(int relation) {
    return relation == RELATION_CIRCLE ? 0 : relation;
}

/* "1", "4-15" or, when `open` or at the term's last bin, "8+". */
typedef struct {
    char text[32];
} BinLabel;

BinLabel term_bin_label(Term term, int bin, bool open);

/* An item's bins make one number, its key: the sum of each bin times its term's stride. A pool's
 * keys lie below pool_stride(pool, TERM_COUNT). */
int pool_stride(Pool pool, Term term);

static inline int key_bin(Pool pool, int key, Term term) {
    return key / pool_stride(pool, term) % term_info[term].bins.count;
}
