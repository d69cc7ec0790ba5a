/* The view of the matrix. */
#include "support/ui.h"

static void matrix_is_the_papers(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--ascii", "--screen", "matrix");
    assert_shows(ui, "data 3 x 9, 15 ones");
    assert_shows(ui, "model 3 x");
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
    Ui *ui = ui_open("ieee-like", "--screen", "matrix:all", "--action", "200");
    assert_shows(ui, "or more ones in");
    ui_press(ui, "+");
    assert_shows(ui, "zoom x2");
    ui_press(ui, "-");
    assert_shows(ui, "the whole");
    ui_press(ui, "Z j l");
    assert_shows(ui, "old, not shown");
    assert_shows(ui, "Action 201, feature 2: #2 shy yak is old");
    ui_press(ui, "/ 9 9 9 9 9 Enter");
    assert_shows(ui, "no feature has that name or number");
    ui_press(ui, "Ctrl-U # 4 0 0 0 Enter s Enter");
    assert_shows(ui, "Saved the picture");
    assert_shows(ui, "feature 4000: #4000 loud fox has not appeared yet");
    assert_shows(ui, "appeared by then");
    ui_close(ui);
}

static void a_small_matrix_opens_as_single_cells(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "matrix");
    assert_shows(ui, "old, not shown");
    assert_shows(ui, "1 5 10 15 20 25 30");
    ui_press(ui, "Z");
    assert_shows(ui, "ones in 6 cells");
    assert_screen(ui, "whole");
    ui_press(ui, "Z");
    assert_shows(ui, "old, not shown");
    ui_close(ui);
}

/* The mean shade, from 1 to 5, of the old features in some columns of the screen. */
static double mean_shade(const Ui *ui, int left, int right) {
    static const char shades[] = ".:+%#";
    double sum = 0, count = 0;
    for (int y = 4; y < 21; y++) {
        for (int x = left; x < right; x++) {
            const char *shade = strchr(shades, ui_cell(ui, x, y)->glyph.text[0]);
            sum += shade ? (double)(shade - shades + 1) : 0;
            count += shade != NULL;
        }
    }
    return sum / count;
}

/* The example was made under `pub`, and `flat` gives it about twice the ones. */
static void a_denser_matrix_is_darker(void **state) {
    (void)state;
    Ui *ui = ui_open("ieee-like", "--ascii", "--screen", "matrix");
    assert_near(mean_shade(ui, 40, 80), mean_shade(ui, 0, 40), 0.2);
    ui_close(ui);
    ui = ui_open("ieee-like", "-w", "flat", "--delta", "0", "--ascii", "--screen", "matrix");
    assert_true(mean_shade(ui, 40, 80) > mean_shade(ui, 0, 40) + 0.3);
    assert_screen(ui, "denser");
    ui_close(ui);
}

static void a_flip_shows_what_is_gained_and_lost(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "3", "--steps", "16", "--action", "3", "--screen", "matrix:all");
    ui_press(ui, "v");
    assert_shows(ui, "Nothing has changed yet");
    ui_press(ui, "x");
    assert_shows(ui, "(a flip)");
    const char *force = ui_shows(ui, "is old, and shown") ? "3:1=1" : "3:1=0";
    json_t *json = actfeat_json("whatif", "--alpha", "3", "--steps", "16", "--force", force);
    double cells = number_at(json, "cells");
    assert_true(cells > 1);
    assert_showsf(ui, "%.0f gained %.0f lost", force[4] == '1' ? cells : 0,
                  force[4] == '1' ? 0 : cells);
    ui_press(ui, "C");
    assert_lacks(ui, "Action 3, feature 1:");
    assert_shows(ui, "feature 1: #1 red fox");
    assert_screen(ui, "changes");
    ui_press(ui, "v");
    assert_gone(ui, "gained");
    ui_close(ui);
}

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "30", "--screen", "matrix");
    assert_screen(ui, "matrix");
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
        cmocka_unit_test(a_small_matrix_opens_as_single_cells),
        cmocka_unit_test(a_denser_matrix_is_darker),
        cmocka_unit_test(a_flip_shows_what_is_gained_and_lost),
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(a_large_run_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
