/* What the Factors page shows, and the jobs that bring it up to date. */
#pragma once

#include "stats/degrees.h"
#include "stats/fit/learned_fit.h"
#include "stats/learned/reuse_counts.h"
#include "tui/state/explorer.h"

enum { HISTORY_REAL, HISTORY_BEFORE, HISTORY_NOW, HISTORY_COUNT };

/* The data, an earlier run and the present one, side by side. */
typedef struct {
    int steps; /* the actions counted */
    bool has[HISTORY_COUNT];
    ReuseCounts reuses[HISTORY_COUNT];
    DegreeCounts degrees[HISTORY_COUNT];
    size_t gained, lost; /* cells, between the two runs */
    int first_change;    /* the action, or 0 */
} RunEffect;

typedef struct {
    List list; /* the terms */
    int bin;

    Spec asked;    /* the terms that `fit` is for or will be, with every factor free */
    bool fitting;  /* it has been asked for */
    Fit *fit;      /* without data, all factors 1; NULL until the first is done */
    Error problem; /* why there is none */

    Run *unchanged;    /* the last run that had the fit's own factors */
    Run *before, *now; /* those that `effect` is for or will be */
    int steps;         /* likewise */
    RunEffect *effect; /* or NULL */
} FactorsPage;

FactorsPage *factors_page(Explorer *explorer);
void factors_update(Explorer *explorer);
void factors_release(Explorer *explorer, void *state);

/* The terms that the data can support, and those of them that are switched on. */
TermSet factors_available(Explorer *explorer);
TermSet factors_terms(Explorer *explorer);

/* The model's weights, complete, if they are `learned`; otherwise the fit's, which must be there.
 */
Spec factors_spec(Explorer *explorer);

/* The selected term, and its selected bin. */
Term factors_term(const FactorsPage *page);
int factors_bin(const FactorsPage *page);
