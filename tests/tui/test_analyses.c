/* The Compare, Predict and Theory screens. */
#include "support/terminal.h"

#include "render/format.h"

/* Runs the command that `c` shows, as it is printed on quitting, with --json. */
static json_t *quit_and_reproduce(Terminal *terminal, const char *command) {
    terminal_press(terminal, "c");
    wait_for(terminal, "To print what this screen shows");
    terminal_press(terminal, "Esc");
    wait_gone(terminal, "To print what this screen shows");
    terminal_press(terminal, "q");
    assert_int_equal(terminal_end(terminal).status, 0);
    const char *start = strstr(terminal_text(terminal), command);
    REQUIRE(start, "no '%s' in:\n%s", command, terminal_text(terminal));
    char *line = format_string("%.*s --fresh --json", (int)strcspn(start, "\n"), start);
    json_t *json = parse_json(assert_success(run_shell(line)));
    free(line);
    terminal_free(terminal);
    return json;
}

static Terminal *explore_wide(const char *const *arguments) {
    Terminal *terminal = terminal_launch(&(Launch){.arguments = arguments}, 200, 50);
    wait_for(terminal, "? help");
    return terminal;
}

/* Leaves a whole screen on the terminal, drawn after all the work was done. */
static void settle(Terminal *terminal) {
    wait_gone(terminal, "Esc cancels");
}

/* Requires the number at `path`, with so many decimals, in a screen's text. */
static void expect_shown(const char *screen, json_t *json, const char *path, int decimals) {
    assert_contains(screen, format_fixed(number_at(json, path), decimals).text);
}

static void type_line(Terminal *terminal, const char *key, const char *text) {
    terminal_press(terminal, key);
    terminal_type(terminal, text);
    terminal_press(terminal, "Enter");
}

static void compare_shows_what_its_command_prints(void **state) {
    (void)state;
    Terminal *terminal = explore_wide(WORDS("class", "--seed", "5", "--screen", "compare"));
    wait_for(terminal, "By likelihood");
    terminal_press(terminal, "Space Down f");
    wait_for(terminal, "[x] pub:eta=fit");
    wait_for(terminal, "[ ] flat");
    type_line(terminal, "K", "7");
    type_line(terminal, "R", "12");
    wait_for(terminal, "over 12 runs");
    settle(terminal);
    char *screen = xstrdup(terminal_text(terminal));
    json_t *json = quit_and_reproduce(terminal, "actfeat compare");
    expect_shown(screen, json, "schemes.1.aic", 1);
    expect_shown(screen, json, "schemes.1.simulated.O_mean.mean", 2);
    expect_shown(screen, json, "schemes.2.agreement.1.m1", 4);
    free(screen);
}

static void compare_pages_bootstraps_and_saves(void **state) {
    (void)state;
    Terminal *terminal = explore("class", "--screen", "compare");
    wait_for(terminal, "By likelihood");
    terminal_press(terminal, "b");
    settle(terminal);
    wait_for(terminal, "Right: Agreement with");
    terminal_press(terminal, "Right");
    wait_for(terminal, "m1 of zeros");
    terminal_sync(terminal);
    for (int page = 0; page < 3 && !terminal_shows(terminal, "MSE"); page++) {
        terminal_press(terminal, "Right");
        terminal_sync(terminal);
    }
    wait_for(terminal, "95% from");
    terminal_press(terminal, "s");
    type_line(terminal, "Enter", "ranking.tex");
    wait_for(terminal, "Saved the ranking");
    Text file = read_whole_file(scratch_path("ranking.tex"));
    assert_contains(file.items, "\\begin{tabular}");
    text_free(&file);
    terminal_quit(terminal);
}

static void a_failing_scheme_leaves_the_others(void **state) {
    (void)state;
    Terminal *terminal = explore("class", "--screen", "compare");
    wait_for(terminal, "By likelihood");
    type_line(terminal, "t", "source=pubs+2");
    wait_for(terminal, "failed:");
    wait_for(terminal, "Of those with a result");
    terminal_quit(terminal);
}

static void escape_stops_long_work(void **state) {
    (void)state;
    static const char *const screens[] = {"compare", "predict"};
    for (size_t i = 0; i < COUNT(screens); i++) {
        Terminal *terminal = explore("ieee-like", "--screen", screens[i]);
        wait_for(terminal, i ? "T* =" : "Schemes");
        type_line(terminal, "R", "20000");
        terminal_sync(terminal);
        wait_for(terminal, "Esc cancels");
        terminal_press(terminal, "Esc");
        wait_for(terminal, "r goes on");
        wait_gone(terminal, "Esc cancels");
        terminal_press(terminal, "r");
        wait_for(terminal, "Esc cancels");
        terminal_quit(terminal);
    }
}

