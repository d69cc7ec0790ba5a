/* The sums that a calibration is made of, and the two ways to them. */
#pragma once

#include "model/factors/cell_bins.h"
#include "model/sim/model.h"
#include "model/weights/feature_state.h"

/* Over the cells of one stratum and relation. */
typedef struct {
    double cells, shown, attachment; /* the last is the sum of q */
} CellSums;

typedef struct {
    CellSums of[STRATUM_COUNT][RELATION_COUNT];
} AllSums;

/* The real history, read up to one action. */
typedef struct {
    const Matrix *matrix;
    FeatureState state;
    CellBins bins;
} BinnedHistory;

void history_init(BinnedHistory *history, const Model *model);
void history_free(BinnedHistory *history);

/* Moves on to action t, and counts its reuses. */
void history_next(BinnedHistory *history, int t, AllSums *sums);

static inline CellSums *sums_of(AllSums *sums, const CellBins *bins, int k) {
    return &sums->of[bins->stratum[k]][bins->relations.of[k]];
}

static inline void add_cells(CellSums *into, double cells, double attachment) {
    into->cells += cells;
    into->attachment += attachment;
}

/* Cell by cell, the actions are split into this many ranges, however many threads there are. */
enum { CELL_RANGES = 4 };

bool sum_every_cell(const Model *model, AllSums sums[CELL_RANGES], Task *task, Error *err);

/* Whether a feature's P follows from its stratum and a sum that changes seldom, as this needs. */
bool strata_suffice(const Model *model);
bool sum_by_strata(const Model *model, AllSums *sums, Task *task, Error *err);
