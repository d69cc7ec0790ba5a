/* Control groups, from folders made here, and the threads that follow from the limits. */
#include "support/support.h"

#include "base/resources.h"
#include "base/task.h"

#include <sched.h>
#include <sys/stat.h>

static void make_folders(const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_int_equal(mkdir(scratch_path(names[i]), 0700), 0);
}

static void version_2_takes_the_tightest_ancestor(void **state) {
    (void)state;
    const char *const folders[] = {"v2", "v2/a", "v2/a/b:c"};
    make_folders(folders, COUNT(folders));
    scratch_file("v2/a/b:c/memory.max", "max\n");
    scratch_file("v2/a/b:c/cpu.max", "max 100000\n");
    const char *membership = scratch_file("in-v2", "0::/a/b:c\n");
    Resources limits = resources_of_cgroups(membership, scratch_path("v2"));
    assert_true(isinf(limits.bytes) && isinf(limits.processors));

    scratch_file("v2/a/memory.max", "536870912\n");
    scratch_file("v2/memory.max", "1073741824\n");
    scratch_file("v2/a/b:c/cpu.max", "150000 100000\n");
    limits = resources_of_cgroups(membership, scratch_path("v2"));
    assert_true(limits.bytes == 536870912 && limits.processors == 1.5);
}

static void version_1_in_a_container_has_its_group_at_the_mount(void **state) {
    (void)state;
    const char *const folders[] = {"v1", "v1/memory", "v1/cpu,cpuacct"};
    make_folders(folders, COUNT(folders));
    scratch_file("v1/memory/memory.limit_in_bytes", "268435456\n");
    scratch_file("v1/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    scratch_file("v1/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    const char *membership =
        scratch_file("in-v1", "9:memory:/box/1f\n4:cpu,cpuacct:/box/1f\nnonsense\n1:name=x:/\n");
    Resources limits = resources_of_cgroups(membership, scratch_path("v1"));
    assert_true(limits.bytes == 268435456 && isinf(limits.processors));
    scratch_file("v1/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    assert_true(resources_of_cgroups(membership, scratch_path("v1")).processors == 3);
    assert_true(isinf(resources_of_cgroups(scratch_path("none"), scratch_path("v1")).bytes));
}

/* The limits are read once, so this comes before any other use of them. */
static void threads_follow_the_affinity(void **state) {
    (void)state;
#ifdef CPU_COUNT
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(task_threads(&(Task){0}), 1);
    assert_int_equal(task_threads(&(Task){.threads = 3}), 3);
#else
    skip();
#endif
}

/* Each piece waits until the last worker that is due has begun. */
typedef struct {
    int expected;
    atomic_int highest;
} Workers;

static bool note_worker(void *context, int index, int worker, Task *part, Error *err) {
    (void)index, (void)part, (void)err;
    Workers *workers = context;
    if (worker > workers->highest)
        workers->highest = worker;
    while (workers->highest < workers->expected - 1)
        sched_yield();
    sched_yield();
    return true;
}

static void large_pieces_get_fewer_threads(void **state) {
    (void)state;
    const double shares[] = {3, 0.6, 0.4};
    for (size_t i = 0; i < COUNT(shares); i++) {
        Workers workers = {.expected = shares[i] < 0.5 ? 2 : 1};
        Error err;
        assert_ok(task_parallel_sized(&(Task){.threads = 8}, "working", 64,
                                      shares[i] * memory_limit(), note_worker, &workers, &err),
                  err);
        assert_int_equal(workers.highest, workers.expected - 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_follow_the_affinity),
        cmocka_unit_test(version_2_takes_the_tightest_ancestor),
        cmocka_unit_test(version_1_in_a_container_has_its_group_at_the_mount),
        cmocka_unit_test(large_pieces_get_fewer_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
