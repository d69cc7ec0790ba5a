/* What the view of factors shows, and how it is worked out. */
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

    Run *unchanged; /* the last run that had the fit's own factors */
    Run *of_data;   /* the first run, through which the data is counted once */
    Fit level;      /* all factors 1, for a run without data */

    /* These are of the last update. */
    Spec asked;             /* the terms that `fit` is for or will be, with every factor free */
    const Derived *fitting; /* with data */
    const Fit *fit;         /* NULL until the first is done */
    bool counted;           /* whether `effect` is there */
    RunEffect effect;
} FactorsPage;

FactorsPage *factors_page(Explorer *explorer);
void factors_update(Explorer *explorer);
void factors_release(void *state);

/* The terms that the data can support, and those of them that are switched on. */
TermSet factors_available(Explorer *explorer);
TermSet factors_terms(Explorer *explorer);

/* The model's weights, complete, if they are `learned`; otherwise the fit's, which must be there.
 */
Spec factors_spec(Explorer *explorer);

/* The selected term, and its selected bin. */
Term factors_term(const FactorsPage *page);
int factors_bin(const FactorsPage *page);
