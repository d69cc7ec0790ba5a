/* Tables in each format. */
#include "support/support.h"

#include "render/table.h"

static Table sample(void) {
    Table table = {0};
    table_title(&table, "50%% of a_b");
    table_column(&table, "name", COLUMN_TEXT);
    table_column(&table, "MSE", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "mean", COLUMN_SPREAD);
    table_text(&table, "=1+1");
    table_digits(&table, 2.3456789e-5, 3);
    table_spread(&table, -1.25, 0.5, 2);
    table_text(&table, "<b>|\"弦\",&");
    table_digits(&table, NAN, 3);
    table_spread(&table, 10, NAN, 2);
    table_text(&table, "late");
    table_remark(&table, STYLE_DIM, "no result");
    text_add(&table.sentence, "m1* is <1.");
    return table;
}

static void expect(TableFormat format, int width, const char *part) {
    Table table = sample();
    Text text = {0};
    table_write(&table, format, width, false, &text);
    assert_contains(text.items, part);
    text_free(&text);
    table_free(&table);
}

static void text_lines_up(void **state) {
    (void)state;
    expect(TABLE_TEXT, 0,
           "=1+1        2.35e-5  -1.25 ± 0.50\n"
           "<b>|\"弦\",&        -  10.00\n"
           "late        no result\n"
           "m1* is <1.\n");
}

static void narrow_text_goes_on_below(void **state) {
    (void)state;
    expect(TABLE_TEXT, 25, "=1+1        2.35e-5\n");
    expect(TABLE_TEXT, 25, "=1+1        -1.25 ± 0.50\n");
}

static void a_narrow_grid_cuts_no_number(void **state) {
    (void)state;
    Table table = sample();
    for (int width = 0; width < 40; width++) {
        Grid grid = grid_new(width, 9, false, false);
        table_draw(&table, grid_area(&grid));
        Text text = {0};
        grid_to_text(&grid, &text);
        assert_int_equal(strstr(text.items, "2.3") != NULL, width >= 33);
        assert_int_equal(strstr(text.items, "-1") != NULL, width >= 23);
        assert_int_equal(strstr(text.items, "-1.25 ± 0.50") != NULL, width >= 23);
        text_free(&text);
        grid_free(&grid);
    }
    table_free(&table);
}

static void csv_has_full_numbers_and_no_formulas(void **state) {
    (void)state;
    expect(TABLE_CSV, 0,
           "name,MSE,mean,mean sd\n"
           "\\=1+1,2.3456789e-05,-1.25,0.5\n"
           "\"<b>|\"\"弦\"\",&\",,10,\n"
           "late,,,\n");
}

static void names_stay_text_in_markup(void **state) {
    (void)state;
    expect(TABLE_LATEX, 0, "\\caption{50\\% of a\\_b}");
    expect(TABLE_LATEX, 0, "$2.35 \\times 10^{-5}$ & $-1.25 \\pm 0.50$ \\\\");
    expect(TABLE_LATEX, 0, "\\textless{}b\\textgreater{}\\textbar{}");
    expect(TABLE_LATEX, 0, "\\ifdefined\\Umathchar 弦\\else ?\\fi{}");
    expect(TABLE_MARKDOWN, 0, "| &lt;b&gt;\\|\"弦\",&amp; | - | 10.00 |");
    expect(TABLE_MARKDOWN, 0, "m1\\* is &lt;1.");
    expect(TABLE_HTML, 0, "<td>&lt;b&gt;|&quot;弦&quot;,&amp;</td>");
    expect(TABLE_HTML, 0, "<td colspan=\"2\">no result</td></tr>");
}

