/* The real program with a rival, a signal, a closed pipe, a full disk or no right to write. */
#include "store/fixture.h"
#include "support/command.h"
#include "support/deadline.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/capability.h>
#include <sys/prctl.h>
#endif

static int make_input(void **state) {
    (void)state;
    actfeat_output("simulate", "--steps", "400", "-o", "input.csv");
    return 0;
}

static void imports_at_once_all_arrive(void **state) {
    (void)state;
    static const char *const names[] = {"a", "b", "c", "d"};
    Process processes[COUNT(names)];
    for (size_t i = 0; i < COUNT(names); i++)
        processes[i] =
            process_start(&(Launch){.arguments = WORDS("import", "input.csv", "--db",
                                                       "new/rivals.db", "--name", names[i])});
    for (size_t i = 0; i < COUNT(names); i++)
        assert_success(process_wait(processes[i]));
    const char *expected = actfeat_output("info", "input.csv", "--json");
    for (size_t i = 0; i < COUNT(names); i++)
        assert_string_equal(actfeat_output("info", names[i], "--db", "new/rivals.db", "--json"),
                            expected);
}

static void limit_file_size(void) {
#ifdef __SANITIZE_THREAD__
    setenv("TMPDIR", "/dev/null", 1); /* or it maps a file of its own, which the limit cuts */
#endif
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, 100000});
}

static void a_full_disk_leaves_library_and_output_as_they_were(void **state) {
    (void)state;
    const char *path = scratch_path("full.db"), *output = scratch_file("old.csv", "old");
    save_taken(path, awkward_network("a"));
    uint64_t before = file_hash(output);
    Launch launch = {.arguments =
                         WORDS("import", "input.csv", "--db", path, "--name", "a", "--replace"),
                     .prepare = limit_file_size};
    assert_refused(run_launch(&launch), 1, "full.db");
    assert_holds(path, awkward_network("a"));
    launch.arguments = WORDS("export", "input.csv", "--as", "graphml", "-o", output);
    assert_refused(run_launch(&launch), 1, "old.csv");
    assert_int_equal(file_hash(output), before);
    assert_refused(run_actfeat("fit", "tiny", "-o", path), 1, "will not be overwritten");
    assert_refused(run_actfeat("export", "input.csv", "-o", "./input.csv"), 1, "is the source");
}

/* Opening a pipe waits for its reader, so the signal comes while the command is at work, and the
 * input ends only after it. The growing pause moves the signal across the command's first wait for
 * input; the outcome must be the same wherever it falls. */
static void ctrl_c_leaves_nothing_behind(void **state) {
    (void)state;
    const char *pipe_path = scratch_path("pipe.csv");
    assert_int_equal(mkfifo(pipe_path, 0600), 0);
    const char *const *lines[] = {
        WORDS("import", pipe_path, "--db", "never"),
        WORDS("simulate", pipe_path, "--runs", "1000000", "--alpha", "1000", "-o", "never")};
    for (size_t round = 0; round < 40; round++) {
        Process process = process_start(&(Launch){.arguments = lines[round % COUNT(lines)]});
        int writer = open(pipe_path, O_WRONLY);
        assert_true(dprintf(writer, "date,agents,features\n2020-01-01,a,x\n2020-01-02,a,x;y\n") >
                    0);
        if (round >= COUNT(lines))
            usleep(10 * round);
        assert_int_equal(kill(process.pid, SIGINT), 0);
        close(writer);
        assert_refused(process_wait(process), 128 + SIGINT, "cancelled");
        assert_int_not_equal(access(scratch_path("never"), F_OK), 0);
    }
}

static void a_long_direct_run_names_the_quicker_sampler_first(void **state) {
    (void)state;
    Process process = process_start(&(Launch){.arguments = WORDS("simulate", "--steps", "400000")});
    struct stat said = {0};
    Deadline deadline = deadline_start(process.pid);
    while ((stat(process.err_path, &said) != 0 || !said.st_size) && !deadline_passed(&deadline))
        usleep(10000);
    assert_int_equal(kill(process.pid, SIGINT), 0);
    Outcome outcome = process_wait(process);
    assert_int_equal(outcome.status, 128 + SIGINT);
    assert_contains(outcome.err, "--sampler tree");
    assert_string_equal(run_actfeat("simulate").err, "");
}

