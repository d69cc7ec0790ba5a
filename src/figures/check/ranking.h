/* Weight schemes in order of AIC. A rank compares schemes, and never says that one fits. */
#pragma once

#include "render/table.h"
#include "stats/compare.h"

typedef struct {
    const char *name;         /* the scheme as it was asked for */
    const Comparison *result; /* NULL while there is none */
    const char *problem;      /* then why: an error, or "waiting" */
} Scheme;

/* The index of each row's scheme: by rising AIC, and ties as given. Those whose columns tell
 * nothing come after the others, and those with no result last. */
int *schemes_by_aic(const Scheme *schemes, int count);

/* A copy in that order, of which the first *done have a result. */
Scheme *schemes_ranked(const Scheme *schemes, int count, int *done);

/* NaN without a result. */
double scheme_aic(const Scheme *scheme);

/* A few words in place of its numbers. */
const char *scheme_why_missing(const Scheme *scheme);

/* Whether any result has traits and a held-out log-loss. */
bool schemes_are_checked(const Scheme *schemes, int count);

/* By custom, a smaller difference in AIC is no evidence for either model. */
#define AIC_CLEAR_GAP 2.0

/* Estimates, log-likelihood and AIC; or, if the results are checked, figure_checked_ranking(). */
Table figure_ranking(const Network *data, const Scheme *schemes, int count);

/* AIC, held-out log-loss and the worst trait. Its rows are in the order given. */
Table figure_checked_ranking(const Network *data, const Scheme *schemes, int count);

/* Every column that a scheme reads, against its shuffles; no rows if there is none. */
Table figure_scheme_columns(const Scheme *schemes, int count);

/* What that leaves out: the estimates, and every trait as a ratio of the runs to the data. */
Table figure_scheme_estimates(const Scheme *schemes, int count);
Table figure_scheme_traits(const Scheme *schemes, int count);
