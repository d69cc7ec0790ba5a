/* Signals, hang-up, resizing and idling, in a pseudo-terminal. */
#include "support/terminal.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

static Terminal *in_shell(const char *options, const char *line) {
    return terminal_launch(&(Launch){.program = "sh", .arguments = WORDS(options, line)}, 80, 24);
}

static void follows_the_size_down_to_one_cell(void **state) {
    (void)state;
    Terminal *terminal =
        terminal_launch(&(Launch){.environment = WORDS("LINES=5", "COLUMNS=5")}, 1, 1);
    wait_until(terminal, terminal->alternate);
    terminal_resize(terminal, 80, 24);
    wait_for(terminal, "Take a lesson");
    terminal_resize(terminal, 50, 10);
    wait_for(terminal, "Too small: actfeat needs 60 x 16, and has 50 x 10");
    terminal_resize(terminal, 1, 1);
    terminal_sync(terminal);
    terminal_resize(terminal, 200, 50);
    int x, y; /* a key can overtake the signal, so terminal_sync() would not do */
    wait_until(terminal, terminal_find(terminal, "q quit", &x, &y) && x == 194 && y == 49);
    terminal_quit(terminal);
}

static void plays_by_the_real_clock(void **state) {
    (void)state;
    Terminal *terminal = explore("class");
    wait_for(terminal, "t = 20 of 40");
    terminal_press(terminal, "] ] ] ] ] Space");
    wait_for(terminal, "t = 40 of 40");
    terminal_quit(terminal);
}

static void keys_and_escape_are_heard_during_a_job(void **state) {
    (void)state;
    Terminal *terminal = explore("--alpha", "30", "--action", "9");
    wait_for(terminal, "t = 9");
    terminal_press(terminal, "g 1 0 0 0 0 0 0 Enter 2"); /* hours of work */
    wait_for(terminal, "[2 Inspect]");
    wait_for(terminal, "Esc cancels");
    terminal_press(terminal, "Esc");
    wait_gone(terminal, "Esc cancels");
    terminal_quit(terminal);
}

static void hang_up_ends_it(void **state) {
    (void)state;
    static const char *const lines[] = {"exec actfeat", "trap '' HUP; exec actfeat",
                                        "exec actfeat --action 1000000 --seed 1"};
    for (size_t i = 0; i < COUNT(lines); i++) {
        Terminal *terminal = in_shell("-c", lines[i]);
        wait_for(terminal, "? help");
        close(terminal->master);
        terminal->master = -1;
        Outcome outcome = terminal_end(terminal);
        assert_true(outcome.status == 0 || outcome.status == 128 + SIGHUP);
        assert_string_equal(outcome.err, "");
        terminal_free(terminal);
    }
}

/* Its processor time and how often it has slept, which change whenever it wakes. */
static char *activity(pid_t pid) {
    Text seen = {0};
    static const char *const files[] = {"stat", "status"};
    for (size_t i = 0; i < COUNT(files); i++) {
        char path[64], line[1024];
        snprintf(path, sizeof path, "/proc/%d/%s", (int)pid, files[i]);
        FILE *file = fopen(path, "r");
        while (file && fgets(line, sizeof line, file))
            if (!i || strstr(line, "ctxt_switches"))
                text_add(&seen, line);
        if (file)
            fclose(file);
    }
    return text_take(&seen);
}

static bool stays_asleep(Terminal *terminal) {
    char *before = activity(terminal->pid);
    size_t written = terminal->output.count;
    terminal_pump(terminal, 300);
    char *after = activity(terminal->pid);
    bool asleep = strstr(after, ") S ") && strcmp(before, after) == 0;
    free(before);
    free(after);
    return asleep && written == terminal->output.count;
}

static void idle_costs_nothing(void **state) {
    (void)state;
    if (access("/proc/self/stat", R_OK) != 0)
        skip();
    Terminal *terminal = explore("class", "--action", "30");
    wait_for(terminal, "t = 30 of 40");
    terminal_press(terminal, "Space Space %");
    wait_for(terminal, "5-95%");
    Deadline deadline = deadline_start(terminal->pid);
    while (!stays_asleep(terminal))
        REQUIRE(!deadline_passed(&deadline), "it keeps waking");
    terminal_quit(terminal);
}

static void ctrl_z_and_fg_restore_both_ways(void **state) {
    (void)state;
    Terminal *terminal =
        in_shell("-mc", "exec 2>&1; actfeat tiny; echo asleep; read word; fg >/dev/null");
    wait_for(terminal, "t = 2 of 3");
    terminal_press(terminal, "Ctrl-Z");
    wait_for(terminal, "asleep");
    assert_true(terminal_restored(terminal));
    terminal_resize(terminal, 90, 30);
    terminal_press(terminal, "Enter");
    wait_for(terminal, "t = 2 of 3");
    terminal_press(terminal, "Down n");
    wait_for(terminal, ">alpha");
    wait_for(terminal, "t = 3 of 3");
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, "q quit", &x, &y) && y == 29);
    assert_true(terminal->cursor_hidden);
    assert_true(terminal->mouse);
    terminal_quit(terminal);
}

static void signals_leave_the_terminal_as_found(void **state) {
    (void)state;
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGSEGV};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        Terminal *terminal = in_shell("-c", "ulimit -c 0; exec actfeat tiny");
        wait_for(terminal, "t = 2 of 3");
        assert_false(terminal_restored(terminal));
        if (numbers[i] == SIGINT)
            terminal_press(terminal, "Ctrl-C");
        else
            kill(terminal->pid, numbers[i]);
        int status = terminal_end(terminal).status;
        if (numbers[i] == SIGSEGV) /* a sanitizer has an exit status of its own */
            assert_int_not_equal(status, 0);
        else
            assert_int_equal(status, 128 + numbers[i]);
        assert_true(terminal_restored(terminal));
        terminal_free(terminal);
    }
}

static void quits_while_reading_a_silent_pipe(void **state) {
    (void)state;
    const char *path = scratch_path("silent.csv");
    assert_int_equal(mkfifo(path, 0600), 0);
    Terminal *terminal = explore(path);
    int writer = open(path, O_WRONLY); /* returns once the program has opened its end */
    assert_true(writer >= 0);
    terminal_press(terminal, "q");
    terminal_end_cleanly(terminal);
    close(writer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_the_size_down_to_one_cell),
        cmocka_unit_test(plays_by_the_real_clock),
        cmocka_unit_test(keys_and_escape_are_heard_during_a_job),
        cmocka_unit_test(hang_up_ends_it),
        cmocka_unit_test(idle_costs_nothing),
        cmocka_unit_test(ctrl_z_and_fg_restore_both_ways),
        cmocka_unit_test(signals_leave_the_terminal_as_found),
        cmocka_unit_test(quits_while_reading_a_silent_pipe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
