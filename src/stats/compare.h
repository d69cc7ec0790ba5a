/* One weight scheme held against a dataset, and the schemes to compare. */
#pragma once

#include "stats/fit/fit.h"
#include "stats/traits.h"

#define HELD_OUT_TRAIN 0.75 /* the share of the actions that the held-out log-loss is fitted on */

typedef struct {
    Fit fit;
    Ensemble simulated;
    Match match;
    bool checked; /* whether the rest is filled */
    Traits traits;
    double logloss; /* NaN if the first actions are too few to fit */
} Comparison;

typedef struct {
    int runs;
    KStars kstars;
    bool bootstrap; /* refit the runs */
    bool checked;   /* measure their traits, and the held-out log-loss */
} ComparePlan;

/* Fits, then simulates. */
bool compare_scheme(const Network *data, const Params *given, const ComparePlan *plan,
                    Comparison *out, Task *task, Error *err);

typedef ARRAY(Spec) Specs;

/* The paper's: `flat`; `pub` and `col` if there are agents; `followers` if there are counts. */
Specs compare_default_schemes(const Network *data);

#define ALL_SCHEMES "all" /* what a user calls those below */

/* Every preset that the data supports, with its parameters marked `fit`. One that reads a column
 * comes once for each of the first attributes that suit it. Those with factors, the slowest, are
 * last. */
Specs compare_all_schemes(const Network *data);
