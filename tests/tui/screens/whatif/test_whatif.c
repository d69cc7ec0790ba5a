/* The What-if page, flips, and long runs. */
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
    assert_screens(ui, "whatif");
    json_t *json = assert_command_agrees(ui);
    ui_press(ui, "i");
    assert_showsf(ui, "Action %.0f, this run", number_at(json, "first.action"));
    assert_showsf(ui, ">%s", json_string_value(json_at(json, "first.feature")));
    ui_press(ui, "Backspace");
    assert_shows(ui, "Run > [What-if]");
    ui_press(ui, "m");
    assert_shows(ui, "What-if > [Matrix]");
    assert_shows(ui, "gained");
    ui_press(ui, "Esc r"); /* both runs take the new dice */
    assert_shows(ui, "What if delta goes from 0 to 0.05?");
    assert_command_agrees(ui);
    ui_press(ui, "Esc");
    assert_shows(ui, "[1 Run]");
    ui_close(ui);
}

static void other_changes_are_reproduced_by_the_command(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--force", "9:2=0", "--screen", "whatif");
    static const char *const changes[] = {"Up Up Up Up Right", "Down Right", "Down >", "Down <"};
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
    assert_screens(ui, "flip");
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
    assert_shows(ui, "is no longer forced at action 3");
    ui_press(ui, "u");
    ui_release(ui);
    ui_press(ui, "x");
    assert_shows(ui, "Enter undoes the selected flip");
    ui_press(ui, "Enter");
    assert_gone(ui, "flips 1");
    ui_close(ui);
}

static void a_forced_cell_that_is_not_there_gets_a_message(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--force", "3:900=1,3:1=0");
    assert_shows(ui, "#900 cannot be forced at action 3");
    assert_shows(ui, "flips 1");
    ui_close(ui);

    ui = ui_open("class", "--force", "41:1=1");
    assert_shows(ui, "#1 cannot be forced at action 41");
    ui_close(ui);

    ui = ui_open("--alpha", "30", "--steps", "9", "--force", "5:20=1");
    ui_press(ui, "Down Down Enter 2 Enter");
    assert_shows(ui, "the forced cell of #20 at action 5 no longer exists");
    assert_gone(ui, "flips 1");
    ui_press(ui, "u");
    assert_shows(ui, "flips 1");
    ui_close(ui);

    ui = ui_open("class", "--action", "3", "--screen", "inspect:real");
    ui_press(ui, "x");
    assert_shows(ui, "The dataset cannot be changed");
    ui_close(ui);
}

static void the_menu_of_questions_leads_to_a_flip_and_back(void **state) {
    (void)state;
    Ui *ui = ui_open("class");
    ui_press(ui, "A End Enter");
    assert_shows(ui, "press x to flip its draw");
    ui_press(ui, "x W");
    assert_shows(ui, "Run > Inspect > [What-if]");
    assert_shows(ui, "is forced to 1 at action 2?");
    ui_press(ui, "Esc Esc");
    assert_shows(ui, "t = 1 / 40");
    ui_click_on(ui, "garlic");
    assert_shows(ui, "garlic a feature of class");
    ui_press(ui, "Backspace O Down Enter");
    assert_shows(ui, "Run > [Agent]");
    ui_press(ui, "3 Backspace");
    assert_shows(ui, "No page is open");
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
    assert_contains(text_string(&ui->loop.explorer.parting), "--sampler tree --steps 50000");
    ui_close(ui);
}

static void an_earlier_command_line_keeps_its_dice(void **state) {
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
        cmocka_unit_test(a_long_run_shows_its_start_first),
        cmocka_unit_test(an_earlier_command_line_keeps_its_dice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
