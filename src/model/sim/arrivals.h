/* The new features of the run with seed S. They depend on alpha, beta and the seed alone, and they
 * decide which cells the run has, and so which can be forced. */
#pragma once

#include "model/scheme/params.h"

/* L_t for t = 0..steps in run `number`; the caller frees it. O(steps). */
int *arrivals_draw(const Params *params, int number, int steps);

/* From such counts, which reach the feature's birth by action `last`. O(log last). */
Identity arrivals_identity(const int *features, int last, int feature);

/* The feature of that identity, or -1 if the run has none. */
static inline int arrivals_feature(const int *features, Identity identity) {
    int feature = features[identity.birth - 1] + identity.rank;
    return feature < features[identity.birth] ? feature : -1;
}

/* Whether every flip up to action `last` is of an old feature. Fails with ERROR_USAGE. */
bool arrivals_check_flips(const int *features, int last, const Flips *flips, Error *err);

/* Whether every flip is of a cell that a run of `steps` actions has. Fails with ERROR_USAGE. */
bool flips_check(const Params *params, int steps, Error *err);

/* After a change of alpha, beta or the seed: takes to->flips as numbered in the run of `from`, and
 * gives them the numbers that the same features have in the run of `to`. A flip of a feature that
 * `to` lacks is dropped, and then it fails with ERROR_USAGE, naming it. */
bool flips_follow(const Params *from, Params *to, Error *err);
