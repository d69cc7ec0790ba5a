/* Tells a workbook's kind, and reads its table. */
#include "import/workbooks/workbook.h"

#include "import/io/temporary.h"
#include "import/workbooks/sheet_choice.h"
#include "import/workbooks/sheet_table.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    RowTaker taker;
    SheetTable table;
} SheetSender;

static void begin_sending(RowTaker *taker, int sheet) {
    (void)taker, (void)sheet;
}

static bool send_row(RowTaker *taker, long number, Items *cells, Error *err) {
    return sheet_table_add(&((SheetSender *)taker)->table, number, cells, err);
}

static void report_faults(const Book *book, int sheet, long header_row, Sink *sink) {
    static const char *const reports[CELL_FAULT_COUNT][2] = {
        [CELL_ERROR] = {"cells with an error such as #N/A", "they count as empty"},
        [CELL_UNCOMPUTED] = {"formulas with no saved result",
                             "they count as empty until a spreadsheet program saves the workbook"},
        [CELL_MERGED] = {"cells merged across rows",
                         "only the first row has the value, so unmerge and fill them"}};
    for (CellFault fault = 0; fault < CELL_FAULT_COUNT; fault++) {
        if (book->faults[fault].last_row <= header_row)
            continue;
        (fault == CELL_ERROR ? sink_note : sink_warn)(
            sink, "%s in the sheet '%s': %ld, the last in row %ld; %s", reports[fault][0],
            book->sheets.items[sheet].name, book->faults[fault].count, book->faults[fault].last_row,
            reports[fault][1]);
    }
}

static bool send_sheet(Book *book, const BookKind *kind, void *state, int sheet, Sink *sink,
                       Error *err) {
    SheetSender sender = {{begin_sending, send_row, false}, {.sink = sink}};
    book->taker = &sender.taker;
    memset(book->faults, 0, sizeof book->faults);
    bool ok = kind->scan(state, sheet, err) && sheet_table_flush(&sender.table, err);
    book->taker = NULL;
    report_faults(book, sheet, sender.table.header_row, sink);
    sheet_table_free(&sender.table);
    return ok;
}

static bool read_book(Book *book, Sink *sink, Error *err) {
    const BookKind *kind = &xlsx_kind;
    void *state = NULL;
    if (!kind->open(book, &state, err) || (!state && !(kind = &ods_kind)->open(book, &state, err)))
        return false;
    if (!state)
        return FAIL_AS(err, CODE_OFFICE_DOCUMENT, WORKBOOK_ADVICE);
    sink->conventions.workbook = true;
    sink->conventions.days_from_1904 = book->from_1904;
    Ints chosen = {0};
    bool ok = choose_sheets(book, kind, state, sink, &chosen, err);
    for (size_t i = 0; ok && i < chosen.count; i++)
        ok = send_sheet(book, kind, state, chosen.items[i], sink, err);
    kind->close(state);
    ARRAY_FREE(chosen);
    return ok;
}

/* The list of a zip file's parts is at its end, so one from a pipe or an archive is copied. */
bool workbook_read(const FoundFile *file, Sink *sink, Task *task, Error *err) {
    Temporary copy = {0};
    Extent whole;
    int own = file->path ? open(file->path, O_RDONLY | O_CLOEXEC) : -1;
    bool ok = own >= 0 || temporary_add(&copy, file->read, file->context, &whole, err);
    Book book = {.descriptor = own >= 0 ? own : copy.descriptor,
                 .size = own >= 0 ? file_size(file->path) : copy.size,
                 .task = task};
    task_stage(task, "reading the workbook", 0);
    ok = ok && read_book(&book, sink, err);
    for (size_t i = 0; i < book.sheets.count; i++)
        free(book.sheets.items[i].name);
    ARRAY_FREE(book.sheets);
    items_free(&book.cells);
    temporary_close(&copy);
    if (own >= 0)
        close(own);
    return ok;
}
