/* A table's rows of cells, on their way to a sink: the title is passed over, the header named, and
 * each row given the header's width. */
#pragma once

#include "import/reader/reader.h"
#include "import/tables/layout.h"

#define MAX_COLUMNS 100000

typedef struct {
    Sink *sink;
    Layout layout;
    bool sheet; /* its places are rows, not lines, and a row ends with its last value */
    ARRAY(const char *) row;
    Strings header;
    Text basket; /* the items of the present row, as a list */
    size_t rows_above;
    bool open_ended; /* the last column is a list, whose items may be cells of their own */
    long count, long_rows, first_long_row, short_rows, first_short_row;
} TableRows;

/* Tells the sink of the layout. */
TableRows table_rows_begin(Sink *sink, Layout layout);

/* Trims the cells in place. */
bool table_rows_add(TableRows *rows, long line, Items *cells, Error *err);

/* Notes the rows of another width, and frees it. */
void table_rows_end(TableRows *rows);
