/* Where a matrix's reuses fall among the bins: what a changed factor moves first. */
#pragma once

#include "base/task.h"
#include "model/data/matrix.h"
#include "model/data/teams.h"
#include "model/learned/terms.h"

typedef struct {
    double total;
    double in_bin[TERM_COUNT][MAX_BINS];
    double O_mean, used_once; /* NaN where undefined */
    int top_degree;
} ReuseCounts;

/* One pass of CellBins. */
bool reuse_counts(const Matrix *matrix, const Teams *teams, ReuseCounts *out, Task *task,
                  Error *err);

/* The share of the reuses in a bin, and if it is `open` in those after it; NaN with no reuse. */
double reuse_share(const ReuseCounts *counts, Term term, int bin, bool open);
