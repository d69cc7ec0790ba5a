/* The Run screen, through a terminal. */
#include "support/terminal.h"

/* For a run without data, whose own column comes first. */
static void wait_for_run(Terminal *terminal, json_t *simulated) {
    wait_for_format(terminal, "L_t %.0f %.1f", number_at(simulated, "L_T.mean"),
                    number_at(simulated, "expected.L_T"));
    wait_for_format(terminal, "e(t) %.0f %.1f", number_at(simulated, "edges.mean"),
                    number_at(simulated, "expected.edges"));
}

static void first_screen_explains_itself(void **state) {
    (void)state;
    Terminal *terminal = terminal_explore(NULL);
    wait_for(terminal, "Press n for the next");
    wait_for(terminal, "class (synthetic)");
    wait_for(terminal, "t = 1 / 40");
    wait_for(terminal, "n step b back Space play");
    terminal_press(terminal, "e / l a m b d a");
    wait_for(terminal, "lambda the mean number of new features");
    wait_gone(terminal, "this run the model's one");
    terminal_press(terminal, "Esc ?");
    wait_for(terminal, "n . the next action");
    terminal_press(terminal, "End");
    wait_for(terminal, "q quit");
    terminal_press(terminal, "e");
    wait_for(terminal, "Run: what the symbols mean");
    terminal_press(terminal, "Esc %");
    wait_for(terminal, "% does nothing here");
    terminal_quit(terminal);
}

static void steps_through_the_papers_matrix(void **state) {
    (void)state;
    Terminal *terminal = explore("tiny");
    wait_for(terminal, "0 old 4 new: a, b, c, d");
    terminal_press(terminal, "n");
    wait_for(terminal, "2 old: a, c 2 new: e, f");
    terminal_press(terminal, "n n");
    wait_for(terminal, "This is the last action");
    wait_for(terminal, "4 old: a, c, d, f 3 new: g, h, i");
    terminal_press(terminal, "b b b");
    wait_for(terminal, "t = 1 / 3");
    terminal_press(terminal, "g 4 Enter");
    wait_for(terminal, "type a whole number from 1 to 3");
    terminal_press(terminal, "Backspace 2 Enter");
    wait_for(terminal, "t = 2 / 3");
    terminal_quit(terminal);
}

static void plays_to_the_end_and_pauses(void **state) {
    (void)state;
    Terminal *terminal = explore("class");
    wait_for(terminal, "paused 2/s");
    terminal_press(terminal, "+ + + + +");
    wait_for(terminal, "100 actions a second");
    terminal_press(terminal, "Space");
    wait_for(terminal, "t = 40 / 40");
    wait_for(terminal, "paused 100/s");
    terminal_quit(terminal);
}

static void seed_gives_the_run_of_simulate(void **state) {
    (void)state;
    Terminal *terminal = explore("-w", "pub", "--delta", "0.01", "--seed", "7", "--threads", "3");
    wait_for(terminal, "no data");
    wait_for(terminal, "this run exact mean");
    const char *const stops[][2] = {
        {"g 2 5 0 Enter", "250"}, {"g 2 3 0 1 Enter", "2301"}, {"b", "2300"}, {"0 N N b", "200"}};
    for (size_t i = 0; i < COUNT(stops); i++) {
        terminal_press(terminal, stops[i][0]);
        wait_for_format(terminal, "t = %s ", stops[i][1]);
        wait_for_run(terminal, actfeat_json("simulate", "-w", "pub", "--delta", "0.01", "--seed",
                                            "7", "--threads", "1", "--steps", stops[i][1]));
    }
    terminal_quit(terminal);
}

static void run_without_data_has_no_last_step(void **state) {
    (void)state;
    Terminal *terminal = explore("--steps", "5", "--alpha", "3");
    wait_for(terminal, "t = 1 ");
    terminal_press(terminal, "p G");
    wait_for(terminal, "t = 5 ");
    terminal_press(terminal, "n n n n n n n");
    wait_for(terminal, "t = 12 ");
    terminal_press(terminal, "G");
    wait_for(terminal, "t = 24 ");
    wait_for_run(terminal, actfeat_json("simulate", "--alpha", "3", "--steps", "24"));
    terminal_quit(terminal);
}