static void predict_moves_its_split(void **state) {
    (void)state;
    Terminal *terminal = explore_wide(WORDS("class", "--screen", "predict"));
    wait_for(terminal, "T* = 30 of 40");
    terminal_press(terminal, "Down");
    wait_for(terminal, "T* = 20 of 40");
    terminal_press(terminal, "Right");
    wait_for(terminal, "T* = 22 of 40");
    type_line(terminal, "g", "23");
    wait_for(terminal, "T* = 23 of 40");
    settle(terminal);
    wait_for(terminal, "predicted mean");
    char *screen = xstrdup(terminal_text(terminal));
    json_t *json = quit_and_reproduce(terminal, "actfeat predict");
    assert_near(number_at(json, "splits.1.train"), 23, 0);
    expect_shown(screen, json, "splits.1.logloss", 3);
    expect_shown(screen, json, "splits.1.m2", 4);
    free(screen);
}

static void too_little_data_says_what_to_do(void **state) {
    (void)state;
    Terminal *terminal = explore("--alpha", "3", "--screen", "compare");
    wait_for(terminal, "Press Enter for a synthetic example");
    terminal_press(terminal, "f t b K u Right 5 Left Down K Enter");
    wait_for(terminal, "T* = 30 of 40");
    terminal_quit(terminal);

    terminal = explore(scratch_file("one.csv", "date,agents,features\n2020,a,x;y\n"));
    settle(terminal);
    terminal_press(terminal, "5 Left Right g");
    wait_for(terminal, "too short to split");
    terminal_press(terminal, "4");
    wait_for(terminal, "Schemes for one");
    terminal_quit(terminal);

    terminal = explore("tiny", "--screen", "predict");
    wait_for(terminal, "too short to fit");
    terminal_quit(terminal);
}

static void theory_shows_every_case(void **state) {
    (void)state;
    json_t *cases = json_at(actfeat_json("theory"), "cases");
    Terminal *terminal = explore("--screen", "theory");
    wait_for(terminal, "exact mean 224.6"); /* 30 (1 + 1/2 + ... + 1/1000) */
    for (size_t i = 0; i < json_array_size(cases); i++) {
        char *title = format_string("%s: mean of",
                                    json_string_value(json_at(json_array_get(cases, i), "title")));
        wait_for(terminal, title);
        free(title);
        terminal_sync(terminal);
        wait_for(terminal, "simulated mean");
        terminal_sync(terminal);
        if (terminal_shows(terminal, ">Coin flips"))
            wait_for(terminal, "Correction");
        terminal_press(terminal, "Down");
    }
    wait_for(terminal, "against delta");
    terminal_quit(terminal);
}

static void a_tuned_case_and_a_sweep_are_reproduced(void **state) {
    (void)state;
    Terminal *terminal = explore_wide(WORDS("--screen", "theory"));
    wait_for(terminal, "exact mean");
    terminal_press(terminal, "Down Down Down");
    wait_for(terminal, "<eta (w) 0.3>");
    terminal_press(terminal, "Right p p Left");
    wait_for(terminal, "at t = 500");
    settle(terminal);
    char *screen = xstrdup(terminal_text(terminal));
    assert_contains(screen, "eta (w) 0.35");
    json_t *json = quit_and_reproduce(terminal, "actfeat theory");
    expect_shown(screen, json, "expected.edges", 1);
    expect_shown(screen, json, "simulated.edges.mean", 1);
    free(screen);

    terminal = explore_wide(WORDS("class", "--screen", "theory"));
    wait_for(terminal, "exact mean");
    terminal_press(terminal, "v");
    wait_for(terminal, "against delta");
    terminal_press(terminal, "Right");
    wait_for(terminal, "no eta to vary");
    terminal_press(terminal, "Left Left");
    wait_for(terminal, "L_T (features in all) against beta");
    terminal_press(terminal, "p Left");
    wait_for(terminal, "edges (ones in the matrix) against beta");
    wait_for(terminal, "20 runs at each value");
    settle(terminal);
    screen = xstrdup(terminal_text(terminal));
    expect_shown(screen, quit_and_reproduce(terminal, "actfeat sweep"),
                 "points.3.simulated.edges.mean", 1);
    free(screen);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(compare_shows_what_its_command_prints),
        cmocka_unit_test(compare_pages_bootstraps_and_saves),
        cmocka_unit_test(a_failing_scheme_leaves_the_others),
        cmocka_unit_test(escape_stops_long_work),
        cmocka_unit_test(predict_moves_its_split),
        cmocka_unit_test(too_little_data_says_what_to_do),
        cmocka_unit_test(theory_shows_every_case),
        cmocka_unit_test(a_tuned_case_and_a_sweep_are_reproduced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
