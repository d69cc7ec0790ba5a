/* The sparse sampler: the same law as the direct one, in time proportional to the edges.
 *
 * While a feature is not shown, its P_t(k) stays under a bound that only falls with t. So its next
 * candidate action is one geometric skip away, and is noted in a calendar. When that action comes,
 * the candidate is taken with probability P_t(k) / bound. Where source weights change, that test
 * uses the weight of one of the feature's edges, picked at random, in place of their mean. */
#pragma once

#include "model/sim/model.h"

/* One thread's workspace, good for any number of runs. */
typedef struct Sparse Sparse;

/* The first `start` rows of every run are those of the model's data. */
Sparse *sparse_new(const Model *model, int start);
void sparse_free(Sparse *sparse);

/* Features that are all born at one action. With a size, they are the only ones of each run. */
typedef struct {
    int born, size;
} Cohort;

void sparse_set_cohort(Sparse *sparse, Cohort cohort);

/* Run `number` of the seed. The matrix lasts until the next run. */
const Matrix *sparse_run(Sparse *sparse, int number, Task *task, Error *err);
