/* The two views of Theory. */
#include "support/ui.h"

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("--screen", "theory", "--fresh");
    assert_screen(ui, "theory");
    ui_close(ui);
}

static void theory_shows_every_case(void **state) {
    (void)state;
    json_t *cases = json_at(actfeat_json("theory"), "cases");
    Ui *ui = ui_open("--screen", "theory");
    assert_shows(ui, "exact mean 224.6"); /* 30 (1 + 1/2 + ... + 1/1000) */
    for (size_t i = 0; i < json_array_size(cases); i++) {
        char *title = format_string("so far, %s",
                                    json_string_value(json_at(json_array_get(cases, i), "title")));
        assert_shows(ui, title);
        free(title);
        assert_shows(ui, "simulated mean");
        if (ui_shows(ui, "case coin"))
            assert_shows(ui, "Correction");
        ui_press(ui, "n");
    }
    ui_press(ui, "Tab");
    assert_shows(ui, "against delta");
    ui_close(ui);
}

static void a_tuned_case_and_a_sweep_are_reproduced(void **state) {
    (void)state;
    Ui *ui = ui_launch(
        &(UiLaunch){.arguments = WORDS("--screen", "theory"), .width = 200, .height = 50});
    assert_shows(ui, "exact mean");
    ui_press(ui, "Up Right Enter Down Down Enter Down");
    assert_shows(ui, "case below");
    ui_press(ui, "Down Right Down Down Left");
    assert_shows(ui, "at t = 500");
    assert_shows(ui, "eta 0.35");
    json_t *json = ui_command_json(ui);
    assert_shows_number(ui, json, "expected.edges", 1);
    assert_shows_number(ui, json, "simulated.edges.mean", 1);
    ui_close(ui);

    ui = ui_launch(
        &(UiLaunch){.arguments = WORDS("class", "--screen", "theory"), .width = 200, .height = 50});
    assert_shows(ui, "exact mean");
    ui_press(ui, "Tab");
    assert_shows(ui, "against delta");
    ui_press(ui, "Left");
    assert_shows(ui, "features in all (L_T) against beta");
    ui_press(ui, "Down Right Right Right");
    assert_shows(ui, "ones in the matrix (edges) against beta");
    assert_shows(ui, "As beta goes from 0.5 to 0.9, the number of edges goes from");
    assert_shows(ui, "20 runs at each value");
    assert_screen(ui, "sweep");
    assert_shows_number(ui, ui_command_json(ui), "points.3.simulated.edges.mean", 1);
    ui_close(ui);
}

static void p_pins_as_on_the_run_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("--screen", "theory:case=power");
    ui_press(ui, "p Right Right");
    assert_shows(ui, ">beta 0.7");
    assert_screen(ui, "pinned");
    ui_press(ui, "p");
    assert_gone(ui, "1 pin");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(theory_shows_every_case),
        cmocka_unit_test(p_pins_as_on_the_run_screen),
        cmocka_unit_test(a_tuned_case_and_a_sweep_are_reproduced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
