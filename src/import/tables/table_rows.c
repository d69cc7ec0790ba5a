/* Names a table's columns, and sends its rows. */
#include "import/tables/table_rows.h"

#include "base/ascii.h"
#include "import/columns/lexicon.h"

#include <string.h>

TableRows table_rows_begin(Sink *sink, Layout layout) {
    sink->conventions.delimiter = layout.delimiter;
    sink->conventions.headless = layout.headless;
    sink->conventions.header_unsure = layout.header_unsure;
    sink->conventions.baskets = layout.baskets.delimiter != 0;
    sink->conventions.ragged = layout.ragged;
    return (TableRows){.sink = sink, .layout = layout};
}

static bool take_header(TableRows *rows, size_t filled, Error *err) {
    size_t width = rows->layout.headless ? MAX(rows->layout.width, filled) : filled;
    size_t shift = rows->layout.row_names;
    width += shift;
    for (size_t i = 0; i < width; i++) {
        const char *name = rows->layout.headless || i < shift ? "" : rows->row.items[i - shift];
        ARRAY_PUSH(rows->header, *name ? xstrdup(name) : format_string("column %zu", i + 1));
    }
    NameSense last = name_sense(rows->header.items[width - 1]);
    rows->open_ended = rows->layout.ragged && last.list && last.match[MEANS_KEYWORD] &&
                       !last.match[MEANS_FEATURES];
    if (rows->layout.headless)
        rows->sink->note(rows->sink, "there is no header, so the columns are numbered");
    else if (rows->rows_above)
        rows->sink->note(rows->sink, "passed over the text above the header");
    return rows->sink->header(rows->sink, (const char *const *)rows->header.items, width, err);
}

/* Makes the cells from `first` on one list, which takes the place of the first. */
static void join_cells(TableRows *rows, size_t first, size_t filled) {
    text_truncate(&rows->basket, 0);
    for (size_t i = first; i < filled; i++)
        if (!cell_is_missing(rows->row.items[i])) {
            text_add_char(&rows->basket, ITEM_MARK);
            text_add(&rows->basket, rows->row.items[i]);
        }
    while (rows->row.count <= first)
        ARRAY_PUSH(rows->row, "");
    rows->row.items[first] = text_string(&rows->basket);
}

static bool send_basket(TableRows *rows, long line, size_t filled, Error *err) {
    size_t lead = rows->layout.baskets.leads;
    if (!rows->header.count) {
        for (size_t i = 0; i <= lead; i++)
            ARRAY_PUSH(rows->header,
                       xstrdup(i < lead ? rows->layout.baskets.lead[i] : BASKET_ITEMS));
        rows->sink->note(rows->sink, "each line is a basket, and its cells are the items");
        if (!rows->sink->header(rows->sink, (const char *const *)rows->header.items, lead + 1, err))
            return false;
    }
    join_cells(rows, lead, filled);
    for (char *comma = rows->basket.items;
         rows->layout.baskets.quoted && comma && (comma = strchr(comma, ','));)
        *comma = ITEM_MARK;
    return rows->sink->row(rows->sink, line, rows->row.items, err);
}

/* Scopus puts its extra cells in the middle, and always ends with the identifier. */
static bool ends_with_eid(const TableRows *rows) {
    return !ascii_casecmp(rows->header.items[rows->header.count - 1], "EID");
}

/* As where files were joined. */
static bool repeats_header(const TableRows *rows) {
    for (size_t i = 0; i < rows->header.count; i++)
        if (strcmp(rows->row.items[i], rows->header.items[i]) != 0)
            return false;
    return rows->header.count > 1;
}

bool table_rows_add(TableRows *rows, long line, Items *cells, Error *err) {
    size_t filled = 0;
    rows->row.count = 0;
    for (size_t i = 0; i < cells->starts.count; i++) {
        ARRAY_PUSH(rows->row, cell_trim(items_get(cells, i)));
        filled = *rows->row.items[i] ? i + 1 : filled;
    }
    if (filled > MAX_COLUMNS)
        return FAIL(err, "line %ld: more than %d columns, which is the limit", line, MAX_COLUMNS);
    if (!filled)
        return true;
    if (rows->rows_above < rows->layout.rows_above) {
        rows->rows_above++;
        if (rows->layout.baskets.delimiter)
            sink_note(
                rows->sink,
                "line %ld, with '%.40s', is taken for a heading (--header no makes it a basket)",
                line, rows->row.items[0]);
        return true;
    }
    if (rows->layout.baskets.delimiter)
        return send_basket(rows, line, filled, err);
    if (!rows->header.count) {
        bool ok = take_header(rows, filled, err);
        if (!ok || !rows->layout.headless)
            return ok;
    }
    size_t width = rows->header.count;
    if (rows->row.count < width && rows->layout.delimiter != '\t' && !rows->sheet &&
        !rows->short_rows++)
        rows->first_short_row = line;
    while (rows->row.count < width)
        ARRAY_PUSH(rows->row, "");
    rows->count++;
    if (filled > width && rows->open_ended)
        join_cells(rows, width - 1, filled);
    else if (filled > width && !rows->long_rows++)
        rows->first_long_row = line;
    if (filled > width && ends_with_eid(rows))
        rows->row.items[width - 1] = rows->row.items[filled - 1];
    return repeats_header(rows) || rows->sink->row(rows->sink, line, rows->row.items, err);
}

static void note_rows(const TableRows *rows, long count, long first, const char *how,
                      const char *outcome) {
    if (count)
        sink_note(rows->sink, "rows with %s cells than the header: %ld, the first %s %ld; the %s",
                  how, count, rows->sheet ? "in row" : "on line", first, outcome);
}

void table_rows_end(TableRows *rows) {
    if (rows->long_rows > 1 && !ends_with_eid(rows) && 5 * rows->long_rows > rows->count)
        sink_warn(rows->sink,
                  "%ld of %ld rows have more cells than the header, and lose them: put a list in "
                  "quotes, or name another --delimiter",
                  rows->long_rows, rows->count);
    note_rows(rows, rows->long_rows, rows->first_long_row, "more", "extra cells are left out");
    note_rows(rows, rows->short_rows, rows->first_short_row, "fewer",
              "missing cells count as empty");
    ARRAY_FREE(rows->row);
    strings_free(&rows->header);
    text_free(&rows->basket);
}
