/* The data of the session's jobs; see run_jobs.h. */
#include "tui/state/run_jobs.h"

RunWork *run_work_new(Run *run) {
    RunWork *work = NEW(RunWork, 1);
    work->run = run;
    return work;
}

void run_work_release(void *data) {
    RunWork *work = data;
    run_release(work->run);
    run_release(work->earlier);
    free(work->fit);
    free(work);
}
