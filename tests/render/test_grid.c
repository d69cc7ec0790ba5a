#include "support/support.h"

#include "render/format.h"
#include "render/grid.h"

#include <locale.h>

static void expect(Grid *grid, const char *expected) {
    Text text = {0};
    grid_to_text(grid, &text);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
    grid_free(grid);
}

static void expect_line(int width, bool ascii, const char *text, const char *expected) {
    Grid grid = grid_new(width, 1, ascii, false);
    area_text(grid_area(&grid), 0, 0, STYLE_PLAIN, text);
    expect(&grid, expected);
}

static void widths_are_the_terminals(void **state) {
    (void)state;
    static const char *const locales[] = {"C", "C.UTF-8"};
    for (size_t i = 0; i < COUNT(locales) && setlocale(LC_CTYPE, locales[i]); i++) {
        assert_int_equal(glyphs_width("弦理論", false), 6);
        assert_int_equal(glyphs_width("e\u0301a", false), 2);
        assert_int_equal(glyphs_width("😀", false), 2);
        assert_int_equal(glyphs_width("👍🏽", false), 2);
        assert_int_equal(glyphs_width("👩\u200d🔬", false), 4);
        assert_int_equal(glyphs_width("❤\ufe0f", false), 1);
        assert_int_equal(glyphs_width("\u0301", false), 0);
    }
}

static void nothing_harmful_passes(void **state) {
    (void)state;
    expect_line(20, false, "a\033[2Jb\a", "a\ufffd[2Jb\ufffd\n");
    expect_line(20, false, "a\xc2\x9bz\xff\xe2\x80", "a\ufffdz\ufffd\ufffd\ufffd\n");
    expect_line(20, false, "a\xe2\x80\xaez\xe2\x80\xac\t|\r\n|", "az |  |\n");
    expect_line(20, true, "Ørsted é 弦 \033—", "Orsted e ? ?-\n");
}

static void long_text_ends_in_an_ellipsis(void **state) {
    (void)state;
    expect_line(5, false, "abcde", "abcde\n");
    expect_line(5, false, "abcdef", "abcd…\n");
    expect_line(5, true, "abcdef", "abc..\n");
    expect_line(4, false, "弦理論", "弦…\n");
    expect_line(1, false, "弦", "\n");
}

static void half_a_wide_character_is_cleared(void **state) {
    (void)state;
    Grid grid = grid_new(6, 1, false, false);
    area_text(grid_area(&grid), 0, 0, STYLE_PLAIN, "弦理論");
    area_text(grid_area(&grid), 1, 0, STYLE_PLAIN, "中");
    expect(&grid, " 中 論\n");
}

static void text_wraps_at_spaces(void **state) {
    (void)state;
    Grid grid = grid_new(7, 5, true, false);
    const char *text = "one two three\n\nabcdefghi";
    assert_int_equal(area_wrap(area_part(grid_area(&grid), 0, 0, 7, 0), STYLE_PLAIN, text), 5);
    area_wrap(grid_area(&grid), STYLE_PLAIN, text);
    expect(&grid, "one two\nthree\n\nabcdefg\nhi\n");
}

static void drawing_stays_inside_any_area(void **state) {
    (void)state;
    for (int size = 0; size < 49; size++) {
        Grid grid = grid_new(9, 9, size % 2, true);
        area_fill(grid_area(&grid), STYLE_PLAIN, "x");
        Area area = area_part(grid_area(&grid), 1, 1, size % 7, size / 7);
        area_wrap(area_box(area, STYLE_DIM, "a title"), STYLE_DIM, "弦理論 and more words");
        area_text(area, -3, 0, STYLE_DIM, "弦理論 a long line");
        area_text_right(area, 1, STYLE_DIM, "a long line");
        area_bar(area, STYLE_DIM, size % 3 ? 7 : NAN);
        area_highlight(area, STYLE_BOLD);
        for (int at = 0; at < 81; at++) {
            bool inside =
                at % 9 >= 1 && at % 9 <= area.width && at / 9 >= 1 && at / 9 <= area.height;
            assert_int_equal(grid.cells[at].style != STYLE_PLAIN, inside);
        }
        grid_free(&grid);
    }
}

static void numbers_read_well(void **state) {
    (void)state;
    assert_string_equal(format_fixed(-0.001, 2).text, "0.00");
    assert_string_equal(format_fixed(NAN, 2).text, "-");
    assert_string_equal(format_fixed(-INFINITY, 2).text, "-inf");
    assert_string_equal(format_fixed(1e300, 2).text, "1e300");
    assert_string_equal(format_digits(0.63049, 4).text, "0.6305");
    assert_string_equal(format_digits(22309.54, 4).text, "22310");
    assert_string_equal(format_digits(2.351e-5, 4).text, "2.35e-5");
    assert_string_equal(format_short(2500).text, "2.5k");
    assert_string_equal(format_short(0.1 * 3).text, "0.3");
    assert_string_equal(format_count(-1234567).text, "-1,234,567");
    assert_string_equal(format_count(-123).text, "-123");
}

static void a_long_path_keeps_its_end(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"src/tui/run.c", "…ui/run.c\n"},
                                           {"tui/run.c", "tui/run.c\n"},
                                           {"src/a/弦理論理論", "…理論理論\n"},
                                           {"one and/or two", "one and/…\n"},
                                           {"source=1/(pubs+1)", "source=1…\n"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Grid grid = grid_new(9, 1, false, false);
        area_name(grid_area(&grid), 0, 0, STYLE_PLAIN, cases[i][0]);
        expect(&grid, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widths_are_the_terminals),
        cmocka_unit_test(nothing_harmful_passes),
        cmocka_unit_test(long_text_ends_in_an_ellipsis),
        cmocka_unit_test(half_a_wide_character_is_cleared),
        cmocka_unit_test(text_wraps_at_spaces),
        cmocka_unit_test(drawing_stays_inside_any_area),
        cmocka_unit_test(numbers_read_well),
        cmocka_unit_test(a_long_path_keeps_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
