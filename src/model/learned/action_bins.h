/* The bins of the action terms. They follow from the teams alone, so every run shares them. */
#pragma once

#include "model/data/teams.h"
#include "model/learned/terms.h"

typedef struct {
    unsigned char bin[ACTION_TERMS]; /* [term - CELL_TERMS] */
} ActionBins;

/* [t] for t = 1..steps; the caller frees it. `followers` is each action's count, or NULL for none.
 * O(steps + members). */
ActionBins *action_bins_new(const Teams *teams, int steps, const double *followers);

static inline int action_bin(ActionBins bins, Term term) {
    return bins.bin[term - CELL_TERMS];
}
