#include "base/task.h"

#include "base/memory.h"
#include "base/resources.h"

#include <pthread.h>

void task_stage(Task *task, const char *stage, long long total) {
    if (!task)
        return;
    task->done = 0;
    task->total = total;
    task->stage = stage;
}

bool task_advance(Task *task, long long amount, Error *err) {
    if (!task)
        return true;
    for (const Task *level = task; level; level = level->parent) {
        if (level->cancelled) {
            error_set(err, ERROR_CANCELLED, "cancelled");
            return false;
        }
    }
    task->done += amount;
    if (task->on_progress)
        task->on_progress(task);
    return true;
}

double task_fraction(const Task *task) {
    long long total = task ? task->total : 0;
    if (total <= 0)
        return -1;
    long long done = task->done;
    return (double)MIN(done, total) / (double)total;
}

int task_threads(const Task *task) {
    if (!task)
        return 1;
    return task->threads > 0 ? task->threads : (int)resources_available().processors;
}

typedef struct {
    Task *task;
    TaskPiece piece;
    void *context;
    int count;
    atomic_int next;
    atomic_bool failed;
} Loop;

typedef struct {
    Loop *loop;
    int number;
    int failed_at; /* loop->count if it has not failed */
    Error err;
    pthread_t thread;
} Worker;

static void *work(void *argument) {
    Worker *worker = argument;
    Loop *loop = worker->loop;
    while (!loop->failed) {
        int index = loop->next++;
        if (index >= loop->count)
            break;
        Task part = {.threads = 1, .parent = loop->task};
        if (!loop->piece(loop->context, index, worker->number, &part, &worker->err) ||
            !task_advance(loop->task, 1, &worker->err)) {
            worker->failed_at = index;
            loop->failed = true;
        }
    }
    return NULL;
}

bool task_parallel_sized(Task *task, const char *stage, int count, double piece_bytes,
                         TaskPiece piece, void *context, Error *err) {
    task_stage(task, stage, count);
    Loop loop = {.task = task, .piece = piece, .context = context, .count = count};
    int wanted = task_threads(task);
    if (piece_bytes > 0 && wanted * piece_bytes > memory_limit())
        wanted = (int)(memory_limit() / piece_bytes);
    wanted = CLAMP(count, 1, wanted);
    Worker *workers = NEW(Worker, wanted);
    for (int i = 0; i < wanted; i++)
        workers[i] = (Worker){.loop = &loop, .number = i, .failed_at = count};

    int started = 1; /* the caller is worker 0; a thread that cannot start leaves it more to do */
    while (started < wanted &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(&workers[0]);

    const Worker *first = &workers[0];
    for (int i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
        if (workers[i].failed_at < first->failed_at)
            first = &workers[i];
    }
    if (loop.failed)
        *err = first->err;
    free(workers);
    return !loop.failed;
}

bool task_parallel(Task *task, const char *stage, int count, TaskPiece piece, void *context,
                   Error *err) {
    return task_parallel_sized(task, stage, count, 0, piece, context, err);
}
