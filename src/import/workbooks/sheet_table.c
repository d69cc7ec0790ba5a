#include "import/workbooks/sheet_table.h"

#include <stdint.h>
#include <string.h>

#define ROWS_HELD 200
#define BYTES_HELD ((size_t)4 << 20)
#define CELL_BYTES_SEEN 200

static size_t first_filled(const Items *cells) {
    size_t i = 0;
    while (i < cells->starts.count && !*items_get(cells, i))
        i++;
    return i;
}

/* The held rows as the sheet's program would save them, for layout_guess(). */
static char *as_csv(const SheetTable *table, size_t width) {
    Text csv = {0};
    for (size_t i = 0; i < table->held.count; i++) {
        const Items *cells = &table->held.items[i].cells;
        for (size_t column = table->margin; column < width; column++) {
            const char *cell = column < cells->starts.count ? items_get(cells, column) : "";
            text_add(&csv, column > table->margin ? ",\"" : "\"");
            for (size_t at = 0; cell[at] && (at < CELL_BYTES_SEEN || (cell[at] & 0x80)); at++)
                text_add_bytes(&csv, cell[at] == '"' ? "\"\"" : cell + at, 1 + (cell[at] == '"'));
            text_add_char(&csv, '"');
        }
        text_add_char(&csv, '\n');
    }
    return text_take(&csv);
}

/* What stands in the margin further down goes after the last column, and is counted as extra. */
static bool send_row(SheetTable *table, long number, Items *cells, Error *err) {
    if (table->margin) {
        Items *shifted = &table->shifted;
        items_clear(shifted);
        for (size_t i = table->margin; i < cells->starts.count; i++)
            items_add(shifted, items_get(cells, i), strlen(items_get(cells, i)));
        if (first_filled(cells) < MIN(table->margin, cells->starts.count)) {
            while (shifted->starts.count < table->rows.header.count)
                items_add(shifted, "", 0);
            items_add(shifted, "?", 1);
        }
        cells = shifted;
    }
    if (!table->rows.header.count)
        table->header_row = number;
    return table_rows_add(&table->rows, number, cells, err);
}

bool sheet_table_flush(SheetTable *table, Error *err) {
    if (table->begun || !table->held.count)
        return true;
    size_t width = 0;
    table->margin = SIZE_MAX;
    for (size_t i = 0; i < table->held.count; i++) {
        width = MAX(width, table->held.items[i].cells.starts.count);
        table->margin = MIN(table->margin, first_filled(&table->held.items[i].cells));
    }
    char *csv = as_csv(table, width);
    table->rows =
        table_rows_begin(table->sink, layout_guess(csv, ',', table->sink->import_options));
    table->rows.sheet = table->begun = true;
    free(csv);
    bool ok = true;
    for (size_t i = 0; ok && i < table->held.count; i++)
        ok = send_row(table, table->held.items[i].number, &table->held.items[i].cells, err);
    return ok;
}

bool sheet_table_add(SheetTable *table, long number, Items *cells, Error *err) {
    if (table->begun)
        return send_row(table, number, cells, err);
    HeldRow row = {.number = number};
    for (size_t i = 0; i < cells->starts.count; i++) {
        const char *cell = cell_trim(items_get(cells, i));
        items_add(&row.cells, cell, strlen(cell));
    }
    ARRAY_PUSH(table->held, row);
    table->held_bytes += cells->bytes.count;
    return (table->held.count < ROWS_HELD && table->held_bytes < BYTES_HELD) ||
           sheet_table_flush(table, err);
}

void sheet_table_free(SheetTable *table) {
    for (size_t i = 0; i < table->held.count; i++)
        items_free(&table->held.items[i].cells);
    ARRAY_FREE(table->held);
    items_free(&table->shifted);
    table_rows_end(&table->rows);
    *table = (SheetTable){.sink = table->sink};
}
