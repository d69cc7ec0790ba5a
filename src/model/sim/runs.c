/* Shares the runs of an ensemble among threads. */
#include "model/sim/runs.h"

#include "model/sim/direct.h"
#include "model/sim/pick_sampler.h"
#include "model/sim/sparse.h"

typedef struct {
    const Model *model;
    const RunPlan *plan;
    RunReader reader;
    void *context;
    Sparse **samplers; /* [worker] */
    Cohort cohort;
} Batch;

static bool make_run(void *context, int number, int worker, Task *part, Error *err) {
    const Batch *batch = context;
    bool direct = batch->plan->by_cell;
    if (direct || batch->model->weights->family->sampler) {
        Matrix run;
        bool ok = (direct ? direct_run_numbered(batch->model, number, &run, part, err)
                          : pick_sample(batch->model, batch->plan->start, number,
                                        batch->plan->runs == 1, &run, part, err)) &&
                  batch->reader(batch->context, &run, number, worker, part, err);
        matrix_free(&run);
        return ok;
    }
    if (!batch->samplers[worker]) {
        batch->samplers[worker] = sparse_new(batch->model, batch->plan->start);
        sparse_set_cohort(batch->samplers[worker], batch->cohort);
    }
    const Matrix *run = sparse_run(batch->samplers[worker], number, part, err);
    return run && batch->reader(batch->context, run, number, worker, part, err);
}

bool runs_check_count(int runs, Error *err) {
    return (runs >= 1 && runs <= MAX_RUNS) ||
           FAIL_USAGE(err, "the runs must number from 1 to %d, not %d", MAX_RUNS, runs);
}

static bool run_batch(Batch batch, const char *stage, Task *task, Error *err) {
    const Model *model = batch.model;
    const RunPlan *plan = batch.plan;
    int workers = task_threads(task);
    batch.samplers = NEW(Sparse *, workers);
    bool ok;
    if (plan->runs == 1) { /* then its own progress is the whole task's */
        task_stage(task, stage, 0);
        ok = make_run(&batch, 0, 0, task, err);
    } else {
        ok = task_parallel_sized(task, stage, plan->runs, model->run_bytes, make_run, &batch, err);
    }
    for (int i = 0; i < workers; i++)
        sparse_free(batch.samplers[i]);
    free(batch.samplers);
    return ok;
}

bool runs_for_each(const Model *model, const RunPlan *plan, const char *stage, RunReader reader,
                   void *context, Task *task, Error *err) {
    return run_batch((Batch){model, plan, reader, .context = context}, stage, task, err);
}

bool runs_of_cohort(const Model *model, Cohort cohort, int runs, const char *stage,
                    RunReader reader, void *context, Task *task, Error *err) {
    RunPlan plan = {.runs = runs};
    return run_batch((Batch){model, &plan, reader, context, .cohort = cohort}, stage, task, err);
}
