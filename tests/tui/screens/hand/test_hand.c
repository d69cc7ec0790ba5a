/* The view by hand: reading lines, their probabilities, and keeping what was typed. */
#include "support/ui.h"

#include "model/scheme/presets.h"
#include "tui/screens/hand/hand.h"

#define TWO_LINES "hand:lines=ann, bo: rivers, maps;cy: rivers, salt"

static Ui *open_lines(const char *screen, const char *weights) {
    ui_empty_library();
    return ui_open("--steps", "30", "--alpha", "2", "--beta", "0.5", "--delta", "0.1", "-w",
                   weights, "--screen", screen);
}

static const Sheet *sheet_of(Ui *ui) {
    return hand_sheet(&ui->loop.explorer);
}

static double log_poisson(int n, int t) {
    return n * log(2 / sqrt(t)) - 2 / sqrt(t) - lgamma(n + 1);
}

static void a_fault_is_marked_where_it_is(void **state) {
    (void)state;
    static const struct {
        const char *text, *cause;
        int column;
    } faults[] = {
        {"ann bo", "a colon must follow", 7},    {"ann: a, , b", "a name is missing", 9},
        {"ann: a, b, a", "a is here twice", 12}, {"ann: a; b", "a comma", 7},
        {"ann: a: b", "a second colon", 7},      {"ann: \"a, b", "not closed", 6},
        {"ann: \"a\" b", "a comma", 10},         {"ann: a=x", "a number", 8},
        {"ann, n=-1: a", "a number", 8},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        ActionLine line;
        Error err;
        assert_false(action_line_parse(faults[i].text, &line, &err));
        assert_contains(err.message, faults[i].cause);
        assert_int_equal(err.column, faults[i].column);
        action_line_free(&line);
    }
}

static void any_name_can_be_written_and_read(void **state) {
    (void)state;
    static const char *const names[] = {"Smith, J.", "a:b",        "\"q\"", "x=1",
                                        " é ",       "#2 shy yak", ";"};
    ActionLine line = {0}, again;
    for (size_t i = 0; i < COUNT(names); i++) {
        line_items_add(&line.team, names[i], NAN);
        line_items_add(&line.features, names[i], (double)i / 4);
    }
    char *text = action_line_format(&line);
    Error err;
    assert_ok(action_line_parse(text, &again, &err), err);
    assert_int_equal(again.features.count, COUNT(names));
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_string_equal(again.team.items[i].name, names[i]);
        assert_string_equal(again.features.items[i].name, names[i]);
        assert_near(again.features.items[i].number, (double)i / 4, 0);
    }
    free(text);
    action_line_free(&line);
    action_line_free(&again);
}

static void playing_adds_up_the_closed_form(void **state) {
    (void)state;
    Ui *ui = open_lines(TWO_LINES, "flat");
    double two = log_poisson(2, 1) + 2 * log(0.5) + log_poisson(1, 2);
    assert_showsf(ui, "Log-likelihood of 2 actions: %.2f", two);
    ui_press(ui, "x Right x Right x x + + + -");
    assert_shows(ui, "3 cy: rivers, maps, #4, #5");
    assert_shows(ui, "[x] rivers 0.65 [x] maps 0.35 [ ] salt 0.35 +2 new");
    assert_near(sheet_of(ui)->loglik, two + log(0.65 * 0.35 * 0.65) + log_poisson(2, 3), 1e-12);
    ui_press(ui, "D");
    assert_gone(ui, "#4, #5");
    ui_press(ui, "u");
    assert_shows(ui, "#4, #5");
    ui_close(ui);
}

static void a_line_counts_while_it_is_typed(void **state) {
    (void)state;
    Ui *ui = open_lines(TWO_LINES, "flat");
    ui_type(ui, "\ndee: maps");
    assert_shows(ui, "[ ] rivers 0.65 [x] maps 0.35");
    ui_type(ui, "; q\nann: salt\n\n");
    int x, y, caret, below;
    assert_true(ui_find(ui, "dee: maps; q", &x, &y));
    assert_true(ui_find(ui, "^ put a comma", &caret, &below));
    assert_int_equal(caret, x + strlen("dee: maps"));
    assert_int_equal(below, y + 1);
    assert_shows(ui, "3 ann: salt");
    ui_press(ui, "V");
    assert_shows(ui, "This line cannot be read");
    ui_press(ui, "Enter Delete , Enter");
    assert_shows(ui, "3 dee: maps, q");
    assert_shows(ui, "4 ann: salt");
    ui_close(ui);
}

