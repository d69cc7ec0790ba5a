/* Whether groups of actions differ by more than the times at which they came. */
#pragma once

#include "base/task.h"
#include "model/data/network.h"
#include "model/factors/groups.h"

enum { SHUFFLES = 999 };

/* The last action of each block: about 20 consecutive actions, which never split a date. */
Ints shuffle_blocks(const Network *data);

/* The p of a permutation test that shuffles the groups within those blocks. `observed` and
 * `expected` hold a count for each action t. An action's residual is its observed less its expected
 * times the block's ratio of the two. The statistic sums, over groups, the squared total residual
 * divided by the group's actions.
 *
 * NaN if no block has two groups, or if nothing was observed in those that do. Fails only if
 * cancelled. O(SHUFFLES T). */
bool block_shuffle_p(const Network *data, const Groups *groups, const double *observed,
                     const double *expected, uint64_t seed, double *p, Task *task, Error *err);
