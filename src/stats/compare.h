/* One weight scheme held against a dataset. */
#pragma once

#include "stats/ensemble.h"
#include "stats/fit/fit.h"

typedef struct {
    Fit fit;
    Ensemble simulated;
    Match match;
} Comparison;

/* Fits, then simulates `runs` runs; with `bootstrap`, refits them too. */
bool compare_scheme(const Network *data, const Params *given, int runs, const KStars *kstars,
                    bool bootstrap, Comparison *out, Task *task, Error *err);

enum { MAX_DEFAULT_SCHEMES = 4 };

/* `flat`; `pub` and `col` if there are agents; `followers` if there are counts. Returns how many.
 */
int compare_default_schemes(const Network *data, Spec specs[MAX_DEFAULT_SCHEMES]);
