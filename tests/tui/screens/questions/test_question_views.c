/* The race, the likelihood, the map and the surprises show what their commands give. */
#include "support/ui.h"

static void the_race_follows_t_and_opens_its_features(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "race", "--action", "5");
    assert_shows(ui, "100 reruns after action 5 of 40");
    ui_press(ui, "n");
    json_t *race = ui_command_json(ui);
    assert_int_equal(number_at(race, "action"), 6);
    assert_string_equal(json_string_value(json_at(race, "features.1.name")), "garlic");
    assert_shows_number(ui, race, "features.1.mean_final", 1);
    ui_press(ui, "d");
    assert_shows(ui, "by their start");
    ui_press(ui, "G");
    assert_shows(ui, "tomato ends first in 100% of the reruns");
    ui_press(ui, "Enter");
    assert_shows(ui, "tomato  a feature of class");
    ui_press(ui, "Esc r");
    assert_shows(ui, "end of run");
    assert_string_equal(json_string_value(json_at(ui_command_json(ui), "features.0.name")), "#1");
    ui_close(ui);
}

static void the_race_ends_with_the_session_and_not_with_what_is_drawn_ahead(void **state) {
    (void)state;
    Ui *ui = ui_open("--steps", "60", "--action", "60", "--screen", "race:runs=10");
    ui_press(ui, "g 2 Enter");
    assert_shows(ui, "after action 2 of 60");
    json_t *race = ui_command_json(ui);
    ui_resize(ui, 80, 200);
    assert_shows_number(ui, race, "features.0.mean_final", 1);
    ui_close(ui);
}

static void tuning_moves_the_mark_and_not_the_curve(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "const:eta=fit", "--screen", "likelihood");
    json_t *before = ui_command_json(ui);
    assert_string_equal(json_string_value(json_at(before, "curves.0.parameter")), "beta");
    assert_shows_number(ui, before, "curves.0.estimate", 3);
    assert_shows(ui, "it is at its maximum.");
    ui_press(ui, "< <");
    assert_shows(ui, "times less likely.");
    assert_true(json_equal(before, ui_command_json(ui)));

    ui_press(ui, "Down");
    assert_shows(ui, "Log-likelihood of delta");
    before = ui_command_json(ui);
    ui_press(ui, "Right"); /* which holds eta in the session */
    assert_shows(ui, "times less likely.");
    assert_true(json_equal(before, ui_command_json(ui)));
    ui_press(ui, "> >");
    assert_true(number_at(ui_command_json(ui), "curves.0.points.24.value") > 0.2);
    ui_close(ui);
}

static void a_factor_has_a_curve_too(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "learned:terms=degree", "--screen", "likelihood:of=degree.2");
    assert_shows(ui, "Log-likelihood of degree.2");
    assert_shows(ui, "it is at its maximum.");
    ui_close(ui);
}

static void the_map_fills_in_and_a_cell_opens_its_run(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "map:rows=alpha:top=2:bottom=6:columns=beta:show=L_T");
    json_t *sweep = ui_command_json(ui);
    ui_press(ui, "Down Right Right");
    assert_true(number_at(sweep, "points.7.values.0") == 3);
    assert_showsf(ui, "At alpha 3, beta 0.7: features %s.",
                  format_digits(number_at(sweep, "points.7.expected.L_T"), 4).text);
    ui_press(ui, "Enter");
    assert_true(ui->loop.explorer.session.given.alpha == 3);
    assert_true(ui->loop.explorer.session.given.beta == 0.7);
    assert_shows(ui, "t = 40 of 40");
    ui_press(ui, "Esc");
    assert_true(json_equal(sweep, ui_command_json(ui)));

    ui_hold(ui);
    ui_press(ui, "E Down Left E");
    assert_shows(ui, "being worked out.");
    ui_step(ui);
    assert_shows(ui, "being worked out.");
    ui_step(ui);
    assert_gone(ui, "being worked out.");
    ui_release(ui);
    ui_close(ui);
}

static void a_sweep_of_the_steps_shows_the_error_of_beta(void **state) {
    (void)state;
    Ui *ui = ui_open("--steps", "100", "--screen", "sweep:vary=steps");
    assert_showsf(ui, "As steps goes from 10 to 100, the error of beta goes from %s",
                  format_digits(number_at(ui_command_json(ui), "points.0.beta_error"), 4).text);
    ui_close(ui);
}

/* "up" is rare until the last quarter, and "salt" never comes without "pepper". */
static const char *planted_file(void) {
    Text csv = {0};
    text_add(&csv, "date,agents,features,size\n");
    for (int t = 0; t < 400; t++)
        text_printf(&csv, "%d,a%d,f%d;g%d%s%s,%d\n", 2000 + t / 100, t % 7, t % 11, t % 13,
                    t % 50 == 0 || t >= 300 ? ";up" : "", t % 17 == 3 ? ";salt;pepper" : "", t % 2);
    scratch_file("planted.csv", csv.items);
    text_free(&csv);
    return "planted.csv";
}

static void surprises_have_pages_and_names_that_open(void **state) {
    (void)state;
    Ui *ui = ui_open(planted_file(), "--screen", "surprises");
    assert_shows_number(ui, ui_command_json(ui), "found.0.observed", 0);
    assert_shows(ui, "rising");
    ui_press(ui, "Right");
    assert_shows(ui, "salt with pepper");
    ui_press(ui, "Enter Down Enter");
    assert_shows(ui, "pepper  a feature of planted");
    assert_shows(ui, "It goes with salt");
    ui_press(ui, "Esc Right");
    assert_shows(ui, "by year");
    ui_press(ui, "Right");
    assert_shows(ui, "by size");
    assert_shows_number(ui, ui_command_json(ui), "p.old", 3);
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_race_follows_t_and_opens_its_features),
        cmocka_unit_test(the_race_ends_with_the_session_and_not_with_what_is_drawn_ahead),
        cmocka_unit_test(tuning_moves_the_mark_and_not_the_curve),
        cmocka_unit_test(a_factor_has_a_curve_too),
        cmocka_unit_test(the_map_fills_in_and_a_cell_opens_its_run),
        cmocka_unit_test(a_sweep_of_the_steps_shows_the_error_of_beta),
        cmocka_unit_test(surprises_have_pages_and_names_that_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