static void close_the_reader(void) {
    int ends[2];
    if (pipe(ends) != 0 || dup2(ends[1], STDOUT_FILENO) < 0)
        _exit(126);
    close(ends[0]);
}

static void close_the_reader_and_ignore_it(void) {
    close_the_reader();
    signal(SIGPIPE, SIG_IGN);
}

static void a_closed_pipe_ends_it_quietly(void **state) {
    (void)state;
    const char *const *lines[] = {WORDS("list"), WORDS("export", "class", "-o", "-")};
    void (*const ways[])(void) = {close_the_reader, close_the_reader_and_ignore_it};
    for (size_t i = 0; i < COUNT(lines); i++) {
        for (size_t way = 0; way < COUNT(ways); way++) {
            Outcome outcome = run_launch(&(Launch){.arguments = lines[i], .prepare = ways[way]});
            assert_int_equal(outcome.status, 128 + SIGPIPE);
            assert_string_equal(outcome.err, "");
        }
    }
}

/* Root then obeys a file's permissions as its owner. */
static void give_up_overriding_permissions(void) {
#ifdef __linux__
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0);
#endif
}

static Outcome run_humbly(const char *line) {
    return run_launch(
        &(Launch){"sh", WORDS("-c", line), .prepare = give_up_overriding_permissions});
}

static void a_read_only_library_and_home_can_be_explored(void **state) {
    (void)state;
    const char *path = scratch_path("shelf/library.db");
    save_taken(path, long_network("a", 50));
    uint64_t before = file_hash(path);
    assert_success(run_shell("chmod a-w shelf shelf/library.db"));
    bool binding = run_humbly("touch shelf/probe").status != 0;
    Outcome listed = run_humbly("actfeat list --db shelf/library.db");
    Outcome compared = run_humbly("actfeat compare a --db shelf/library.db");
    Outcome imported = run_humbly("actfeat import input.csv --db shelf/library.db");
    Outcome deleted = run_humbly("actfeat delete a --db shelf/library.db");
    Outcome homeless = run_humbly("XDG_DATA_HOME=$PWD/shelf actfeat compare class");
    Outcome unsaved = run_humbly("XDG_DATA_HOME=$PWD/shelf actfeat import input.csv");
    assert_success(run_shell("chmod u+w shelf"));
    if (!binding)
        skip();
    assert_success(listed);
    assert_success(compared);
    assert_string_equal(compared.err, "");
    assert_refused(imported, 1, "read-only");
    assert_refused(deleted, 1, "read-only");
    assert_success(homeless);
    assert_refused(unsaved, 1, "--db");
    assert_int_equal(file_hash(path), before);
}

static void no_home_at_all_is_fine(void **state) {
    (void)state;
    Launch launch = {.arguments = WORDS("compare", "class"),
                     .environment = WORDS("HOME", "XDG_DATA_HOME")};
    assert_contains(assert_success(run_launch(&launch)), "flat");
    launch.arguments = WORDS("import", "input.csv");
    assert_refused(run_launch(&launch), 1, "--db");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(imports_at_once_all_arrive),
        cmocka_unit_test(a_full_disk_leaves_library_and_output_as_they_were),
        cmocka_unit_test(ctrl_c_leaves_nothing_behind),
        cmocka_unit_test(a_long_direct_run_names_the_quicker_sampler_first),
        cmocka_unit_test(a_closed_pipe_ends_it_quietly),
        cmocka_unit_test(a_read_only_library_and_home_can_be_explored),
        cmocka_unit_test(no_home_at_all_is_fine),
    };
    return cmocka_run_group_tests(tests, make_input, NULL);
}
