/* Long work: its progress, its cancelling and its threads. A Task may be NULL everywhere, which
 * means one thread and nobody watching. */
#pragma once

#include "base/error.h"

#include <stdatomic.h>
#include <stddef.h>

typedef struct Task Task;
struct Task {
    int threads;           /* 0 for one per processor that the process may use */
    atomic_bool cancelled; /* may be set from any thread or a signal handler */
    _Atomic(const char *) stage;
    atomic_llong done, total;        /* of this stage; total is 0 when unknown */
    void (*on_progress)(Task *task); /* optional; called from any working thread */
    const Task *parent;              /* cancelling it cancels this one */
};

/* Starts a stage. `stage` is a string literal such as "simulating". */
void task_stage(Task *task, const char *stage, long long total);

/* Counts `amount` as done. Fails with ERROR_CANCELLED once the task is cancelled. */
bool task_advance(Task *task, long long amount, Error *err);

/* The share of the stage that is done, or -1 when unknown. */
double task_fraction(const Task *task);

int task_threads(const Task *task);

/* One piece of a parallel loop. `worker` < task_threads() picks scratch space; `part` is a silent
 * task of one thread that is cancelled with the whole. */
typedef bool (*TaskPiece)(void *context, int index, int worker, Task *part, Error *err);

/* Runs pieces 0..count-1 as one stage. On failure, `err` is that of the lowest failing index, so
 * the outcome does not depend on the number of threads. */
bool task_parallel(Task *task, const char *stage, int count, TaskPiece piece, void *context,
                   Error *err);

/* The same, on no more threads than memory has room for, if each piece needs `piece_bytes`. */
bool task_parallel_sized(Task *task, const char *stage, int count, double piece_bytes,
                         TaskPiece piece, void *context, Error *err);
