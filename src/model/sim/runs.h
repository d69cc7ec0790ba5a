/* Many runs of a model, shared among threads. */
#pragma once

#include "model/sim/sparse.h"

enum { MAX_RUNS = 1000000 };

typedef struct {
    int runs;
    bool by_cell; /* by params.sampler, so that run 0 is "the run with seed S"; otherwise sparse */
    int start;    /* T*: real rows that every run keeps; needs data and the sparse sampler */
} RunPlan;

/* Called once for each run, from any thread. `worker` < task_threads(). */
typedef bool (*RunReader)(void *context, const Matrix *run, int number, int worker, Task *part,
                          Error *err);

/* Makes the runs that `plan` asks for, on no more threads than memory has room for. */
bool runs_for_each(const Model *model, const RunPlan *plan, const char *stage, RunReader reader,
                   void *context, Task *task, Error *err);

/* The same for sparse runs that have no features but the cohort's. */
bool runs_of_cohort(const Model *model, Cohort cohort, int runs, const char *stage,
                    RunReader reader, void *context, Task *task, Error *err);

bool runs_check_count(int runs, Error *err);
