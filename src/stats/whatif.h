/* How two runs with the same seed and sampler differ. Features are matched by identity, their
 * birth and their rank among those born then, since a change of alpha or beta renumbers them. */
#pragma once

#include "model/sim/model.h"

enum { BEFORE, AFTER };

/* A model and its run, or the first rows of that. */
typedef struct {
    const Model *model;
    const Matrix *run;
} Variant;

/* A cell that one run shows and the other does not. */
typedef struct {
    int action;
    int feature[2]; /* its number in each run, or -1 */
} ChangedCell;

/* The first cell to differ. Either run shows it when u < p, unless it is forced. For a birth, which
 * is a feature that only one run has, p is the chance of that many new features or more. */
typedef struct {
    ChangedCell cell; /* action 0 if the runs are the same */
    bool birth;
    double u, p[2];
    bool shown[2], forced[2];
} FirstDifference;

typedef struct {
    int steps; /* those that both runs have */
    FirstDifference first;
    size_t *gained,
        *lost;    /* [t]: the cells up to action t that only AFTER, or only BEFORE, shows */
    int features; /* that have such a cell */
    Indicators indicators[2];
} Difference;

/* O(edges). */
bool difference_compute(const Variant variants[2], Difference *out, Task *task, Error *err);
void difference_free(Difference *difference); /* also takes a zeroed one */

static inline size_t difference_cells(const Difference *difference, int t) {
    return difference->gained[t] + difference->lost[t];
}

/* Each feature of `from` as numbered in `to`, or -1; the caller frees it. O(features). */
int *features_matched(const Matrix *from, const Matrix *to);

/* The cells of action t that differ, oldest feature first: appends them to `gained` and `lost`.
 * `matched` is features_matched() each way: [BEFORE] from the run before. O(row). */
typedef ARRAY(ChangedCell) ChangedCells;
void difference_row(const Matrix *before, const Matrix *after, int *const matched[2], int t,
                    ChangedCells *gained, ChangedCells *lost);

/* Sets what `change` names: "delta=0.1", "eta=2", any other parameter of the scheme, or
 * "weights=SPEC". Fails with ERROR_USAGE. */
bool whatif_set(Params *params, const char *change, Error *err);
