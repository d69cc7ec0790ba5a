/* The table of columns against their shuffles. */
#include "figures/check/column_test.h"

Table figure_column_tests(void) {
    Table table = {0};
    table_title(&table, "Each column against itself, shuffled among actions close in time");
    table_column(&table, "scheme", COLUMN_TEXT);
    table_column(&table, "column", COLUMN_TEXT);
    table_column(&table, "AIC gain", COLUMN_NUMBER);
    table_column(&table, "shuffles", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "as good", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "credited", COLUMN_TEXT);
    return table;
}

void column_tests_add(Table *table, const char *scheme, const ColumnTests *tests) {
    for (const ColumnTest *test = tests->column; test < tests->column + tests->count; test++) {
        table_text(table, scheme);
        table_text(table, test->name);
        table_fixed(table, test->gain, 1);
        table_integer(table, test->shuffles);
        table_integer(table, test->as_good);
        table_text(table, column_is_credited(test) ? "yes" : "no")->style =
            column_is_credited(test) ? STYLE_PLAIN : STYLE_WARNING;
    }
    bool credited = false;
    for (int row = 0; row < table_rows(table); row++)
        credited |= table_cell(table, row, 4)->value == 0;
    text_truncate(&table->sentence, 0);
    text_add(
        &table->sentence,
        credited
            ? "A column is credited if it fits better than every shuffle. Even then it may only "
              "stand for what goes with it, such as the topic or who acted."
            : "Shuffled values fit as well as the real ones, so the data shows no effect of a "
              "column. Any gain in AIC comes from the scheme's form, or from a drift in time.");
}
