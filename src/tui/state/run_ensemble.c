/* The ensemble of the current run, for its band and estimated means; see changes.h. */
#include "model/sim/direct.h"
#include "tui/state/changes.h"
#include "tui/state/context.h"
#include "tui/state/run_jobs.h"

/* A large run's ensemble goes only twice as far as it is needed. */
enum { LARGE_RUN_EDGES = 100000, LEAST_STEPS = 200 };

static bool run_ensemble(void *data, Task *task, Error *err) {
    RunWork *work = data;
    const Model *whole = work->run->model;
    Model *head = NULL;
    if (work->steps < whole->steps &&
        !(head = model_new(&whole->params, whole->data, work->steps, task, err)))
        return false;
    work->ensemble = NEW(Ensemble, 1);
    EnsemblePlan plan = {.runs = BAND_RUNS};
    bool ok = ensemble_run(head ? head : whole, &plan, work->ensemble, NULL, task, err);
    model_free(head);
    return ok;
}

/* The session's run may have been drawn further meanwhile, but has the same settings. */
static void ensemble_done(Explorer *explorer, void *data, const Error *err) {
    RunWork *work = data;
    Run *run = explorer->session.run;
    run->ensemble_refused = err != NULL;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    free(run->ensemble);
    run->ensemble = work->ensemble;
    work->ensemble = NULL;
}

const JobKind ensemble_job = {"100 runs", run_ensemble, ensemble_done, run_work_release, false};

void session_want_ensemble(Explorer *explorer, int last) {
    const Session *session = &explorer->session;
    const Jobs *jobs = &explorer->jobs;
    Run *run = session->run;
    if (!run || run->ensemble_refused || last > run->steps ||
        (run->ensemble && run->ensemble->t[run->ensemble->points - 1] >= last) ||
        jobs_running(jobs, &ensemble_job) || jobs_running(jobs, &preparing_job) ||
        jobs_running(jobs, &simulating_job))
        return;
    RunWork *work = run_work_new(run_hold(run));
    bool is_large = MAX(session->steps, run->steps) >= TREE_FROM_STEPS ||
                    run->matrix.edges[run->steps] >= LARGE_RUN_EDGES;
    work->steps = is_large ? (int)MIN(run->steps, MAX(2LL * last, LEAST_STEPS)) : run->steps;
    jobs_start(&explorer->jobs, &ensemble_job, work);
}

void session_stop_ensemble(Explorer *explorer) {
    jobs_stop(&explorer->jobs, &ensemble_job);
}
