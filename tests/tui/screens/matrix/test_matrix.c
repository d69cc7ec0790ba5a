/* The Matrix screen. */
#include "support/ui.h"

static void matrix_is_the_papers(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--ascii", "--screen", "matrix");
    assert_shows(ui, "synthetic 3 x 9, 15 ones");
    assert_shows(ui, "this run 3 x");
    static const char *const rows[] = {"NNNN     ", "#.#.NN   ", "#.##.#NNN"};
    int left, top, second, below;
    assert_true(ui_find(ui, "1 2 3 4 5", &left, &top));
    assert_true(ui_find(ui, "2 3 4 5", &second, &top));
    for (int t = 0; t < 3; t++) {
        char label[8];
        snprintf(label, sizeof label, t ? " %d #" : "%d>", t + 1);
        int x;
        assert_true(ui_find(ui, label, &x, &below));
        for (int k = 0; k < 9; k++) {
            char drawn = ' ';
            for (x = left + k * (second - left); x < left + (k + 1) * (second - left); x++)
                drawn = (char)MAX(drawn, ui_cell(ui, x, below)->glyph.text[0]);
            assert_int_equal(drawn, rows[t][k]);
        }
    }
    ui_press(ui, "r j l");
    assert_shows(ui, "Action 2, feature 2: b is old, and not shown");
    ui_click(ui, left + 5 * (second - left), below);
    assert_shows(ui, "Action 3, feature 6: f is old, and shown");
    ui_press(ui, "Enter");
    assert_shows(ui, "Where the weight of f comes from");
    ui_close(ui);
}

static void matrix_zooms_to_single_cells(void **state) {
    (void)state;
    Ui *ui = ui_open("ieee-like", "--screen", "matrix", "--action", "200");
    assert_shows(ui, "from few to many");
    ui_press(ui, "+");
    assert_shows(ui, "zoom x2");
    ui_press(ui, "-");
    assert_shows(ui, "the whole");
    ui_press(ui, "z j l");
    assert_shows(ui, "old, not shown");
    assert_shows(ui, "Action 201, feature 2: #2 is old");
    ui_press(ui, "/ 9 9 9 9 9 Enter");
    assert_shows(ui, "no feature has that name or number");
    ui_press(ui, "Ctrl-U # 4 0 0 0 Enter s Enter");
    assert_shows(ui, "Saved the picture");
    assert_shows(ui, "feature 4000: #4000 has not appeared yet");
    assert_shows(ui, "appeared by then");
    ui_close(ui);
}

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "30", "--screen", "matrix");
    assert_screens(ui, "matrix");
    ui_close(ui);
}

/* Over QUICK_EDGES, so it takes a background job. */
static void a_large_run_is_drawn(void **state) {
    (void)state;
    Ui *ui = ui_open("--delta", "1", "--steps", "1500", "--action", "1500", "--screen", "matrix");
    assert_shows(ui, "██████████");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_is_the_papers),
        cmocka_unit_test(matrix_zooms_to_single_cells),
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(a_large_run_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
