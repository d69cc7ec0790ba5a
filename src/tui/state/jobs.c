/* Background jobs; see jobs.h. */
#include "tui/state/jobs.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <time.h>

enum {
    MAX_THREADS_OF_A_KIND = 2, /* so that a held key cannot pile up cancelled work */
    CLOSE_WAIT_MS = 3000
};

struct Job {
    const JobKind *kind;
    void *data;
    void (*wake)(void);
    Task task;
    pthread_t thread;
    bool started, wanted;
    atomic_bool ended;
    bool ok;
    Error err;
};

static void *run(void *argument) {
    Job *job = argument;
    void (*wake)(void) = job->wake;
    job->ok = job->kind->work(job->data, &job->task, &job->err);
    job->ended = true;
    wake();
    return NULL;
}

/* Signals from outside are left to the main thread. */
static void launch(Job *job) {
    static const int outside[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT, SIGWINCH};
    sigset_t blocked, before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT(outside); i++)
        sigaddset(&blocked, outside[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    int problem = pthread_create(&job->thread, NULL, run, job);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    job->started = !problem;
    if (problem) {
        error_set(&job->err, ERROR_FAILED, "cannot start a thread: %s", strerror(problem));
        job->ended = true;
        job->wake();
    }
}

static void launch_waiting(Jobs *jobs) {
    for (size_t i = 0; !jobs->held && i < jobs->list.count; i++) {
        Job *job = jobs->list.items[i];
        if (job->started || job->ended)
            continue;
        int alive = 0;
        for (size_t j = 0; j < jobs->list.count; j++)
            alive += jobs->list.items[j]->kind == job->kind && jobs->list.items[j]->started;
        if (alive < MAX_THREADS_OF_A_KIND)
            launch(job);
    }
}

static Job *find(const Jobs *jobs, const JobKind *kind) {
    for (size_t i = 0; i < jobs->list.count; i++)
        if (jobs->list.items[i]->wanted && jobs->list.items[i]->kind == kind)
            return jobs->list.items[i];
    return NULL;
}

static void abandon(Job *job) {
    job->wanted = false;
    job->task.cancelled = true;
    if (!job->started)
        job->ended = true;
}

void jobs_stop(Jobs *jobs, const JobKind *kind) {
    Job *job = find(jobs, kind);
    if (job)
        abandon(job);
}

void jobs_start(Jobs *jobs, const JobKind *kind, void *data) {
    jobs_stop(jobs, kind);
    Job *job = NEW(Job, 1);
    job->kind = kind;
    job->data = data;
    job->wake = jobs->wake;
    job->task.threads = jobs->threads;
    job->wanted = true;
    ARRAY_PUSH(jobs->list, job);
    launch_waiting(jobs);
}

bool jobs_running(const Jobs *jobs, const JobKind *kind) {
    return find(jobs, kind) != NULL;
}

static Job *newest_shown(const Jobs *jobs) {
    for (size_t i = jobs->list.count; i-- > 0;)
        if (jobs->list.items[i]->wanted && !jobs->list.items[i]->kind->silent)
            return jobs->list.items[i];
    return NULL;
}

bool jobs_busy(const Jobs *jobs) {
    return newest_shown(jobs) != NULL;
}

bool jobs_progress(const Jobs *jobs, const char **label, const char **stage, double *fraction) {
    const Job *job = newest_shown(jobs);
    if (!job)
        return false;
    *label = job->kind->label;
    *stage = job->task.stage;
    *fraction = task_fraction(&job->task);
    return true;
}

bool jobs_cancel(Jobs *jobs, Explorer *explorer) {
    static const Error cancelled = {.kind = ERROR_CANCELLED, .message = "cancelled"};
    bool any = false;
    for (size_t i = jobs->list.count; i-- > 0;) {
        Job *job = jobs->list.items[i];
        if (!job->wanted || job->kind->silent)
            continue;
        abandon(job);
        job->kind->finish(explorer, job->data, &cancelled);
        any = true;
    }
    return any;
}

bool jobs_collect(Jobs *jobs, Explorer *explorer) {
    bool any = false;
    for (size_t i = 0; i < jobs->list.count;) {
        Job *job = jobs->list.items[i];
        if (!job->ended) {
            i++;
            continue;
        }
        jobs->list.count--;
        memmove(jobs->list.items + i, jobs->list.items + i + 1,
                (jobs->list.count - i) * sizeof(Job *));
        if (job->started)
            pthread_join(job->thread, NULL);
        if (job->wanted)
            job->kind->finish(explorer, job->data, job->ok ? NULL : &job->err);
        job->kind->release(job->data);
        free(job);
        any = true;
    }
    launch_waiting(jobs);
    return any;
}

/* Its thread may go on, or end, at any moment until the program does, so its data must stay. */
static void leave_running(Job *job) {
    static ARRAY(Job *) left;
    if (job->started)
        pthread_detach(job->thread);
    ARRAY_PUSH(left, job);
}

void jobs_close(Jobs *jobs) {
    for (size_t i = 0; i < jobs->list.count; i++)
        abandon(jobs->list.items[i]);
    for (int waited = 0; jobs->list.count && waited < CLOSE_WAIT_MS; waited++)
        if (!jobs_collect(jobs, NULL))
            nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    for (size_t i = 0; i < jobs->list.count; i++)
        leave_running(jobs->list.items[i]);
    ARRAY_FREE(jobs->list);
}