static void every_format_escapes_the_same_names(void **state) {
    (void)state;
    static const char *const expected[] = {
        [TABLE_TEXT] = "<script>  =1+1  a_b&c\n",
        [TABLE_CSV] = "<script>,\\=1+1,a_b&c\n",
        [TABLE_LATEX] = "\\textless{}script\\textgreater{} & =1+1 & a\\_b\\&c \\\\\n",
        [TABLE_MARKDOWN] = "| &lt;script&gt; | =1+1 | a_b&amp;c |\n",
        [TABLE_HTML] = "<td>&lt;script&gt;</td><td>=1+1</td><td>a_b&amp;c</td>"};
    static const char *const names[] = {"<script>", "=1+1", "a_b&c"};
    Table table = {0};
    for (size_t i = 0; i < COUNT(names); i++)
        table_column(&table, "name", COLUMN_TEXT);
    for (size_t i = 0; i < COUNT(names); i++)
        table_text(&table, names[i]);
    for (size_t format = 0; format < COUNT(expected); format++) {
        Text text = {0};
        table_write(&table, (TableFormat)format, 0, false, &text);
        assert_contains(text.items, expected[format]);
        text_free(&text);
    }
    table_free(&table);
}

static void latex_keeps_words_and_shrinks_wide_tables(void **state) {
    (void)state;
    for (int columns = 1; columns <= 9; columns += 8) {
        Table table = {0};
        for (int c = 0; c < columns; c++)
            table_column(&table, "k*", COLUMN_NUMBER);
        table_number(&table, 51, (NumberText){"all"});
        table_end_row(&table);
        for (int c = 0; c < columns; c++)
            table_fixed(&table, c ? 12345.6 : -INFINITY, 1);
        Text text = {0};
        table_write(&table, TABLE_LATEX, 0, false, &text);
        assert_contains(text.items, "\n$k^*$ ");
        assert_contains(text.items, "\nall ");
        assert_contains(text.items, "\n$-\\infty$ ");
        assert_int_equal(strstr(text.items, "\\tabcolsep") != NULL, columns > 1);
        text_free(&text);
        table_free(&table);
    }
}

static void the_lines_of_a_sentence_stay_apart(void **state) {
    (void)state;
    Table table = {0};
    text_add(&table.sentence, "Two:\n- one two three\n- four");
    Text text = {0};
    table_write(&table, TABLE_TEXT, 10, false, &text);
    assert_string_equal(text.items, "Two:\n- one two\n  three\n- four\n");
    table_write(&table, TABLE_HTML, 0, false, &text);
    assert_contains(text.items, "three</p>\n<p class=\"sentence\">- four</p>");
    text_free(&text);
    table_free(&table);
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void latex_continues_a_long_table_and_wraps_a_long_name(void **state) {
    (void)state;
    Table table = {0};
    table_title(&table, "Long");
    table_column(&table, "name", COLUMN_TEXT);
    for (int row = 0; row < 80; row++)
        table_text(&table, "\"q\" isn't 'r' \xEF\xBF\xBD\xFF α");
    Text text = {0};
    table_write(&table, TABLE_LATEX, 0, false, &text);
    assert_int_equal(count_of(text.items, "\n``q'' isn't `r' ?? $\\alpha$ \\\\"), 80);
    assert_int_equal(count_of(text.items, "\\begin{table}"), 3);
    assert_int_equal(count_of(text.items, "\nname \\\\"), 3);
    assert_int_equal(count_of(text.items, "\\label"), 1);
    assert_null(strstr(text.items, "\\parbox"));
    char *name = format_string("%0200d", 7);
    table_text(&table, name);
    table_write(&table, TABLE_LATEX, 0, false, &text);
    assert_contains(text.items, "\\raggedright 000000000000\\allowbreak{}0");
    free(name);
    text_free(&text);
    table_free(&table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_lines_up),
        cmocka_unit_test(narrow_text_goes_on_below),
        cmocka_unit_test(a_narrow_grid_cuts_no_number),
        cmocka_unit_test(csv_has_full_numbers_and_no_formulas),
        cmocka_unit_test(names_stay_text_in_markup),
        cmocka_unit_test(every_format_escapes_the_same_names),
        cmocka_unit_test(latex_keeps_words_and_shrinks_wide_tables),
        cmocka_unit_test(the_lines_of_a_sentence_stay_apart),
        cmocka_unit_test(latex_continues_a_long_table_and_wraps_a_long_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
