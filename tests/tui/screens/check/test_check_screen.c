/* The Check screen. */
#include "support/ui.h"

/* Synthetic data whose agents keep to their own features. */
static Ui *open_habits(void) {
    actfeat_output("simulate", "--alpha", "12", "--beta", "0.6", "-w", "habit:eta=3", "--steps",
                   "300", "-o", "synthetic-habits.csv");
    return ui_open("synthetic-habits.csv", "--screen", "check");
}

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = open_habits();
    ui_press(ui, "Left Right"); /* a key clears the message about how the file was read */
    assert_screen(ui, "check");
    ui_resize(ui, 80, 24);
    static const char *const pages[] = {"calibration", "degrees", "arrivals"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        ui_press(ui, "Right");
        assert_screen(ui, pages[i]);
    }
    ui_press(ui, "Right");
    assert_shows(ui, "Page 1/4.");
    ui_press(ui, "Left");
    assert_shows(ui, "Page 4/4.");
    ui_resize(ui, 60, 16); /* the traits then have a page of their own */
    for (int i = 0; i < 10 && !ui_shows(ui, "recent share"); i++)
        ui_press(ui, "Right");
    assert_shows(ui, "recent share");
    ui_close(ui);
}

static void a_large_dataset_fits_the_smallest_usual_terminal(void **state) {
    (void)state;
    Ui *ui = ui_open(real_data_path("hepth-keywords.csv"), "--screen", "check:runs=2");
    ui_press(ui, "Left Right");
    assert_shows(ui, "recent share");
    assert_shows(ui, "Try habit:eta=fit");
    ui_press(ui, "Right");
    static const char *const terms[] = {"degree", "idle", "age", "own", "circle"};
    for (size_t i = 0; i < COUNT(terms); i++)
        assert_shows(ui, terms[i]);
    assert_shows(ui, "ratio = observed / expected");
    ui_close(ui);
}

static void one_key_tries_the_named_scheme(void **state) {
    (void)state;
    Ui *ui = open_habits();
    assert_shows(ui, "Try habit:eta=fit");
    ui_press(ui, "T");
    assert_shows(ui, "100 runs of habit:eta=fit");
    assert_shows(ui, "no term is clearly off");
    ui_press(ui, "# 1 2 Enter");
    json_t *json = ui_command_json(ui);
    assert_near(number_at(json, "runs"), 12, 0);
    assert_shows_number(ui, json, "traits.O_mean.mean", 2);
    assert_shows_number(ui, json, "traits.own_share.high", 3);
    ui_press(ui, "u");
    assert_shows(ui, "12 runs of flat");
    ui_close(ui);
}

static void escape_stops_it(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "check");
    ui_hold(ui);
    ui_press(ui, "# 9 Enter");
    assert_shows(ui, "Esc cancels");
    ui_press(ui, "T");
    assert_shows(ui, "no verdict yet");
    ui_press(ui, "Esc");
    ui_release(ui);
    assert_shows(ui, "R goes on");
    ui_press(ui, "R");
    assert_shows(ui, "9 runs of flat");
    ui_close(ui);
}

static void too_little_data_says_what_to_do(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "3", "--screen", "check");
    assert_shows(ui, "Press Enter for a synthetic example");
    ui_press(ui, "Right Enter");
    assert_shows(ui, "Traits of class");
    ui_close(ui);

    ui =
        ui_open(scratch_file("one.csv", "date,agents,features\n2020,a,x;y\n"), "--screen", "check");
    assert_shows(ui, "flat cannot be checked");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(a_large_dataset_fits_the_smallest_usual_terminal),
        cmocka_unit_test(one_key_tries_the_named_scheme),
        cmocka_unit_test(escape_stops_it),
        cmocka_unit_test(too_little_data_says_what_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
