/* Builds and frees a table. */
#include "render/table.h"

#include <math.h>
#include <stdarg.h>

void table_title(Table *table, const char *format, ...) {
    Text title = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&title, format, args);
    va_end(args);
    free(table->title);
    table->title = text_take(&title);
}

TableColumn *table_column(Table *table, const char *head, ColumnKind kind) {
    ARRAY_PUSH(table->columns, (TableColumn){.head = xstrdup(head), .kind = kind});
    return &table->columns.items[table->columns.count - 1];
}

TableCell *table_text(Table *table, const char *text) {
    ARRAY_PUSH(table->cells,
               (TableCell){.text = xstrdup(text ? text : ""), .value = NAN, .sd = NAN});
    return &table->cells.items[table->cells.count - 1];
}

TableCell *table_number(Table *table, double value, NumberText shown) {
    TableCell *cell = table_text(table, shown.text);
    cell->numeric = true;
    cell->value = value;
    return cell;
}

TableCell *table_integer(Table *table, double value) {
    return table_fixed(table, value, 0);
}

TableCell *table_fixed(Table *table, double value, int decimals) {
    return table_number(table, value, format_fixed(value, decimals));
}

TableCell *table_digits(Table *table, double value, int digits) {
    return table_number(table, value, format_digits(value, digits));
}

TableCell *table_spread(Table *table, double mean, double sd, int decimals) {
    TableCell *cell = table_fixed(table, mean, decimals);
    cell->sd = sd;
    if (!isnan(mean) && !isnan(sd))
        cell->spread = xstrdup(format_fixed(sd, decimals).text);
    return cell;
}

void table_remark(Table *table, Style style, const char *text) {
    TableCell *cell = table_text(table, text);
    cell->remark = true;
    cell->style = style;
    table_end_row(table);
}

void table_end_row(Table *table) {
    while (table->columns.count && table->cells.count % table->columns.count)
        table_text(table, "");
}

int table_rows(const Table *table) {
    return table->columns.count ? (int)(table->cells.count / table->columns.count) : 0;
}

const TableCell *table_cell(const Table *table, int row, int column) {
    return &table->cells.items[row * table->columns.count + column];
}

int table_row_cells(const Table *table, int row) {
    int count = 0;
    while (count < (int)table->columns.count && !table_cell(table, row, count++)->remark)
        continue;
    return count;
}

void table_free(Table *table) {
    for (size_t i = 0; i < table->columns.count; i++)
        free(table->columns.items[i].head);
    for (size_t i = 0; i < table->cells.count; i++) {
        free(table->cells.items[i].text);
        free(table->cells.items[i].spread);
    }
    ARRAY_FREE(table->columns);
    ARRAY_FREE(table->cells);
    text_free(&table->sentence);
    free(table->title);
    free(table->subject);
    *table = (Table){0};
}

void tables_free(Tables *tables) {
    for (size_t i = 0; i < tables->count; i++)
        table_free(&tables->items[i]);
    ARRAY_FREE(*tables);
}

void table_add_last_column(Table *table, const char *head, const char *text) {
    table_end_row(table);
    int rows = table_rows(table), columns = (int)table->columns.count;
    TableCell *cells = table->cells.items;
    table->cells = (typeof(table->cells)){0};
    table_column(table, head, COLUMN_TEXT);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++)
            ARRAY_PUSH(table->cells, cells[(row * columns) + column]);
        table_text(table, text);
    }
    free(cells);
}
