/* The session's background jobs, shared among the files behind changes.h. */
#pragma once

#include "tui/state/jobs.h"
#include "tui/state/run.h"

/* The data of every one. */
typedef struct {
    Run *run;
    CachePolicy cache;
    Run *earlier; /* the run that it replays, or that a longer one is to replace */
    int steps;    /* to recover from */
    Fit *fit;
} RunWork;

/* Takes over one hold of `run`. */
RunWork *run_work_new(Run *run);
void run_work_release(void *data);

extern const JobKind preparing_job, simulating_job, extending_job, looking_ahead_job, baseline_job;
extern const JobKind recovering_job;
