/* The Compare screen. */
#include "support/ui.h"

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "compare", "--fresh");
    assert_screens(ui, "compare");
    ui_close(ui);
}

static void compare_shows_what_its_command_prints(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){
        .arguments = WORDS("class", "--seed", "5", "--screen", "compare:schemes=flat;pub;col"),
        .width = 200,
        .height = 50});
    assert_shows(ui, "By likelihood");
    ui_press(ui, "x Down f");
    assert_shows(ui, "[x] pub:eta=fit");
    assert_shows(ui, "[ ] flat");
    ui_press(ui, "K 7 Enter");
    ui_press(ui, "# 1 2 Enter");
    assert_shows(ui, "over 12 runs");
    json_t *json = ui_command_json(ui);
    assert_shows_number(ui, json, "schemes.1.aic", 1);
    assert_shows_number(ui, json, "schemes.1.simulated.O_mean.mean", 2);
    assert_shows_number(ui, json, "schemes.2.agreement.1.m1", 4);
    ui_close(ui);
}

static void compare_pages_bootstraps_and_saves(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "compare");
    assert_shows(ui, "By likelihood");
    ui_press(ui, "%");
    static const char *const pages[] = {"top deg", "fitted", "new per action", "m1 of zeros",
                                        "95% from"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        ui_press(ui, "Right");
        assert_shows(ui, pages[i]);
    }
    ui_press(ui, "Down");
    assert_shows(ui, "worst trait");
    ui_press(ui, "s");
    ui_press(ui, "Enter");
    ui_type(ui, "ranking.tex\n");
    assert_shows(ui, "Saved the ranking");
    Text file = read_whole_file(scratch_path("ranking.tex"));
    assert_contains(file.items, "\\begin{tabular}");
    text_free(&file);
    ui_close(ui);
}

static void a_failing_scheme_leaves_the_others(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "compare");
    assert_shows(ui, "By likelihood");
    ui_press(ui, "w");
    ui_type(ui, "source=pubs+2\n");
    assert_shows(ui, "failed:");
    assert_shows(ui, "Of those with a result");
    ui_close(ui);
}

static void escape_stops_long_work(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "compare");
    ui_hold(ui);
    ui_press(ui, "# 9 Enter");
    assert_shows(ui, "Esc cancels");
    ui_press(ui, "Esc");
    ui_release(ui);
    assert_shows(ui, "R goes on");
    assert_gone(ui, "Esc cancels");
    ui_hold(ui);
    ui_press(ui, "R");
    assert_shows(ui, "Esc cancels");
    ui_release(ui);
    assert_gone(ui, "R goes on");
    ui_close(ui);
}

static void results_arrive_one_by_one(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--fresh");
    ui_hold(ui);
    ui_press(ui, "4");
    ui_step(ui);
    ui_step(ui);
    ui_step(ui);
    assert_screen(ui, "filling");
    ui_press(ui, "Down Down");
    assert_shows(ui, ">[x] urn:column=followers");
    ui_release(ui);
    assert_shows(ui, ">[x] urn:column=followers"); /* it has moved to the last row */
    assert_gone(ui, "waiting");
    assert_int_equal(json_array_size(json_at(ui_command_json(ui), "schemes")), 13);
    ui_press(ui, "Home Down T");
    assert_shows(ui, "100 runs of recency:eta=fit");
    ui_close(ui);
}

static void large_data_is_ranked_before_any_run(void **state) {
    (void)state;
    skip_if_quick();
    Ui *ui = ui_open("instagram-like", "--fresh", "--screen", "compare:schemes=flat");
    ui_hold(ui);
    ui_press(ui, "w");
    ui_type(ui, "const\n");
    ui_step(ui);
    assert_shows(ui, "ranks first");
    assert_shows(ui, "running...");
    ui_release(ui);
    assert_gone(ui, "running...");
    ui_close(ui);
}

static void an_empty_list_can_be_filled(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "compare:runs=5:schemes=pub");
    ui_press(ui, "x");
    assert_shows(ui, "No scheme is ticked");
    ui_press(ui, "*");
    assert_shows(ui, "[x] learned");
    ui_press(ui, "c");
    assert_shows(ui, "-w all");
    ui_close(ui);
}

static void too_little_data_says_what_to_do(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "3", "--screen", "compare");
    ui_press(ui, "f w % K T Right");
    assert_shows(ui, "Press Enter for a synthetic example");
    ui_close(ui);

    ui = ui_open(scratch_file("one.csv", "date,agents,features\n2020,a,x;y\n"), "--screen",
                 "compare");
    assert_shows(ui, "Schemes for one");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(compare_shows_what_its_command_prints),
        cmocka_unit_test(compare_pages_bootstraps_and_saves),
        cmocka_unit_test(a_failing_scheme_leaves_the_others),
        cmocka_unit_test(escape_stops_long_work),
        cmocka_unit_test(results_arrive_one_by_one),
        cmocka_unit_test(large_data_is_ranked_before_any_run),
        cmocka_unit_test(an_empty_list_can_be_filled),
        cmocka_unit_test(too_little_data_says_what_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