static void tuning_leaves_a_ghost_and_three_pins(void **state) {
    (void)state;
    Terminal *terminal = explore("-w", "const", "--action", "100");
    wait_for(terminal, "t = 100");
    terminal_press(terminal, "Down Right");
    wait_for(terminal, "before: eta 0.5");
    wait_for_run(terminal, actfeat_json("simulate", "-w", "const:eta=0.55", "--steps", "100"));
    terminal_press(terminal, "p j l");
    wait_for(terminal, "pin 1: alpha 30");
    wait_for_run(terminal, actfeat_json("simulate", "-w", "const:eta=0.55", "--alpha", "31",
                                        "--steps", "100"));
    terminal_press(terminal, "p j Shift-Left");
    wait_for_run(terminal, actfeat_json("simulate", "-w", "const:eta=0.55", "--alpha", "31",
                                        "--beta", "0.5", "--steps", "100"));
    terminal_press(terminal, "p r");
    wait_for(terminal, "pin 3: seed 1");
    wait_for(terminal, "pin 2: beta 0.6, seed 1");
    terminal_press(terminal, "p");
    wait_for(terminal, "All three pins are in use");
    terminal_press(terminal, "x");
    wait_gone(terminal, "pin 1");
    terminal_press(terminal, "r p"); /* before the new run is there */
    wait_for(terminal, "Pin 1 keeps");
    terminal_press(terminal, "r");
    wait_for(terminal, "pin 1: seed 3");
    terminal_quit(terminal);
}

static void tuning_holds_and_f_fits_again(void **state) {
    (void)state;
    json_t *fit = actfeat_json("fit", "class");
    Terminal *terminal = explore("class", "-w", "flat");
    wait_for_format(terminal, "alpha %.4g fit", number_at(fit, "alpha"));
    wait_gone(terminal, "Esc cancels"); /* only a finished run leaves a ghost */
    terminal_press(terminal, "j j Enter 9 Enter");
    wait_for(terminal, "before: alpha");
    wait_for_format(terminal, "beta %.4g │", number_at(fit, "beta"));
    terminal_press(terminal, "f");
    wait_for_format(terminal, "alpha %.4g fit", number_at(fit, "alpha"));
    terminal_quit(terminal);
}

static void a_small_estimate_stays_apart_from_its_mark(void **state) {
    (void)state;
    Terminal *terminal = explore("class", "-w", "pub");
    wait_for_format(terminal, "delta %.3g fit",
                    number_at(actfeat_json("fit", "class", "-w", "pub"), "delta"));
    terminal_quit(terminal);
}

static void log_axes_band_and_simulated_means(void **state) {
    (void)state;
    Terminal *terminal = explore("--steps", "60", "--action", "50");
    wait_for(terminal, "t = 50");
    terminal_press(terminal, "a");
    wait_for(terminal, "slope 0.6");
    terminal_press(terminal, "v");
    wait_for(terminal, "5-95%");
    terminal_press(terminal, "v f");
    wait_for(terminal, "Fitted to this run's first 60 actions: alpha");
    terminal_press(terminal, "w j j j j j j j Enter");
    wait_for(terminal, "~mean");
    wait_gone(terminal, "- ");
    terminal_quit(terminal);
}

static void bad_values_show_in_place(void **state) {
    (void)state;
    Terminal *terminal = explore("--alpha", "30");
    wait_for(terminal, "t = 1");
    terminal_press(terminal, "j j j Enter 1 . 5 Enter");
    wait_for(terminal, "beta must");
    terminal_press(terminal, "Ctrl-U x Enter");
    wait_for(terminal, "'x' is not a number");
    terminal_press(terminal, "Esc j Left");
    wait_for(terminal, "delta is at the end of its range");
    terminal_quit(terminal);

    terminal = explore("--beta", "1", "--delta", "1", "--steps", "20");
    wait_for(terminal, "t = 1");
    terminal_press(terminal, "g 1 0 0 0 0 0 0 Enter");
    wait_for(terminal, "TB");
    terminal_press(terminal, "g 3 0 Enter");
    wait_for(terminal, "t = 30");
    terminal_quit(terminal);
}

static void picker_says_what_each_scheme_is(void **state) {
    (void)state;
    const char *path = scratch_file("plain.csv", "date,agents,features\n2001,x,a;b\n2002,y,a;c\n"
                                                 "2003,x,a;d\n2004,x;y,b;e\n");
    Terminal *terminal = explore(path, "-w", "followers");
    wait_for(terminal, "There is no run");
    terminal_press(terminal, "w");
    wait_for(terminal, ">(followers)");
    wait_for(terminal, "Not with this dataset");
    terminal_press(terminal, "Home j j j j");
    wait_for(terminal, "W = exp(-eta/M)");
    wait_for(terminal, "Features spread better");
    wait_for(terminal, "Mean e(t)");
    terminal_press(terminal, "e / i d l e");
    wait_for(terminal, "idle the actions since");
    terminal_press(terminal, "Esc");
    terminal_press(terminal, "o");
    terminal_type(terminal, ":eta=fit\r");
    wait_for(terminal, "t = 1 / 4");
    terminal_press(terminal, "c");
    wait_for(terminal, "-w pub:eta=fit");
    terminal_quit(terminal);
}

