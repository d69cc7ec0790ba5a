/* A dataset's traits against those of a model's runs. With much data nearly every trait lies
 * outside the runs' band, so a trait is missed only if the gap is also large. */
#pragma once

#include "stats/ensemble.h"

#define TRAIT_TOLERANCE 0.1 /* of the runs' mean, as a share of the data's value */

typedef struct {
    Indicators real, mean, low, high; /* `low` to `high` holds the central 95% of the runs */
} Traits;

/* The ensemble must have measured those SHOWN_AS_TRAIT. */
Traits traits_of(const Network *data, const Ensemble *runs);

typedef enum {
    TRAIT_UNTESTED, /* undefined, or the same in the data and in every run */
    TRAIT_IN_BAND,
    TRAIT_CLOSE,     /* outside the band, but within the tolerance */
    TRAIT_NEAR_BAND, /* outside both, but no further than chance takes one of so many traits */
    TRAIT_MISSED
} TraitStatus;

TraitStatus trait_status(const Traits *traits, Indicator trait);

/* Whether the runs have features that are used once and the data has none, as after a filter. */
bool traits_lack_single_uses(const Traits *traits);

/* The tested traits: the missed ones, then the others, each by falling |ln(mean / real)|. A lack of
 * single uses comes last, since every scheme misses it. */
typedef struct {
    int count, missed;
    Indicator trait[MAX_INDICATORS];
} TraitOrder;

TraitOrder traits_worst_first(const Traits *traits);

/* Whether a trait is missed that other weights might match. */
bool traits_ask_for_weights(const Traits *traits);
