/* The what-if view, flips, and long runs. */
#include "support/ui.h"

/* The counts on the page are those of the command that it gives. */
static json_t *assert_command_agrees(Ui *ui) {
    ui_resize(ui, 200, 50);
    json_t *json = ui_command_json(ui);
    assert_showsf(ui, "first difference is at action %.0f", number_at(json, "first.action"));
    assert_showsf(ui, "%s gained and", format_count(number_at(json, "gained")).text);
    assert_showsf(ui, "e(t) %.0f %.0f", number_at(json, "before.edges"),
                  number_at(json, "after.edges"));
    ui_resize(ui, 80, 24);
    return json;
}

static void a_changed_delta_shows_its_first_difference(void **state) {
    (void)state;
    Ui *ui = ui_open("class");
    ui_press(ui, "W");
    assert_shows(ui, "Change something");
    ui_press(ui, "Right Right Right Right Right");
    assert_shows(ui, "What if delta goes from 0 to 0.05?");
    ui_press(ui, "n");
    assert_screen(ui, "whatif");
    json_t *json = assert_command_agrees(ui);
    ui_press(ui, "J");
    assert_showsf(ui, "Action %.0f, model", number_at(json, "first.action"));
    assert_showsf(ui, ">%s", json_string_value(json_at(json, "first.feature")));
    ui_press(ui, "Backspace");
    assert_shows(ui, "[what-if]");
    ui_press(ui, "C");
    assert_shows(ui, "[matrix]");
    assert_shows(ui, "gained");
    ui_press(ui, "Esc y"); /* both runs take the new seed */
    assert_shows(ui, "What if delta goes from 0 to 0.05?");
    assert_command_agrees(ui);
    ui_press(ui, "Esc");
    assert_shows(ui, "[growth]");
    ui_close(ui);
}

static void other_changes_are_reproduced_by_the_command(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--force", "9:2=0", "--screen", "whatif");
    static const char *const changes[] = {"Up Up Up Right", "Down Right", "Down >", "Down <"};
    for (size_t i = 0; i < COUNT(changes); i++) {
        ui_press(ui, changes[i]);
        assert_command_agrees(ui);
    }
    ui_close(ui);
}

static void an_identical_run_is_announced(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--delta", "0");
    ui_press(ui, "Up Up Enter 1 e - 9 Enter W");
    assert_shows(ui, "The two runs are identical through action 3");
    ui_close(ui);
}

static void a_flip_is_followed_listed_and_undone(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "3", "--screen", "inspect:feature=1");
    ui_press(ui, "x");
    assert_shows(ui, "W shows what follows");
    ui_press(ui, "W");
    assert_screen(ui, "flip");
    json_t *json = assert_command_agrees(ui);
    assert_int_equal(number_at(json, "first.action"), 3);
    assert_string_equal(json_string_value(json_at(json, "first.feature")), "#1");

    ui_press(ui, "S");
    ui_type(ui, "flipped\n");
    Ui *again = ui_open("--settings", "flipped");
    assert_shows(again, "flips 1");
    assert_true(json_equal(json, ui_command_json(again)));
    ui_close(again);

    ui_hold(ui); /* undoing needs no job */
    ui_press(ui, "u");
    assert_shows(ui, "is no longer flipped at action 3");
    ui_press(ui, "U");
    ui_release(ui);
    ui_press(ui, "D");
    assert_shows(ui, "Enter undoes the selected flip");
    ui_press(ui, "Enter");
    assert_gone(ui, "flips 1");
    ui_close(ui);
}

static void a_forced_cell_that_is_not_there_gets_a_message(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--force", "3:900=1,3:1=0");
    assert_shows(ui, "#900 cannot be flipped at action 3");
    assert_shows(ui, "flips 1");
    ui_close(ui);

    ui = ui_open("class", "--force", "41:1=1");
    assert_shows(ui, "#1 cannot be flipped at action 41");
    ui_close(ui);

    ui = ui_open("--alpha", "30", "--steps", "9", "--force", "5:20=1");
    ui_press(ui, "Down Enter 2 Enter");
    assert_shows(ui, "the flip of #20 at action 5 no longer exists");
    assert_gone(ui, "flips 1");
    ui_press(ui, "u");
    assert_shows(ui, "flips 1");
    ui_close(ui);

    ui = ui_open("class", "--action", "3", "--screen", "inspect:real");
    ui_press(ui, "x");
    assert_shows(ui, "The data cannot be changed");
    ui_close(ui);
}

static void the_menu_of_questions_leads_to_a_flip_and_back(void **state) {
    (void)state;
    Ui *ui = ui_open("class");
    ui_press(ui, "A End Enter");
    assert_shows(ui, "x flips its draw");
    ui_press(ui, "x W");
    assert_shows(ui, "[what-if]");
    assert_shows(ui, "at action 5?");
    ui_press(ui, "Esc 1 0");
    assert_shows(ui, "t = 1 of 40");
    ui_click_on(ui, "garlic");
    assert_shows(ui, "garlic a feature of class");
    ui_press(ui, "Backspace O Down Enter");
    assert_shows(ui, "growth > [agent]");
    ui_press(ui, "7");
    ui_click_on(ui, "heron");
    assert_shows(ui, "datasets > [agent]");
    assert_shows(ui, "heron an agent in class");
    ui_press(ui, "3 Tab G");
    assert_shows(ui, "after action 40");
    ui_press(ui, "3 Backspace");
    assert_shows(ui, "nowhere to go back to");
    ui_close(ui);
}