static void larger_terminals_say_more(void **state) {
    (void)state;
    Terminal *terminal = terminal_launch(&(Launch){.arguments = WORDS("class")}, 200, 50);
    wait_for(terminal, "How novelty lasts");
    terminal_press(terminal, "a w");
    wait_for(terminal, "recency A feature fades while nobody uses it. W = idle^-eta");
    terminal_press(terminal, "Esc");
    wait_for(terminal, "L_t features so far, log-log");
    terminal_resize(terminal, 60, 16);
    wait_for(terminal, "L_t log-log e(t) log-log");
    terminal_quit(terminal);
}

static void formulas_point_at_their_errors(void **state) {
    (void)state;
    Terminal *terminal = explore("--action", "80", "--seed", "1");
    wait_for(terminal, "t = 80");
    terminal_press(terminal, "w t");
    terminal_type(terminal, "source=exp(-eta/(pubs+))\r");
    wait_for(terminal, "parenthesis");
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, "))_", &x, &y));
    assert_int_equal(terminal_cell(terminal, x, y + 1).chars[0], '^');
    terminal_press(terminal, "Left Left 1 End * 9 Enter");
    wait_for(terminal, "outside [0, 1]");
    terminal_press(terminal, "Backspace Backspace Enter");
    wait_for(terminal, "W = (exp(-eta/(pubs+1)))");
    wait_for_run(terminal, actfeat_json("simulate", "-w", "pub", "--steps", "80"));
    terminal_quit(terminal);
}

static void thin_datasets_say_what_cannot_be_estimated(void **state) {
    (void)state;
    const char *const files[][2] = {
        {"date,agents,features\n2001,x,a;b\n", "cannot be estimated"},
        {"date,agents,features\n2001,x,\n2002,y,\n", "cannot be estimated"},
        {"date,agents,features\n2001,,a;b\n2002,,a;c\n2003,,b;d\n", "t = 1 / 3"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        Terminal *terminal = explore(scratch_file("thin.csv", files[i][0]));
        wait_for(terminal, files[i][1]);
        wait_for(terminal, "paused");
        terminal_sync(terminal);
        assert_int_equal(terminal_shows(terminal, "Press n"),
                         !terminal_shows(terminal, "t = 1 / 1"));
        terminal_press(terminal, "2");
        wait_for(terminal, "no old ones");
        terminal_press(terminal, "3");
        wait_for(terminal, "Action 1, feature 1");
        terminal_quit(terminal);
    }
}

static void escape_cancels_and_keys_never_wait(void **state) {
    (void)state;
    Terminal *terminal = explore("--alpha", "30", "--action", "9");
    wait_for(terminal, "t = 9 ");
    terminal_press(terminal, "g 1 0 0 0 0 0 0 Enter");
    wait_for(terminal, "Esc cancels");
    terminal_press(terminal, "2");
    wait_for(terminal, "Action 9, this run");
    terminal_press(terminal, "Esc");
    wait_for(terminal, "Cancelled.");
    wait_gone(terminal, "Esc cancels");
    terminal_press(terminal, "n");
    wait_for(terminal, "Action 10, this run");
    terminal_quit(terminal);
}

static void opens_the_real_papers(void **state) {
    (void)state;
    Terminal *terminal = explore(real_data_path("hepth-keywords.csv"));
    wait_for(terminal, "read as CSV");
    wait_for(terminal, "run 0 old");
    terminal_press(terminal, "End");
    wait_for(terminal, "L_t 14340");
    wait_for(terminal, "mean O 30.74");
    terminal_quit(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_screen_explains_itself),
        cmocka_unit_test(steps_through_the_papers_matrix),
        cmocka_unit_test(plays_to_the_end_and_pauses),
        cmocka_unit_test(seed_gives_the_run_of_simulate),
        cmocka_unit_test(run_without_data_has_no_last_step),
        cmocka_unit_test(tuning_leaves_a_ghost_and_three_pins),
        cmocka_unit_test(tuning_holds_and_f_fits_again),
        cmocka_unit_test(a_small_estimate_stays_apart_from_its_mark),
        cmocka_unit_test(log_axes_band_and_simulated_means),
        cmocka_unit_test(bad_values_show_in_place),
        cmocka_unit_test(picker_says_what_each_scheme_is),
        cmocka_unit_test(larger_terminals_say_more),
        cmocka_unit_test(formulas_point_at_their_errors),
        cmocka_unit_test(thin_datasets_say_what_cannot_be_estimated),
        cmocka_unit_test(escape_cancels_and_keys_never_wait),
        cmocka_unit_test(opens_the_real_papers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
