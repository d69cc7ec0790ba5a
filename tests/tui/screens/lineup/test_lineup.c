/* The line-up of the data among the model's runs. */
#include "support/ui.h"

#include "model/scheme/presets.h"
#include "tui/screens/lineup/screen_lineup.h"

static void nothing_tells_before_the_pick(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "lineup");
    bool seen[4] = {0};
    double edges = number_at(actfeat_json("info", "class"), "edges");
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < ui->grid.width * ui->grid.height; i++) {
            Style style = ui->grid.cells[i].style & STYLE_MASK;
            assert_true(style != STYLE_REAL && style != STYLE_RUN);
        }
        assert_lacks(ui, "uses");
        ui_press(ui, "Right x Down");
        LineupFacts facts = lineup_screen_result(&ui->loop.explorer);
        assert_int_equal(facts.picked, round % 2 ? 1 : 2);
        assert_showsf(ui, "%s: the data is %c.", facts.real == facts.picked ? "Right" : "No",
                      'A' + facts.real - 1);
        assert_showsf(ui, "data: %.0f uses, top 34", edges);
        seen[facts.real - 1] = true;
        ui_press(ui, "y");
    }
    assert_true(seen[0] && seen[1] && seen[2] && seen[3]);
    ui_close(ui);
}

static void every_scheme_lines_up(void **state) {
    (void)state;
    const char *data = scratch_path("weighted.csv");
    actfeat_output("simulate", "-w", "edge", "--alpha", "3", "--steps", "30", "-o", data);
    for (int i = 0; i < preset_count; i++) {
        Ui *ui = ui_open(data, "-w", presets[i].name, "--screen", "lineup:zoom");
        ui_press(ui, "x");
        assert_shows(ui, "the data is");
        ui_close(ui);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_tells_before_the_pick),
        cmocka_unit_test(every_scheme_lines_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
