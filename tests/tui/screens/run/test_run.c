/* The views of growth and of degrees. */
#include "support/ui.h"

/* For a run without data, whose own column comes first. */
static void assert_run(Ui *ui, json_t *simulated) {
    assert_showsf(ui, "L_t %.0f %.1f", number_at(simulated, "L_T.mean"),
                  number_at(simulated, "expected.L_T"));
    assert_showsf(ui, "e(t) %.0f %.1f", number_at(simulated, "edges.mean"),
                  number_at(simulated, "expected.edges"));
}

static void first_screen_explains_itself(void **state) {
    (void)state;
    Ui *ui = ui_open(NULL);
    ui_press(ui, "Enter");
    assert_screens(ui, "first");
    ui_press(ui, "e");
    assert_screen(ui, "glossary");
    ui_press(ui, "/ l a m b d a");
    assert_shows(ui, "lambda the mean number of new features");
    assert_gone(ui, "one simulation with this seed");
    ui_press(ui, "Esc ?");
    assert_shows(ui, "n . the next action");
    assert_screen(ui, "help");
    ui_press(ui, "End");
    assert_shows(ui, "q close a page");
    ui_press(ui, "e");
    assert_shows(ui, "growth: what the symbols mean");
    ui_press(ui, "Esc $");
    assert_shows(ui, "$ does nothing here");
    ui_close(ui);
}

static void steps_through_the_papers_matrix(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny");
    assert_shows(ui, "0 old 4 new: a, b, c, d");
    ui_press(ui, "n");
    assert_shows(ui, "2 old: a, c 2 new: e, f");
    ui_press(ui, "n n");
    assert_shows(ui, "This is the last action");
    assert_shows(ui, "4 old: a, c, d, f 3 new: g, h, i");
    ui_press(ui, "b b b");
    assert_shows(ui, "t = 1 of 3");
    ui_press(ui, "g 4 Enter");
    assert_shows(ui, "type a whole number from 1 to 3");
    ui_press(ui, "Backspace 2 Enter");
    assert_shows(ui, "t = 2 of 3");
    ui_close(ui);
}

static void plays_to_the_end_and_pauses(void **state) {
    (void)state;
    Ui *ui = ui_open("class");
    ui_press(ui, "] ] ] ] ]");
    assert_shows(ui, "100 actions a second");
    ui_press(ui, "Space");
    ui_pass(ui, 0.125);
    assert_shows(ui, "t = 14 of 40"); /* one at once, and 12 in the time */
    ui_pass(ui, 1);
    assert_shows(ui, "t = 40 of 40");
    assert_false(ui->loop.explorer.session.playing);
    ui_close(ui);
}

static void seed_gives_the_run_of_simulate(void **state) {
    (void)state;
    Ui *ui = ui_open("-w", "pub", "--delta", "0.01", "--seed", "7", "--threads", "3");
    assert_shows(ui, "no data");
    assert_shows(ui, "model mean");
    const char *const stops[][2] = {
        {"g 2 5 0 Enter", "250"}, {"g 2 3 0 1 Enter", "2301"}, {"b", "2300"}, {"0 N N b", "200"}};
    for (size_t i = 0; i < COUNT(stops); i++) {
        ui_press(ui, stops[i][0]);
        assert_showsf(ui, "t = %s", stops[i][1]);
        assert_run(ui, actfeat_json("simulate", "-w", "pub", "--delta", "0.01", "--seed", "7",
                                    "--threads", "1", "--steps", stops[i][1]));
    }
    ui_close(ui);
}

static void run_without_data_has_no_last_step(void **state) {
    (void)state;
    Ui *ui = ui_open("--steps", "5", "--alpha", "3");
    assert_shows(ui, "t = 1");
    ui_press(ui, "p G");
    assert_shows(ui, "t = 5");
    ui_press(ui, "n n n n n n n");
    assert_shows(ui, "t = 12");
    ui_press(ui, "G");
    assert_shows(ui, "t = 24");
    assert_run(ui, actfeat_json("simulate", "--alpha", "3", "--steps", "24"));
    ui_close(ui);
}

