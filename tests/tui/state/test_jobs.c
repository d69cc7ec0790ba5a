/* Quitting while a background job is at work. */
#include "support/semaphore.h"
#include "support/support.h"
#include "tui/state/jobs.h"

static Semaphore let_go = SEMAPHORE_AT_ZERO, woken = SEMAPHORE_AT_ZERO;

typedef struct {
    bool finished, released;
} Fate;

static void wake(void) {
    semaphore_post(&woken);
}

static bool return_at_once(void *data, Task *task, Error *err) {
    (void)data;
    return task_advance(task, 0, err);
}

static bool wait_to_be_let_go(void *data, Task *task, Error *err) {
    semaphore_wait(&let_go);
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
    Jobs jobs = {.wake = wake};
    jobs_start(&jobs, &quick, &of_quick);
    semaphore_wait(&woken);
    jobs_start(&jobs, &stuck, &of_stuck);
    jobs_close(&jobs);
    semaphore_post(&let_go);
    semaphore_wait(&woken);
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
