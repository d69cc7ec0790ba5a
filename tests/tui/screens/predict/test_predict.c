/* The Predict screen. */
#include "support/ui.h"

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "predict", "--fresh");
    assert_screen(ui, "predict");
    ui_close(ui);
}

static void predict_moves_its_split(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){
        .arguments = WORDS("class", "--screen", "predict"), .width = 200, .height = 50});
    assert_shows(ui, "Fitted on 30 of 40");
    ui_press(ui, "Down");
    assert_shows(ui, "Fitted on 20 of 40");
    ui_press(ui, "Right");
    assert_shows(ui, "Fitted on 22 of 40");
    ui_press(ui, "g 2 3 Enter");
    assert_shows(ui, "Fitted on 23 of 40");
    assert_shows(ui, "95% band");
    json_t *json = ui_command_json(ui);
    assert_near(number_at(json, "splits.1.train"), 23, 0);
    assert_shows_number(ui, json, "splits.1.logloss", 3);
    assert_shows_number(ui, json, "splits.1.m2", 4);
    ui_close(ui);
}

static void a_split_past_the_data_stops_at_its_last_but_one_action(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "predict:train=1000");
    assert_shows(ui, "Fitted on 39 of 40");
    ui_close(ui);
}

/* Of the first three actions, all show x and two y: P = 3/4 and 2/4, as delta fits to 0. */
static void the_likeliest_features_are_named(void **state) {
    (void)state;
    scratch_file("named.csv",
                 "date,agents,features\n2001,a,x;y;p;q;r\n2002,a,x\n2003,a,x;y\n2004,b,y\n");
    Ui *ui = ui_open("named.csv", "--screen", "predict:train=3");
    assert_shows(ui, "Likeliest next: x 0.75, y 0.50 (shown), p 0.25");
    ui_press(ui, "O Enter");
    assert_shows(ui, "x a feature of");
    ui_press(ui, "Esc g 3 Enter Tab g 3 Enter");
    assert_shows(ui, "Action 4 of named, by b");
    ui_close(ui);
}

static void escape_stops_long_work(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "predict");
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

static void too_little_data_says_what_to_do(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "3", "--screen", "predict");
    assert_shows(ui, "Press Enter for a synthetic example");
    ui_press(ui, "Left Down K Enter");
    assert_shows(ui, "Fitted on 30 of 40");
    ui_close(ui);

    ui = ui_open(scratch_file("one.csv", "date,agents,features\n2020,a,x;y\n"));
    ui_press(ui, "5 Left Right g");
    assert_shows(ui, "too short to split");
    ui_close(ui);

    ui = ui_open("tiny", "--screen", "predict");
    assert_shows(ui, "too short to fit");
    ui_close(ui);
}

static void ahead_shows_what_its_command_prints(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "ahead");
    assert_shows(ui, "after 10 more actions");
    assert_screen(ui, "ahead");
    ui_press(ui, "Right");
    assert_shows(ui, "after 20 more actions");
    ui_press(ui, "g 0 Enter");
    assert_shows(ui, "type a whole number");
    ui_press(ui, "Esc g 2 5 Enter");
    json_t *json = ui_command_json(ui);
    assert_near(number_at(json, "ahead.actions"), 25, 0);
    assert_shows_number(ui, json, "ahead.L.high", 0);
    ui_press(ui, "@");
    assert_shows(ui, "no dates");
    ui_close(ui);

    ui = ui_open(scratch_file("years.csv", "date,features\n2001,x\n2002,x;y\n2003,z\n2004,y;w\n"),
                 "--screen", "ahead");
    ui_press(ui, "@");
    assert_shows(ui, "2003");
    ui_close(ui);
    ui = ui_open(scratch_file("one.csv", "date,features\n2001,x\n"), "--screen", "ahead");
    assert_shows(ui, "at least 3 actions");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(predict_moves_its_split),
        cmocka_unit_test(a_split_past_the_data_stops_at_its_last_but_one_action),
        cmocka_unit_test(the_likeliest_features_are_named),
        cmocka_unit_test(ahead_shows_what_its_command_prints),
        cmocka_unit_test(escape_stops_long_work),
        cmocka_unit_test(too_little_data_says_what_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