static void tuning_leaves_the_run_before_and_three_pins(void **state) {
    (void)state;
    Ui *ui = ui_open("-w", "const", "--action", "100");
    assert_shows(ui, "t = 100");
    ui_press(ui, "Down Right");
    assert_shows(ui, "before: eta 0.5");
    assert_run(ui, actfeat_json("simulate", "-w", "const:eta=0.55", "--steps", "100"));
    ui_press(ui, "p j l");
    assert_shows(ui, "pin 1: alpha 30");
    assert_run(ui,
               actfeat_json("simulate", "-w", "const:eta=0.55", "--alpha", "31", "--steps", "100"));
    ui_press(ui, "p j Shift-Left");
    assert_run(ui, actfeat_json("simulate", "-w", "const:eta=0.55", "--alpha", "31", "--beta",
                                "0.5", "--steps", "100"));
    ui_press(ui, "p y");
    assert_shows(ui, "pin 3: seed 1");
    assert_shows(ui, "pin 2: beta 0.6, seed 1");
    assert_screen(ui, "pins");
    ui_press(ui, "p");
    assert_shows(ui, "All three pins are in use");
    ui_press(ui, "D");
    assert_gone(ui, "pin 1");
    ui_hold(ui);
    ui_press(ui, "y p"); /* before the new run is there */
    ui_release(ui);
    assert_shows(ui, "Pin 1 keeps");
    ui_press(ui, "y");
    assert_shows(ui, "pin 1: seed 3");
    ui_close(ui);
}

static void tuning_holds_and_f_fits_again(void **state) {
    (void)state;
    json_t *fit = actfeat_json("fit", "class");
    Ui *ui = ui_open("class", "-w", "flat");
    assert_showsf(ui, "alpha %.4g fit", number_at(fit, "alpha"));
    ui_press(ui, "j Enter 9 Enter");
    assert_shows(ui, "before: alpha");
    assert_showsf(ui, "beta %.4g │", number_at(fit, "beta"));
    ui_press(ui, "f");
    assert_showsf(ui, "alpha %.4g fit", number_at(fit, "alpha"));
    ui_close(ui);
}

static void a_small_estimate_stays_apart_from_its_mark(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub");
    assert_showsf(ui, "delta %.3g fit",
                  number_at(actfeat_json("fit", "class", "-w", "pub"), "delta"));
    ui_close(ui);
}

static void log_axes_band_and_simulated_means(void **state) {
    (void)state;
    Ui *ui = ui_open("--steps", "60", "--action", "50");
    assert_shows(ui, "t = 50");
    ui_press(ui, "a");
    assert_shows(ui, "slope 0.6");
    ui_press(ui, "%");
    assert_shows(ui, "5-95%");
    ui_press(ui, "% f");
    assert_shows(ui, "Fitted to this run's first 60 actions: alpha");
    ui_press(ui, "w j j j j j j j Enter");
    assert_non_null(strchr(ui_text(ui), '~'));
    ui_close(ui);
}

static void bad_values_show_in_place(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "30");
    assert_shows(ui, "t = 1");
    ui_press(ui, "j j Enter 1 . 5 Enter");
    assert_shows(ui, "beta must");
    ui_press(ui, "Ctrl-U x Enter");
    assert_shows(ui, "'x' is not a number");
    ui_press(ui, "Esc j Left");
    assert_shows(ui, "delta is at the end of its range");
    ui_close(ui);

    ui = ui_open("--beta", "1", "--delta", "1", "--steps", "20");
    assert_shows(ui, "t = 1");
    ui_press(ui, "g 1 0 0 0 0 0 0 Enter");
    assert_shows(ui, "TB");
    ui_press(ui, "g 3 0 Enter");
    assert_shows(ui, "t = 30");
    ui_close(ui);
}

