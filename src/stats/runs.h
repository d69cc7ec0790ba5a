/* Many runs of a model, shared among threads. */
#pragma once

#include "stats/ensemble.h"

/* Called once for each run, from any thread. `worker` < task_threads(). */
typedef bool (*RunReader)(void *context, const Matrix *run, int number, int worker, Task *part,
                          Error *err);

/* Makes the runs that `plan` asks for, on no more threads than memory has room for. */
bool runs_for_each(const Model *model, const EnsemblePlan *plan, const char *stage,
                   RunReader reader, void *context, Task *task, Error *err);

bool runs_check_count(int runs, Error *err);
