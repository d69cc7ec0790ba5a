/* What the readers of XLSX and ODS share. */
#include "import/workbooks/book.h"

#include "base/ascii.h"
#include "import/io/stream.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Book *book;
    PartReader reader;
    void *context;
    Stream *member;
} Visit;

static ssize_t read_zip(void *context, char *bytes, size_t size, Error *err) {
    ssize_t got = read(((Book *)context)->descriptor, bytes, size);
    if (got < 0)
        error_set(err, ERROR_FAILED, "%s", strerror(errno));
    return got;
}

static ssize_t read_part(void *context, char *bytes, size_t size, Error *err) {
    const Visit *visit = context;
    return task_advance(visit->book->task, 0, err) ? stream_read(visit->member, bytes, size, err)
                                                   : -1;
}

static bool visit_part(void *context, const char *name, Stream *member, Error *err) {
    Visit *visit = context;
    char *lower = xstrdup(name ? name + (*name == '/') : "");
    for (char *c = lower; *c; c++)
        *c = ascii_lower(*c);
    visit->member = member;
    Input *input = input_new(read_part, visit, NULL);
    bool ok =
        task_advance(visit->book->task, 0, err) && visit->reader(visit->context, lower, input, err);
    if (!ok && (err->code == CODE_BAD_XML || err->code == CODE_ENCODING))
        error_prefix(err, "%s", lower);
    input_free(input);
    free(lower);
    return ok;
}

bool book_parts(Book *book, PartReader reader, void *context, Error *err) {
    if (lseek(book->descriptor, 0, SEEK_SET) < 0)
        return FAIL(err, "%s", strerror(errno));
    Stream zip = {.read = read_zip, .context = book, .seekable = book->descriptor};
    Visit visit = {.book = book, .reader = reader, .context = context};
    return stream_open(&zip, err) && stream_unpack(&zip, visit_part, &visit, err);
}

bool book_add_sheet(Book *book, const char *name, bool hidden, Error *err) {
    if (book->sheets.count == MAX_SHEETS)
        return FAIL(err, "it has more than %d sheets, which is the limit", MAX_SHEETS);
    ARRAY_PUSH(book->sheets, (BookSheet){xstrdup(name ? name : ""), hidden});
    return true;
}

bool book_set_cell(Book *book, long row, long column, const char *value, Error *err) {
    Items *cells = &book->cells;
    size_t length = strlen(value);
    if (!length)
        return true;
    if (column >= MAX_SHEET_COLUMNS)
        return FAIL(err, "row %ld: more than %d columns, which is the limit", row,
                    MAX_SHEET_COLUMNS);
    if (column < (long)cells->starts.count)
        return FAIL(err, "row %ld: its cells are out of order: the workbook is damaged", row);
    if (cells->bytes.count + length > MAX_FIELD_BYTES)
        return FAIL(err, "row %ld: the row is longer than %zu MiB, which is the limit", row,
                    MAX_FIELD_BYTES >> 20);
    while ((long)cells->starts.count < column)
        items_add(cells, "", 0);
    items_add(cells, value, length);
    return true;
}

/* Shared strings and repeated rows unpack to more than the zip file shows. */
bool book_end_row(Book *book, long row, long count, Error *err) {
    bool ok = true;
    for (long i = 0; ok && i < count && book->cells.starts.count && !book->taker->enough; i++) {
        book->given += (long long)book->cells.bytes.count;
        ok = stream_within_limits(book->given, book->size, err) && task_advance(book->task, 0, err);
        ok = ok && book->taker->row(book->taker, row + i, &book->cells, err);
    }
    items_clear(&book->cells);
    return ok;
}

void book_count_fault(Book *book, CellFault fault, long row) {
    book->faults[fault].count++;
    book->faults[fault].last_row = MAX(book->faults[fault].last_row, row);
}
