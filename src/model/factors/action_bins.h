/* The bins of the action terms. They follow from the teams alone, so every run shares them. */
#pragma once

#include "model/factors/terms.h"

typedef struct {
    unsigned char bin[TERM_COUNT]; /* 0 for an item's term */
} ActionBins;

/* [t] for t = 1..steps; the caller frees it. `followers` and `groups` give each action's count and
 * its group in a column, or are NULL. O(steps + members). */
ActionBins *action_bins_new(const Teams *teams, int steps, const double *followers,
                            const int *groups);
