/* Starting and quitting in a pseudo-terminal: refusals, piped data and the parting lines. */
#include "support/terminal.h"

#define TABLE "date,agents,features\n2001,x,a;b\n2002,y,a;c\n2003,x,a;d\n"

static void assert_turned_away(const Launch *launch, int status, const char *cause) {
    Terminal *terminal = terminal_launch(launch, 80, 24);
    Outcome outcome = terminal_end(terminal);
    outcome.out += strspn(outcome.out, "\n");
    assert_refused(outcome, status, cause);
    assert_true(terminal_restored(terminal));
    terminal_free(terminal);
}

static void needs_a_terminal_and_says_so(void **state) {
    (void)state;
    assert_turned_away(&(Launch){.input = "/dev/null"}, 1, "standard input is not one");
    assert_turned_away(&(Launch){.program = "sh", .arguments = WORDS("-c", "exec actfeat <&-")}, 1,
                       "standard input is not one");
    assert_turned_away(&(Launch){.program = "sh", .arguments = WORDS("-c", "actfeat | true")}, 0,
                       "standard output is not one");
    assert_turned_away(&(Launch){.environment = WORDS("TERM")}, 1, "TERM is not set");
    assert_turned_away(&(Launch){.environment = WORDS("TERM=dumb")}, 1, "cannot move its cursor");
    assert_turned_away(&(Launch){.environment = WORDS("TERM=nonesuch")}, 1, "is unknown");
}

static void bad_arguments_leave_one_line(void **state) {
    (void)state;
    assert_turned_away(&(Launch){.arguments = WORDS("missing.csv")}, 1, "missing.csv");
    assert_turned_away(&(Launch){.arguments = WORDS(scratch_file("empty.csv", ""))}, 1, "empty");
    assert_turned_away(&(Launch){.arguments = WORDS("--beta", "2")}, 2, "beta");
    assert_turned_away(&(Launch){.arguments = WORDS("--screen", "x")}, 2, "unknown screen");
    static const char *const views[][2] = {{"run:x", "no option 'x': it has all, log, band"},
                                           {"run:log=1", "log takes no value"},
                                           {"matrix:zoom", "zoom needs a value"},
                                           {"matrix:zoom=99", "up to 30, not '99'"},
                                           {"inspect:order=x", "one of P, surprise, degree, age"}};
    for (size_t i = 0; i < COUNT(views); i++)
        assert_turned_away(&(Launch){.arguments = WORDS("--screen", views[i][0])}, 2, views[i][1]);
    assert_turned_away(&(Launch){.arguments = WORDS("--settings", "x")}, 1, "no saved settings");
    assert_turned_away(&(Launch){.arguments = WORDS("-")}, 2, "piped in");
}

static void piped_data_leaves_the_keys_to_the_terminal(void **state) {
    (void)state;
    scratch_file("piped.csv", TABLE);
    static const char *const lines[] = {"cat piped.csv | actfeat -", "actfeat <piped.csv"};
    for (size_t i = 0; i < COUNT(lines); i++) {
        Terminal *terminal =
            terminal_launch(&(Launch){.program = "sh", .arguments = WORDS("-c", lines[i])}, 80, 24);
        wait_for(terminal, "1 old: a 1 new: c");
        terminal_press(terminal, "n");
        wait_for(terminal, "t = 3 of 3");
        terminal_quit(terminal);
    }
}

static void command_lines_stay_after_quitting(void **state) {
    (void)state;
    Terminal *terminal = explore("tiny", "--action", "2");
    wait_for(terminal, "t = 2 of 3");
    terminal_press(terminal, "c Esc q");
    Outcome outcome = terminal_end(terminal);
    assert_true(outcome.status == 0 && terminal_restored(terminal));
    assert_contains(outcome.out, "actfeat simulate");
    assert_contains(outcome.out, "--action 2");
    terminal_free(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(needs_a_terminal_and_says_so),
        cmocka_unit_test(bad_arguments_leave_one_line),
        cmocka_unit_test(piped_data_leaves_the_keys_to_the_terminal),
        cmocka_unit_test(command_lines_stay_after_quitting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
