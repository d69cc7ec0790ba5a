/* What the fit of a scheme with factors gives besides its parameters' values. */
#pragma once

#include "model/scheme/spec.h"

typedef enum {
    EFFECT_UNTESTED,
    EFFECT_UNCLEAR,
    EFFECT_FOUND,
    EFFECT_FROM_TIES, /* clear, but it does not survive reshuffling tied dates */
    EFFECT_FROM_TIME  /* a column's: clear, but not against itself shuffled among nearby actions */
} Effect;

typedef struct {
    int bins;            /* up to the last seen in the data; 0 for a term that is left out */
    double first_reuses; /* in its first bin */
    double lost;         /* the log-likelihood lost without the term; NaN unless it was ranked */

    Effect effect;
    double p;      /* of the term as a whole, allowing for the number of terms */
    int bin, base; /* the two bins that differ most clearly */
} TermEstimates;

typedef struct {
    bool filled; /* it is in use, and has an item at some action */
    double share, low, high;
    PoolSet confused; /* the later pools that the data cannot tell it from */
    TermEstimates term[TERM_COUNT];
} PoolEstimates;

typedef struct {
    PoolEstimates pool[POOL_COUNT];
    double error[MAX_SCHEME_PARAMS];  /* the standard error of its logarithm; 0 unless fitted */
    double reuses[MAX_SCHEME_PARAMS]; /* due to a factor's bin, or to the pool of `picks` */
    double spread_low, spread_high;
    double penalty; /* half the sum of squared differences between neighbouring log factors */
    double all_reuses;
    BinLabel groups[COLUMN_BINS];

    /* Where dates are tied: the parameter that reshuffling moves most, if one moves beyond its
     * interval, and to what. Otherwise `moved_to` is 0. */
    int moved;
    double moved_to;
} FactorEstimates;
