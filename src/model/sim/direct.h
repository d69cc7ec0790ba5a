/* The direct sampler: "the run with seed S". Every cell has its own uniform, so any draw can be
 * shown again, and a changed parameter is a what-if on the same dice. */
#pragma once

#include "model/sim/model.h"

/* Actions 1..model->steps into a new matrix. O(T L), at under a nanosecond a cell. */
bool direct_run(const Model *model, Matrix *run, Task *task, Error *err);

/* Another run of the same seed; number 0 is the one above. */
bool direct_run_numbered(const Model *model, int number, Matrix *run, Task *task, Error *err);
