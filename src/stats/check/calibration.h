/* Calibration: for each bin of each cell term, the reuses that a dataset shows against the sum of
 * P_t(k) on its own history. */
#pragma once

#include "model/factors/terms.h"
#include "model/sim/model.h"

typedef struct {
    int bins; /* up to the last that holds a cell */
    double observed[MAX_BINS], expected[MAX_BINS];
} TermCalibration;

typedef struct {
    TermCalibration term[CELL_TERMS];
} Calibration;

/* Of the model's data. Drawn weights are those of the run with the model's seed. The time is in
 * proportion to the edges times ln T, the changes of weight, and the cells with `own` or `circle`;
 * or to all cells, under feature_factor_by_cell() and `mixture`. */
bool calibrate(const Model *model, Calibration *out, Task *task, Error *err);
