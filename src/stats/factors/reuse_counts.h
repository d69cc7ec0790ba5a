/* Where a matrix's reuses fall among the pools and bins: what a changed factor moves first. */
#pragma once

#include "base/task.h"
#include "model/scheme/spec.h"

typedef struct {
    double total;
    double in_pool[POOL_COUNT], in_bin[POOL_COUNT][TERM_COUNT][MAX_BINS];
} ReuseCounts;

/* A reuse is split among its items by their weights under `factors`, which must be `family`'s. One
 * pass of its history. */
bool reuse_counts(const Family *family, const PickDesign *design, const Factors *factors,
                  const Matrix *matrix, ReuseCounts *out, Task *task, Error *err);

/* The share of all reuses that is in a bin, and if it is `open` in those after it; NaN with no
 * reuse. */
double reuse_share(const ReuseCounts *counts, Pool pool, Term term, int bin, bool open);
