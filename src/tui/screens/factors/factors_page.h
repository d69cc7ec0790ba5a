/* What the view of factors shows, and how it is worked out. */
#pragma once

#include "stats/degrees.h"
#include "stats/factors/reuse_counts.h"
#include "stats/fit/factor_fit.h"
#include "tui/state/explorer.h"

enum { HISTORY_REAL, HISTORY_BEFORE, HISTORY_NOW, HISTORY_COUNT };

/* The data, an earlier run and the present one, side by side. */
typedef struct {
    int steps; /* the actions counted */
    bool has[HISTORY_COUNT];
    Indicators traits[HISTORY_COUNT];
    DegreeCounts degrees[HISTORY_COUNT];
    size_t gained, lost; /* cells, between the two runs */
    int first_change;    /* the action, or 0 */
} RunEffect;

/* A row of the list is a term; or a pool's picks, or the spread, which have no bins. */
typedef struct {
    Pool pool; /* POOL_COUNT for the spread */
    Term term; /* TERM_COUNT for those two */
} FactorRow;

typedef struct {
    FactorRow item[POOL_COUNT * TERM_COUNT];
    int count;
} FactorRows;

/* The terms of a column come last, and only `with_column`. */
FactorRows factor_rows(const Family *family, bool with_column);
TermName factor_row_name(FactorRow row);

typedef struct {
    bool mixture;  /* the scheme on show: the model's own, if that has factors */
    List lists[2]; /* [mixture] */
    int bin;

    Run *unchanged; /* the last run that had the fit's own factors */
    Run *of_data;   /* the first run, through which the data is counted once */
    Fit level;      /* all factors 1, for a run without data */

    /* These are of the last update. */
    Spec asked; /* the terms that `fit` is for or will be, with every factor free */
    FactorRows rows;
    const Derived *fitting; /* with data */
    const Fit *fit;         /* NULL until the first is done */
    bool counted;           /* whether `effect` is there */
    RunEffect effect;
    ReuseCounts reuses[HISTORY_COUNT]; /* these take longer, and follow a moment later */
} FactorsPage;

FactorsPage *factors_page(Explorer *explorer);
void factors_update(Explorer *explorer);
void factors_release(void *state);

/* Whether the data can support the row; if not, why. */
bool factors_available(const Explorer *explorer, FactorRow row, Error *err);

/* Whether the page's fit is that of the terms asked for, and not yet the one before. */
bool factors_are_current(const FactorsPage *page);

/* The model's weights, complete, if they are of the scheme on show; otherwise the fit's, which must
 * be there. */
Spec factors_spec(Explorer *explorer);

/* The selected row; its selected bin, or 0 if it has none; and its parameter, or -1. */
FactorRow factors_row(const FactorsPage *page);
int factors_bin(const FactorsPage *page);
int factors_param(const FactorsPage *page);