static void what_was_typed_is_never_lost(void **state) {
    (void)state;
    Ui *ui = open_lines("hand", "flat");
    ui_type(ui, "\nkept by Esc");
    ui_press(ui, "Esc I Enter");
    assert_gone(ui, "kept by Esc");
    ui_press(ui, "u L End Up Up Up Enter b Enter x + X");
    assert_shows(ui, "kept by Esc");
    open_default_example(&ui->loop.explorer);
    ui_press(ui, "2 Tab");
    assert_shows(ui, "class (synthetic)");
    ui_type(ui, "\nann: still being typed");
    ui_close(ui);

    ui = ui_open("--lesson", "12");
    ui_press(ui, "b Enter x + X");
    assert_shows(ui, "kept by Esc");
    ui_close(ui);

    ui = ui_open("tiny", "--screen", "hand");
    assert_shows(ui, "kept by Esc");
    assert_shows(ui, "5 ann: still being typed");
    ui_close(ui);
}

static void the_lines_come_back_from_their_option(void **state) {
    (void)state;
    Ui *ui = open_lines("hand:lines=a: b\\;c;d: \"e:\\\\\"", "flat");
    assert_shows(ui, "? a: b;c");
    assert_shows(ui, "[ ] e:\\");
    char *view = view_describe(&ui->loop.explorer);
    assert_string_equal(view, "hand:lines=a: b\\;c;d: \"e:\\\\\"");
    free(view);
    ui_close(ui);
}

/* The commands are joined by &&, and the last one is inspect. */
static void check_against_commands(Ui *ui) {
    const Sheet *sheet = sheet_of(ui);
    Text line = hand_screen.command(&ui->loop.explorer);
    char *both = strstr(line.items, " && ");
    assert_int_equal(both == NULL, spec_is_drawn(&sheet->params.spec));
    char *inspect = format_string("%s --json", both ? both + strlen(" && ") : line.items);
    json_t *json = parse_json(assert_success(run_shell(inspect)));
    const Inspection *last = &sheet->lines.items[sheet->lines.count - 2].inspection;
    assert_near(number_at(json, "old.0.p"), last->cells[0].p, 1e-9);
    if (both) {
        text_truncate(&line, (size_t)(both - line.items));
        text_add(&line, " --json");
        json = parse_json(assert_success(run_shell(line.items)));
        assert_near(number_at(json, "loglik_new") + number_at(json, "loglik_old"), sheet->loglik,
                    1e-7);
    }
    free(inspect);
    text_free(&line);
}

static void every_scheme_agrees_with_its_commands(void **state) {
    (void)state;
    for (int i = 0; i <= preset_count; i++) {
        Ui *ui = open_lines("hand", i < preset_count ? presets[i].name : "mixture:spread=0.8");
        ui_press(ui, "x + V Enter");
        assert_shows(ui, "Saved as by-hand");
        check_against_commands(ui);
        ui_close(ui);
    }
}

static void saving_replaces_only_its_own_dataset(void **state) {
    (void)state;
    Ui *ui = open_lines(TWO_LINES, "flat");
    ui_press(ui, "V Enter x c");
    assert_shows(ui, "V saves these lines");
    ui_press(ui, "Esc V Enter");
    ui_close(ui);
    ui = ui_open("tiny", "--screen", "hand");
    ui_press(ui, "x V Enter");
    assert_shows(ui, "has a dataset by-hand already");
    assert_near(number_at(actfeat_json("info", "by-hand"), "actions"), 3, 0);
    ui_close(ui);
}

static void a_runs_next_action_has_the_runs_chances(void **state) {
    (void)state;
    static const char *const schemes[] = {"pub", "habit", "urn", "feature"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Ui *ui = open_lines("hand", schemes[i]);
        ui_press(ui, "I Down Down Enter 8 Enter");
        const Run *run = ui->loop.explorer.session.run;
        const Inspection *next = &sheet_of(ui)->lines.items[8].inspection;
        Inspection drawn;
        Error err;
        assert_ok(inspect_action(run->model, &run->matrix, false, 9, &drawn, &err), err);
        assert_int_equal(next->old_count, drawn.old_count);
        assert_true(drawn.old_count > 0);
        for (int k = 0; k < drawn.old_count; k++)
            assert_near(next->cells[k].p, drawn.cells[k].p, 1e-12);
        inspection_free(&drawn);
        ui_close(ui);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fault_is_marked_where_it_is),
        cmocka_unit_test(any_name_can_be_written_and_read),
        cmocka_unit_test(playing_adds_up_the_closed_form),
        cmocka_unit_test(a_line_counts_while_it_is_typed),
        cmocka_unit_test(what_was_typed_is_never_lost),
        cmocka_unit_test(the_lines_come_back_from_their_option),
        cmocka_unit_test(every_scheme_agrees_with_its_commands),
        cmocka_unit_test(saving_replaces_only_its_own_dataset),
        cmocka_unit_test(a_runs_next_action_has_the_runs_chances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
