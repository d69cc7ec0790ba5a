#include "model/sim/runs.h"

#include "model/sim/direct.h"
#include "model/sim/sparse.h"

#include <math.h>

typedef struct {
    const Model *model;
    const RunPlan *plan;
    RunReader reader;
    void *context;
    Sparse **samplers; /* [worker] */
} Batch;

static bool make_run(void *context, int number, int worker, Task *part, Error *err) {
    const Batch *batch = context;
    if (batch->plan->sampler == SAMPLER_DIRECT) {
        Matrix run;
        bool ok = direct_run_numbered(batch->model, number, &run, part, err) &&
                  batch->reader(batch->context, &run, number, worker, part, err);
        matrix_free(&run);
        return ok;
    }
    if (!batch->samplers[worker])
        batch->samplers[worker] = sparse_new(batch->model, batch->plan->start);
    const Matrix *run = sparse_run(batch->samplers[worker], number, part, err);
    return run && batch->reader(batch->context, run, number, worker, part, err);
}

bool runs_check_count(int runs, Error *err) {
    return (runs >= 1 && runs <= MAX_RUNS) ||
           FAIL_USAGE(err, "the runs must number from 1 to %d, not %d", MAX_RUNS, runs);
}

bool runs_for_each(const Model *model, const RunPlan *plan, const char *stage, RunReader reader,
                   void *context, Task *task, Error *err) {
    int workers = task_threads(task), asked = task ? task->threads : 1;
    Batch batch = {model, plan, reader, context, NEW(Sparse *, workers)};
    bool ok;
    if (plan->runs == 1) { /* then its own progress is the whole task's */
        task_stage(task, stage, 0);
        ok = make_run(&batch, 0, 0, task, err);
    } else {
        if (task)
            task->threads = (int)fmax(1, fmin(workers, memory_limit() / model->run_bytes));
        ok = task_parallel(task, stage, plan->runs, make_run, &batch, err);
        if (task)
            task->threads = asked;
    }
    for (int i = 0; i < workers; i++)
        sparse_free(batch.samplers[i]);
    free(batch.samplers);
    return ok;
}