static void undo_goes_back_through_every_change_without_work(void **state) {
    (void)state;
    static const char *const changes[] = {"Right", "Down Down Right", "Right", "y", "2 x 1"};
    Ui *ui = ui_open("class", "--action", "40");
    const Session *session = &ui->loop.explorer.session;
    Params given[COUNT(changes) + 1] = {session->given};
    size_t edges[COUNT(changes) + 1] = {session->run->matrix.edges[40]};
    for (size_t i = 0; i < COUNT(changes); i++) {
        ui_press(ui, changes[i]);
        given[i + 1] = session->given;
        edges[i + 1] = session->run->matrix.edges[40];
        assert_false(same_params(&given[i], &given[i + 1]));
    }
    ui_hold(ui);
    for (int i = (int)COUNT(changes) - 1; i >= 0; i--) {
        ui_press(ui, i % 2 ? "u" : "2 u 1");
        assert_true(same_params(&session->run->given, &given[i]));
        assert_showsf(ui, "e(t) 253 %zu", edges[i]);
    }
    ui_press(ui, "u");
    assert_shows(ui, "There are no earlier settings");
    ui_press(ui, "U U");
    assert_shows(ui, "Change 2 of 5 is redone");
    assert_true(same_params(&session->run->given, &given[2]));

    ui_press(ui, "y u"); /* a change that is still being drawn is undone first */
    assert_true(same_params(&session->given, &given[2]));
    ui_release(ui);
    ui_press(ui, "y U");
    assert_shows(ui, "There is nothing to redo");
    ui_press(ui, "u");
    assert_shows(ui, "Change 3 of 3 is undone");
    ui_close(ui);
}

static void undo_draws_again_the_runs_that_it_no_longer_holds(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny");
    for (int i = 0; i < 30; i++)
        ui_press(ui, "y");
    ui_hold(ui);
    for (int i = 0; i < 28; i++)
        ui_press(ui, "u");
    assert_shows(ui, "Esc cancels");
    ui_press(ui, "Esc");
    assert_shows(ui, "seed 11");
    ui_press(ui, "u u u U");
    ui_release(ui);
    assert_shows(ui, "seed 9");
    ui_press(ui, "U");
    assert_shows(ui, "seed 10");
    ui_close(ui);
}

static void a_large_runs_mean_is_simulated_only_for_what_is_on_show(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "60", "--beta", "0.1", "--steps", "2500", "-w",
                     "feature=degree^(-0.01)", "--action", "50");
    const Explorer *explorer = &ui->loop.explorer;
    assert_non_null(strchr(ui_text(ui), '~'));
    ui_hold(ui);
    ui_press(ui, "G");
    assert_true(jobs_busy(&explorer->jobs));
    ui_press(ui, "3");
    assert_false(jobs_busy(&explorer->jobs));
    ui_close(ui);
}

#define LONG_RUN "--steps", "50000", "--alpha", "1", "--beta", "0.1"

static void a_long_run_shows_its_start_first(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){.arguments = WORDS(LONG_RUN, "--action", "70"), .held = true});
    const Session *session = &ui->loop.explorer.session;
    while (!session->run)
        ui_step(ui);
    assert_true(session_is_partial(session));
    json_t *json = actfeat_json("simulate", "--steps", "70", "--alpha", "1", "--beta", "0.1",
                                "--sampler", "tree");
    assert_showsf(ui, "e(t) %.0f", number_at(json, "edges.mean"));
    assert_shows(ui, "sampler tree");
    ui_release(ui);
    assert_false(session_is_partial(session));
    assert_showsf(ui, "e(t) %.0f", number_at(json, "edges.mean"));
    ui_press(ui, "c");
    assert_contains(text_string(&ui->loop.explorer.exit_text), "--sampler tree --steps 50000");
    ui_close(ui);
}

static void an_earlier_command_line_keeps_its_sampler(void **state) {
    (void)state;
    Ui *ui = ui_open(LONG_RUN, "--action", "70", "--screen", "run");
    assert_shows(ui, "sampler direct");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_delta_shows_its_first_difference),
        cmocka_unit_test(other_changes_are_reproduced_by_the_command),
        cmocka_unit_test(an_identical_run_is_announced),
        cmocka_unit_test(a_flip_is_followed_listed_and_undone),
        cmocka_unit_test(a_forced_cell_that_is_not_there_gets_a_message),
        cmocka_unit_test(the_menu_of_questions_leads_to_a_flip_and_back),
        cmocka_unit_test(undo_goes_back_through_every_change_without_work),
        cmocka_unit_test(undo_draws_again_the_runs_that_it_no_longer_holds),
        cmocka_unit_test(a_large_runs_mean_is_simulated_only_for_what_is_on_show),
        cmocka_unit_test(a_long_run_shows_its_start_first),
        cmocka_unit_test(an_earlier_command_line_keeps_its_sampler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
