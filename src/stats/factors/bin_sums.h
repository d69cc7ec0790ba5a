/* All that the likelihood of a scheme with factors reads of a matrix, whatever the factors: for
 * each action, its pools' items and those of each feature that it reused, counted by their bins. */
#pragma once

#include "base/task.h"
#include "model/scheme/spec.h"

enum { MAX_SLOTS = MAX_SCHEME_PARAMS + 24 };

/* The unknowns of a fit. Each bin up to the last that occurs has a slot, first bins too. A pool's
 * slots are its item terms', then its action terms', then that of its picks. */
typedef struct {
    int first[POOL_COUNT][TERM_COUNT];
    int begin[POOL_COUNT], actions[POOL_COUNT], picks[POOL_COUNT];
    int spread, count;
} Slots;

/* The bins that some items have. */
typedef struct {
    Pool pool;
    int key, terms;
    short slot[MAX_ITEM_TERMS];
} Combination;

/* List i is items[ends[i]] up to items[ends[i + 1]], in the order of the pools. */
typedef struct {
    ARRAY(size_t) ends;
    ARRAY(uint16_t) combination;
    ARRAY(uint32_t) count;
} CountLists;

typedef struct {
    int actions;
    const ActionBins *action_bins;
    PoolTerms in_use;
    ARRAY(Combination) combinations;
    CountLists pools;     /* list t is action t's */
    CountLists reused;    /* a list for each reuse */
    size_t *reuses_until; /* [t]: how many, up to and with action t */

    PoolSet filled;                        /* the pools that ever have an item */
    unsigned seen[POOL_COUNT][TERM_COUNT]; /* a bit for each bin that occurs */
    int bins[POOL_COUNT][TERM_COUNT];      /* up to the last of them; 0 for a term left out */
    Slots slots;
    int choosing;     /* how many actions had an old feature */
    size_t unreached; /* reuses of a feature that is in no pool */
    int skipped; /* actions that a pass leaves out after each that it reads; 0 for the whole data */
} BinSums;

/* One pass of the history, for the pools and terms that `spec` uses. `sums` is to be freed even on
 * failure. */
bool bin_sums_collect(BinSums *sums, const Matrix *matrix, const PickDesign *design,
                      const Spec *spec, Task *task, Error *err);
void bin_sums_free(BinSums *sums);
