/* What the two kinds of workbook share: a zip file of XML parts, from which come rows of cells. */
#pragma once

#include "base/task.h"
#include "import/io/xml.h"
#include "import/values/cell.h"

#define MAX_SHEETS 10000
#define MAX_SHEET_COLUMNS 16384
#define ALL_SHEETS (-1)

typedef struct {
    char *name;
    bool hidden;
} BookSheet;

/* Cells whose values are not what the sheet shows. */
typedef enum { CELL_ERROR, CELL_UNCOMPUTED, CELL_MERGED, CELL_FAULT_COUNT } CellFault;

/* Takes the rows of sheets that have a value. */
typedef struct RowTaker RowTaker;
struct RowTaker {
    void (*begin)(RowTaker *taker, int sheet);
    bool (*row)(RowTaker *taker, long number, Items *cells, Error *err);
    bool enough; /* set by the taker: the rest of this sheet is not wanted */
};

typedef struct {
    int descriptor;
    long long size;
    Task *task;
    ARRAY(BookSheet) sheets;

    RowTaker *taker;
    Items cells;     /* of the present row */
    long long given; /* bytes of cells in this scan */
    bool from_1904;  /* its days are counted from then, and not from 1900 */
    struct {
        long count, last_row;
    } faults[CELL_FAULT_COUNT];
} Book;

/* Reads one part, whose name is in lower case, or leaves it alone. */
typedef bool (*PartReader)(void *context, const char *name, Input *input, Error *err);

/* Goes once through the parts, in the order of the zip file. */
bool book_parts(Book *book, PartReader reader, void *context, Error *err);

bool book_add_sheet(Book *book, const char *name, bool hidden, Error *err);

/* Gives a value to a column, from 0, beyond the last that has one in the present row. */
bool book_set_cell(Book *book, long row, long column, const char *value, Error *err);

/* Sends the present row as `count` rows, from `row` on, and empties it. */
bool book_end_row(Book *book, long row, long count, Error *err);

void book_count_fault(Book *book, CellFault fault, long row);

/* The ways to read a kind of workbook. */
typedef struct {
    /* Sets `state` to NULL if the book is not of this kind. Otherwise the caller closes it. */
    bool (*open)(Book *book, void **state, Error *err);
    /* Gives one sheet, or ALL_SHEETS, to the book's taker. The list of sheets is whole only after a
     * scan of all. */
    bool (*scan)(void *state, int sheet, Error *err);
    void (*close)(void *state);
} BookKind;

extern const BookKind xlsx_kind, ods_kind;
