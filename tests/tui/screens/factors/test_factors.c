/* The Factors page. */
#include "support/ui.h"

static Ui *open_run(const char *weights) {
    actfeat_output("simulate", "-w", "learned:picks=4:own=1,4,8:idle=1,1,0.5", "--alpha", "8",
                   "--steps", "800", "-o", "run.csv");
    return ui_open("run.csv", "-w", weights, "--screen", "factors:term=own");
}

static void assert_shows_factor(const Ui *ui, const char *bin, double factor) {
    assert_showsf(ui, "%s: %s", bin, format_digits(factor, 3).text);
}

static void it_shows_the_fit_and_follows_a_changed_factor(void **state) {
    (void)state;
    Ui *ui = open_run("learned");
    json_t *fit = ui_command_json(ui);
    double fitted = number_at(fit, "learned.terms.own.2.factor");
    ui_press(ui, "Right");
    assert_shows_factor(ui, "own 2-3", fitted);
    assert_screens(ui, "fitted");

    ui_press(ui, "+ +");
    assert_shows_factor(ui, "own 2-3", 2 * fitted);
    assert_shows(ui, "changed");
    assert_shows(ui, "cells gained");
    assert_screen(ui, "changed");
    char *weights = spec_format(&ui->loop.explorer.session.given.spec);
    json_t *run = actfeat_json("simulate", "run.csv", "-w", weights);
    assert_showsf(ui, "model %s", format_fixed(number_at(run, "O_mean.mean"), 2).text);
    free(weights);

    ui_press(ui, "- -");
    assert_gone(ui, "changed");
    ui_press(ui, "Enter");
    ui_type(ui, "0\n");
    assert_shows(ui, "must lie in");
    ui_press(ui, "Backspace");
    ui_type(ui, "0.5\n");
    assert_shows_factor(ui, "own 2-3", 0.5);
    ui_press(ui, "f");
    assert_shows_factor(ui, "own 2-3", fitted);
    ui_press(ui, "u");
    assert_shows_factor(ui, "own 2-3", 0.5);
    ui_close(ui);
}

static void a_term_is_switched_off_and_on(void **state) {
    (void)state;
    Ui *ui = open_run("learned");
    ui_press(ui, "x");
    assert_shows(ui, "own off");
    json_t *fit = ui_command_json(ui);
    assert_null(json_object_get(json_at(fit, "learned.terms"), "own"));
    ui_press(ui, "+");
    assert_shows(ui, "own has no factor to change");
    ui_press(ui, "Home");
    assert_shows_factor(ui, "degree 2-3", number_at(fit, "learned.terms.degree.1.factor"));
    ui_press(ui, "Down Down Down x");
    assert_gone(ui, "own off");
    assert_string_equal(json_string_value(json_at(ui_command_json(ui), "weights")), "learned");
    ui_close(ui);
}

static void it_offers_its_factors_to_another_scheme(void **state) {
    (void)state;
    Ui *ui = open_run("flat");
    assert_shows(ui, "The model has the weights flat");
    ui_press(ui, "f");
    assert_gone(ui, "The model has the weights flat");
    assert_true(spec_has_factors(&ui->loop.explorer.session.run->fit.params.spec));
    ui_close(ui);
}

static void a_changed_model_is_saved_and_opened(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "learned", "--screen", "factors:term=idle");
    ui_press(ui, "Right Enter");
    ui_type(ui, "7\n");
    ui_press(ui, "S");
    ui_type(ui, "bent\n");
    char *before = spec_format(&ui->loop.explorer.session.given.spec);
    ui_close(ui);
    ui = ui_open("--settings", "bent");
    char *after = spec_format(&ui->loop.explorer.session.given.spec);
    assert_string_equal(before, after);
    assert_shows_factor(ui, "idle 16+", 7);
    free(before);
    free(after);
    ui_close(ui);
}

static void little_data_and_missing_terms_are_said(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--screen", "factors");
    assert_shows(ui, "Little data: 6 reuses");
    ui_press(ui, "End x");
    assert_shows(ui, "the term followers needs follower counts");
    ui_close(ui);
}

static void without_data_the_factors_start_at_one(void **state) {
    (void)state;
    Ui *ui = ui_open("-w", "learned", "--steps", "200", "--screen", "factors:term=own");
    assert_shows_factor(ui, "own 1", 1);
    ui_press(ui, "+ + + +");
    assert_shows_factor(ui, "own 1", 4);
    assert_screen(ui, "no-data");
    ui_press(ui, "Up x Down");
    assert_shows(ui, "age off");
    assert_shows_factor(ui, "own 1", 4);
    assert_showsf(ui, "model %s",
                  format_fixed(number_at(ui_command_json(ui), "O_mean.mean"), 2).text);
    ui_close(ui);
}

static void a_pool_is_switched_off_and_the_run_follows(void **state) {
    (void)state;
    Ui *ui = open_run("learned");
    ui_press(ui, "w Down");
    json_t *fit = ui_command_json(ui);
    assert_shows_factor(ui, "own picks", number_at(fit, "mixture.pools.own.picks"));
    assert_showsf(ui, "data %s%%",
                  format_fixed(100 * number_at(fit, "mixture.pools.own.share"), 1).text);
    ui_press(ui, "x");
    assert_shows(ui, "own off");
    assert_shows(ui, "model 0.0%");
    assert_screen(ui, "pool-off");
    char *weights = spec_format(&ui->loop.explorer.session.given.spec);
    assert_contains(weights, ":own.picks=0:");
    json_t *run = actfeat_json("simulate", "run.csv", "-w", weights);
    assert_showsf(ui, "model %s", format_fixed(number_at(run, "O_mean.mean"), 2).text);
    free(weights);
    ui_press(ui, "x");
    assert_gone(ui, "own off");
    ui_close(ui);
}

static void a_stopped_fit_starts_again(void **state) {
    (void)state;
    Ui *ui = ui_open("class");
    ui_hold(ui);
    explorer_show(&ui->loop.explorer, &factors_screen);
    ui_press(ui, "+");
    assert_shows(ui, "Working it out...");
    ui_press(ui, "Esc");
    assert_shows(ui, "Stopped: R goes on");
    ui_release(ui);
    ui_press(ui, "f");
    assert_shows(ui, "degree 2-3:");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_shows_the_fit_and_follows_a_changed_factor),
        cmocka_unit_test(a_term_is_switched_off_and_on),
        cmocka_unit_test(it_offers_its_factors_to_another_scheme),
        cmocka_unit_test(a_changed_model_is_saved_and_opened),
        cmocka_unit_test(little_data_and_missing_terms_are_said),
        cmocka_unit_test(without_data_the_factors_start_at_one),
        cmocka_unit_test(a_pool_is_switched_off_and_the_run_follows),
        cmocka_unit_test(a_stopped_fit_starts_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