static void picker_says_what_each_scheme_is(void **state) {
    (void)state;
    const char *path = scratch_file("plain.csv", "date,agents,features\n2001,x,a;b\n2002,y,a;c\n"
                                                 "2003,x,a;d\n2004,x;y,b;e\n");
    Ui *ui = ui_open(path, "-w", "followers");
    assert_shows(ui, "There is no run");
    ui_press(ui, "w");
    assert_shows(ui, ">(followers)");
    assert_shows(ui, "Not with this dataset");
    ui_press(ui, "Home j j j j");
    assert_shows(ui, "W = exp(-eta/M)");
    assert_shows(ui, "Features spread better");
    assert_shows(ui, "Mean edges");
    assert_screen(ui, "schemes");
    ui_press(ui, "e / i d l e");
    assert_shows(ui, "idle the actions since");
    ui_press(ui, "Esc");
    ui_press(ui, "o");
    ui_type(ui, ":eta=fit\n");
    assert_shows(ui, "t = 1 of 4");
    ui_press(ui, "c");
    assert_shows(ui, "-w pub:eta=fit");
    ui_close(ui);
}

static void picker_multiplies_presets_and_fits_learned(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "recency", "--delta", "0.1", "--action", "40");
    ui_press(ui, "w Down *");
    assert_shows(ui, "weights recency*habit");
    ui_press(ui, "Down Down Enter 3 Enter");
    assert_shows(ui, ">habit.eta 3");
    json_t *run = actfeat_json("simulate", "class", "-w", "recency*habit:eta=3", "--delta", "0.1");
    assert_showsf(ui, "253 %.0f", number_at(run, "edges.mean"));
    ui_press(ui, "w");
    assert_shows(ui, ">product... *");
    ui_press(ui, "Up Up *");
    assert_shows(ui, "do not multiply");
    ui_press(ui, "Enter");
    assert_showsf(ui, "picks %.4g fit",
                  number_at(actfeat_json("fit", "class", "-w", "learned"), "learned.picks"));
    ui_close(ui);
}

static void larger_terminals_say_more(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){.arguments = WORDS("class"), .width = 200, .height = 50});
    assert_shows(ui, "Features by their uses");
    ui_press(ui, "a w");
    assert_shows(ui, "recency A feature fades while nobody uses it. W = idle^-eta");
    ui_press(ui, "Esc");
    assert_shows(ui, "Features so far, L_t, log-log");
    ui_resize(ui, 60, 16);
    assert_shows(ui, "Edges so far, e(t), log-log");
    ui_close(ui);
}

static void formulas_point_at_their_errors(void **state) {
    (void)state;
    Ui *ui = ui_open("--action", "80", "--seed", "1");
    assert_shows(ui, "t = 80");
    ui_press(ui, "w t");
    ui_type(ui, "source=exp(-eta/(pubs+))\n");
    assert_shows(ui, "parenthesis");
    int x, y;
    assert_true(ui_find(ui, "))_", &x, &y));
    assert_int_equal(ui_cell(ui, x, y + 1)->glyph.text[0], '^');
    ui_press(ui, "Left Left 1 End * 9 Enter");
    assert_shows(ui, "outside [0, 1]");
    ui_press(ui, "Backspace Backspace Enter");
    assert_shows(ui, "W = (exp(-eta/(pubs+1)))");
    assert_run(ui, actfeat_json("simulate", "-w", "pub", "--steps", "80"));
    ui_close(ui);
}

static void thin_datasets_say_what_cannot_be_estimated(void **state) {
    (void)state;
    const char *const files[][2] = {
        {"date,agents,features\n2001,x,a;b\n", "cannot be estimated"},
        {"date,agents,features\n2001,x,\n2002,y,\n", "cannot be estimated"},
        {"date,agents,features\n2001,,a;b\n2002,,a;c\n2003,,b;d\n", "t = 1 of 3"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        Ui *ui = ui_open(scratch_file("thin.csv", files[i][0]));
        assert_shows(ui, files[i][1]);
        ui_press(ui, "2");
        assert_shows(ui, "no old ones");
        ui_press(ui, "3");
        assert_shows(ui, "Action 1, feature 1");
        ui_close(ui);
    }
}

static void escape_cancels_and_keys_never_wait(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "30", "--action", "9");
    assert_shows(ui, "t = 9");
    ui_hold(ui);
    ui_press(ui, "g 1 0 0 0 0 0 0 Enter");
    assert_shows(ui, "Esc cancels");
    ui_press(ui, "2");
    assert_shows(ui, "Action 9, model");
    ui_press(ui, "Esc");
    assert_shows(ui, "Cancelled.");
    assert_gone(ui, "Esc cancels");
    ui_press(ui, "n");
    assert_shows(ui, "Action 10, model");
    ui_close(ui);
}

