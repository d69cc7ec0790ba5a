/* All that the likelihood of `learned` reads of a matrix, whatever the factors: for each action,
 * the sum of the degrees in each combination of cell bins, and the cells that it reused. */
#pragma once

#include "base/task.h"
#include "model/learned/action_bins.h"
#include "model/learned/cell_bins.h"

typedef struct {
    int stratum, relation;
} Combination;

/* Those of action t are items[ends[t-1]] up to items[ends[t]]. */
typedef struct {
    size_t *ends;
    ARRAY(uint16_t) combination;
    ARRAY(uint32_t) uses;
} UsesByAction;

typedef struct {
    int actions;
    const ActionBins *action_bins;
    ARRAY(Combination) combinations; /* those that occur */
    UsesByAction old, reused;
    int bins[TERM_COUNT]; /* up to the last that occurs; at least 1 */
    double reuses[TERM_COUNT][MAX_BINS];
    int choosing; /* how many actions had an old feature */
} BinSums;

/* One pass of CellBins. `sums` is to be freed even on failure. */
bool bin_sums_collect(BinSums *sums, const Matrix *matrix, const Teams *teams,
                      const ActionBins *action_bins, TermSet terms, Task *task, Error *err);
void bin_sums_free(BinSums *sums);
