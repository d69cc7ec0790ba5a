/* One weight scheme held against a dataset, and the schemes to compare. */
#pragma once

#include "stats/fit/column_test.h"
#include "stats/traits.h"

#define HELD_OUT_TRAIN 0.75 /* the share of the actions that the held-out log-loss is fitted on */

/* Above so many edges a hundred runs are a wait, and so many may do instead. */
enum { MANY_EDGES = 50000, FEWER_RUNS = 20 };

typedef struct {
    Fit fit;
    ColumnTests columns;
    Ensemble simulated; /* with no runs, there is only the fit and its columns */
    Match match;
    bool checked; /* whether the rest is filled */
    Traits traits;
    double logloss; /* NaN if the first actions are too few to fit */
} Comparison;

typedef struct {
    int runs;
    bool fewer_runs; /* on large data, stop at FEWER_RUNS if more would change no verdict */
    KStars kstars;
    bool bootstrap; /* refit the runs */
    bool checked;   /* measure their traits */
} ComparePlan;

/* Simulates out->fit. The caller fills that, its columns and the log-loss. */
bool compare_fit(const Network *data, const ComparePlan *plan, Comparison *out, Task *task,
                 Error *err);

typedef ARRAY(Spec) Specs;

/* The paper's: `flat`; `pub` and `col` if there are agents; `followers` if there are counts. */
Specs compare_default_schemes(const Network *data);

#define ALL_SCHEMES "all" /* what a user calls those below */

/* Every preset that the data supports, with its parameters marked `fit`. One that reads a column
 * comes once for each of the first attributes that suit it. Those with factors, the slowest, are
 * last. */
Specs compare_all_schemes(const Network *data);
