/* The sparse sampler of learned weights: the same law as the direct one, from the picks themselves.
 *
 * An action's picks are two Poisson processes. One falls on the features that are related to the
 * team, by their running total of w. The other falls on all features as if none were related, by
 * stratum and then by rejection on the degree, and drops those that are. */
#pragma once

#include "model/sim/model.h"

/* Run `number` of the seed, into a new matrix, which the caller frees even on failure. Its first
 * `start` rows are those of the model's data. O(edges log T + the related features of each action).
 */
bool learned_sample(const Model *model, int start, int number, Matrix *run, Task *task, Error *err);
