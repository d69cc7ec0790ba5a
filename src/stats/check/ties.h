/* Tied dates. The model needs an order, and among actions of one date the file's is arbitrary. */
#pragma once

#include "stats/check/calibration.h"
#include "stats/fit/fit.h"

typedef struct {
    double share; /* of the actions that have another's date; NaN if no action has a date */
    int largest;  /* the most actions on one date */
    int shuffles; /* 0 without ties */
    double low[MAX_PARAMS], high[MAX_PARAMS]; /* of each estimate over the shuffles, or NaN */
    bool calibrated;
    Calibration calibration; /* of the first shuffle, with its own fit */
} Ties;

/* Whether action t has the date of action t - 1. */
bool is_tied_to_previous(const Network *data, int t);

/* The share of the actions that have another's date; NaN if no action has a date. */
double ties_share(const Network *data);

/* Fills the matrix and teams of `out`, which the caller frees: those of `data`, with each date's
 * actions in a random order. */
void network_shuffle_ties(const Network *data, uint64_t seed, Network *out);

/* Refits what `fit` estimated, with each date's actions in a random order, a few times. */
bool ties_measure(const Network *data, const Fit *fit, Ties *out, Task *task, Error *err);

/* The estimate that the shuffles move by the largest factor, for `place` 0, or by the next largest;
 * or NO_PARAM. It is not delta or one at an end of its range, which are too often near 0 for that.
 */
Param ties_most_moved(const Ties *ties, const Fit *fit, int place);
