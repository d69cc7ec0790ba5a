/* The pages of a feature and of an agent, their lists, and the forecast. */
#include "support/ui.h"

static const char *papers(void) {
    scratch_file("papers.csv", "date,agents,features\n2001,ann,x;y\n2002,ann;bob,x;zeta\n"
                               "2003,cy,x;y;zeta\n2004,dee,x\n2005,bob;cy,zeta;w\n2006,ann,w\n");
    return "papers.csv";
}

static void whole_screens(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub", "--action", "20", "--screen", "features");
    assert_screen(ui, "features");
    ui_press(ui, "Down Enter");
    assert_screen(ui, "feature");
    ui_close(ui);

    ui = ui_open("class", "-w", "pub", "--action", "20", "--screen", "agents");
    assert_screen(ui, "agents");
    ui_press(ui, "Enter");
    assert_screen(ui, "agent");
    ui_close(ui);

    ui = ui_open("class", "-w", "habit", "--screen", "forecast");
    ui_press(ui, "t w r Enter t j");
    assert_screen(ui, "team");
    ui_press(ui, "Enter");
    assert_screen(ui, "forecast");
    ui_close(ui);
}

static void steps_go_from_use_to_use(void **state) {
    (void)state;
    Ui *ui = ui_open(papers(), "--delta", "0", "--screen", "feature:name=zeta");
    assert_shows(ui, "Born at action 2 by ann, bob");
    assert_shows(ui, "it can expect degree 2.33");
    assert_shows(ui, "more than 60% of those born then (percentile 70.0)");
    assert_shows(ui, "It has no use yet");
    ui_press(ui, "n n n");
    assert_shows(ui, "t = 5 3 of 3 uses so far, last at action 5 by bob, cy");
    ui_press(ui, "n");
    assert_shows(ui, "There is no later one");
    ui_press(ui, "b J");
    assert_shows(ui, "Where the weight of zeta comes from");
    assert_shows(ui, "Action 3, data");
    ui_press(ui, "Esc 0");
    assert_shows(ui, "1 of 3 uses so far");
    assert_near(number_at(ui_command_json(ui), "percentile"), 70, 1e-9);
    ui_close(ui);
}

static void names_open_pages_and_going_back_keeps_the_place(void **state) {
    (void)state;
    Ui *ui = ui_open(papers(), "--screen", "agents:order=collaborators");
    assert_shows(ui, ">bob 2 2 2 2");
    ui_press(ui, "Down Enter");
    assert_shows(ui, "In 3 actions with 1 collaborator, this agent introduced 3 features");
    assert_near(number_at(ui_command_json(ui), "adopted"), 5, 0);
    ui_press(ui, "Down Down Enter");
    assert_shows(ui, "y a feature of");
    ui_press(ui, "Down Enter Right");
    assert_shows(ui, "cy an agent in");
    assert_shows(ui, ">bob 1 5");
    ui_press(ui, "Esc Esc");
    assert_shows(ui, "ann an agent in");
    assert_shows(ui, ">y 1 2 1");
    ui_press(ui, "Backspace");
    assert_shows(ui, ">ann 5 3 1 3");
    ui_press(ui, "/ d e a Enter");
    assert_shows(ui, "dee an agent in");
    ui_press(ui, "n");
    ui_click_on(ui, "action 4");
    assert_shows(ui, "Action 4, data");
    ui_close(ui);
}

static void the_forecast_follows_the_team_and_t(void **state) {
    (void)state;
    Ui *ui = ui_open(papers(), "-w", "habit:eta=9", "--delta", "0", "--screen", "forecast");
    assert_shows(ui, "Action 7 of");
    assert_shows(ui, ">x 0.057");
    ui_press(ui, "t b o Enter");
    assert_shows(ui, "if by bob");
    assert_shows(ui, ">zeta 0.107 3 uses of weight 0.25, 2 by a member, last 2 ago");
    assert_near(number_at(ui_command_json(ui), "features.0.p"), 3 * 0.25 / 7, 1e-12);
    ui_press(ui, "t b o Enter");
    assert_shows(ui, ">x 0.057");
    ui_press(ui, "D b b");
    assert_shows(ui, "by bob, cy");
    assert_shows(ui, ">x 0.145 no");
    ui_press(ui, "Enter");
    assert_shows(ui, "x a feature of");
    ui_close(ui);
}

static void the_band_fills_in_and_can_be_stopped(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub", "--screen", "features");
    ui_hold(ui);
    ui_press(ui, "Enter");
    assert_shows(ui, "Born at action 2");
    assert_shows(ui, "Working out what others born then reach");
    ui_press(ui, "Esc");
    ui_release(ui);
    assert_shows(ui, "Stopped: R goes on");
    ui_press(ui, "R");
    assert_shows(ui, "it can expect degree");
    ui_close(ui);
}

static void every_page_works_under_learned(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "learned", "--screen", "feature");
    assert_shows(ui, "against learned weights");
    assert_shows_number(ui, ui_command_json(ui), "expected", 1);
    ui_press(ui, "Enter");
    assert_shows(ui, "pull to old features");
    ui_press(ui, "t");
    assert_shows(ui, "P = 1 - exp(-mu w / Z)");
    assert_shows_number(ui, ui_command_json(ui), "features.0.p", 3);
    ui_close(ui);
}

static void what_is_not_there_is_said(void **state) {
    (void)state;
    Ui *ui = ui_open(papers(), "--screen", "feature:name=zetta");
    assert_shows(ui, "did you mean 'zeta'?");
    ui_close(ui);

    ui = ui_open("--alpha", "3", "--steps", "20", "--screen", "feature:number=900");
    assert_shows(ui, "there is no feature #900");
    ui_press(ui, "n J Enter / y a k Enter");
    assert_shows(ui, "#2 shy yak a feature of this run");
    assert_string_equal(json_string_value(json_at(ui_command_json(ui), "name")), "#2");
    ui_close(ui);

    scratch_file("alone.csv", "date,features\n2001,x\n2002,x;y\n");
    ui = ui_open("alone.csv", "--screen", "agents");
    assert_shows(ui, "this dataset has no agents");
    ui_press(ui, "Enter /");
    assert_shows(ui, "There are no agents here");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_screens),
        cmocka_unit_test(steps_go_from_use_to_use),
        cmocka_unit_test(names_open_pages_and_going_back_keeps_the_place),
        cmocka_unit_test(the_forecast_follows_the_team_and_t),
        cmocka_unit_test(the_band_fills_in_and_can_be_stopped),
        cmocka_unit_test(every_page_works_under_learned),
        cmocka_unit_test(what_is_not_there_is_said),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
