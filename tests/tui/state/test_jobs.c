/* Quitting while a background job is at work. */
#include "support/support.h"
#include "tui/state/jobs.h"

#include <semaphore.h>

static sem_t let_go, woken;

typedef struct {
    bool finished, released;
} Fate;

static void wake(void) {
    sem_post(&woken);
}

static bool return_at_once(void *data, Task *task, Error *err) {
    (void)data;
    return task_advance(task, 0, err);
}

static bool wait_to_be_let_go(void *data, Task *task, Error *err) {
    sem_wait(&let_go);
    return return_at_once(data, task, err);
}

static void finish(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    (void)err;
    ((Fate *)data)->finished = true;
}

static void release(void *data) {
    ((Fate *)data)->released = true;
}

/* The sanitizers also judge this one: the late job must leak neither its thread nor its memory. */
static void closing_leaves_a_stuck_job_its_data(void **state) {
    (void)state;
    static const JobKind quick = {"", return_at_once, finish, release, false};
    static const JobKind stuck = {"", wait_to_be_let_go, finish, release, false};
    static Fate of_quick, of_stuck;
    sem_init(&let_go, 0, 0);
    sem_init(&woken, 0, 0);
    Jobs jobs = {.wake = wake};
    jobs_start(&jobs, &quick, &of_quick);
    sem_wait(&woken);
    jobs_start(&jobs, &stuck, &of_stuck);
    jobs_close(&jobs);
    sem_post(&let_go);
    sem_wait(&woken);
    assert_true(of_quick.released);
    assert_false(of_stuck.released);
    assert_false(of_quick.finished || of_stuck.finished);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closing_leaves_a_stuck_job_its_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