static void opens_the_real_papers(void **state) {
    (void)state;
    Ui *ui = ui_open(real_data_path("hepth-keywords.csv"));
    assert_shows(ui, "Read as CSV");
    assert_shows(ui, "model 0 old");
    ui_press(ui, "End");
    assert_shows(ui, "L_t 14340");
    assert_shows(ui, "mean O 30.74");
    ui_close(ui);
}

static void the_future_shows_on_a_key(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "10");
    assert_screen(ui, "past");
    ui_press(ui, "z");
    assert_screen(ui, "future");
    ui_close(ui);
}

static void the_first_actions_edges_are_its_features(void **state) {
    (void)state;
    Ui *ui = ui_open("-w", "habit", "--alpha", "51.6", "--steps", "20");
    json_t *run = actfeat_json("simulate", "-w", "habit", "--alpha", "51.6", "--steps", "1");
    assert_showsf(ui, "L_t %.0f 51.6", number_at(run, "L_T.mean"));
    assert_showsf(ui, "e(t) %.0f 51.6", number_at(run, "L_T.mean"));
    ui_close(ui);
}

static void degrees_follow_stepping_and_tuning(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny");
    ui_press(ui, "3 Tab G");
    assert_shows(ui, "share of features used once 0.556"); /* b, e, g, h and i, of nine */
    assert_shows(ui, "degree of the commonest feature 3");
    ui_press(ui, "b");
    assert_shows(ui, "share of features used once 0.667"); /* b, d, e and f, of six */
    ui_close(ui);

    ui = ui_open("class", "--screen", "degrees", "--action", "40");
    ui_press(ui, "Up Up > > >");
    assert_shows(ui, "delta 0.3");
    assert_screen(ui, "degrees");
    ui_close(ui);
}

static void a_filter_shows_on_every_screen(void **state) {
    (void)state;
    const char *path = scratch_file("few.csv", "date,agents,features\n2001,x,a;b\n2002,y,a;c\n"
                                               "2003,x,a;d\n2004,x;y,b;e\n");
    Ui *ui = ui_open(path, "--min-degree", "2");
    for (int i = 0; i < screen_count; i++) {
        explorer_show(&ui->loop.explorer, screens[i]);
        ui_press(ui, "?");
        assert_shows(ui, "Filtered: --min-degree 2");
        ui_press(ui, "Esc");
    }
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_screen_explains_itself),
        cmocka_unit_test(steps_through_the_papers_matrix),
        cmocka_unit_test(plays_to_the_end_and_pauses),
        cmocka_unit_test(seed_gives_the_run_of_simulate),
        cmocka_unit_test(run_without_data_has_no_last_step),
        cmocka_unit_test(tuning_leaves_the_run_before_and_three_pins),
        cmocka_unit_test(tuning_holds_and_f_fits_again),
        cmocka_unit_test(a_small_estimate_stays_apart_from_its_mark),
        cmocka_unit_test(log_axes_band_and_simulated_means),
        cmocka_unit_test(bad_values_show_in_place),
        cmocka_unit_test(picker_says_what_each_scheme_is),
        cmocka_unit_test(larger_terminals_say_more),
        cmocka_unit_test(picker_multiplies_presets_and_fits_learned),
        cmocka_unit_test(formulas_point_at_their_errors),
        cmocka_unit_test(thin_datasets_say_what_cannot_be_estimated),
        cmocka_unit_test(escape_cancels_and_keys_never_wait),
        cmocka_unit_test(opens_the_real_papers),
        cmocka_unit_test(the_future_shows_on_a_key),
        cmocka_unit_test(the_first_actions_edges_are_its_features),
        cmocka_unit_test(degrees_follow_stepping_and_tuning),
        cmocka_unit_test(a_filter_shows_on_every_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
