/* Background jobs. Everything here is called on the main thread; only `work` runs on
 * another. */
#pragma once

#include "base/memory.h"
#include "base/task.h"

typedef struct Explorer Explorer;

/* At most one job of a kind is wanted at a time. A job owns its `data`, which must hold all that
 * `work` reads: copy settings into it, and hold the source with dataset_hold(). */
typedef struct {
    const char *label; /* shown with its progress: "comparing" */
    bool (*work)(void *data, Task *task, Error *err);
    /* `err` is NULL after success, and ERROR_CANCELLED at once after Esc: `work` may then still be
     * running, so leave alone what it writes. Not called for a job that was replaced or stopped.
     * It may start the next job. */
    void (*finish)(Explorer *explorer, void *data, const Error *err);
    void (*release)(void *data); /* once `work` has returned */
    bool silent;                 /* work ahead of the user: no progress, and Esc passes it by */
} JobKind;

typedef struct Job Job;

typedef struct {
    ARRAY(Job *) list;
    int threads;        /* of each job's Task */
    void (*wake)(void); /* called from a job's thread as it ends */
    bool held;          /* no job is started meanwhile: for tests */
} Jobs;

/* Replaces any job of that kind. Never waits. */
void jobs_start(Jobs *jobs, const JobKind *kind, void *data);

void jobs_stop(Jobs *jobs, const JobKind *kind);
bool jobs_running(const Jobs *jobs, const JobKind *kind);

/* Whether any job is wanted and not silent. */
bool jobs_busy(const Jobs *jobs);

/* The stage and share done (or -1) of the newest such job. */
bool jobs_progress(const Jobs *jobs, const char **label, const char **stage, double *fraction);

/* What Esc does. Returns whether there was anything to cancel. */
bool jobs_cancel(Jobs *jobs, Explorer *explorer);

/* Finishes the jobs that have ended. Returns whether there were any. */
bool jobs_collect(Jobs *jobs, Explorer *explorer);

/* Stops every job and waits a few seconds for it. One that is slower, or stuck as on a silent pipe,
 * is left to the end of the program and never released. */
void jobs_close(Jobs *jobs);
