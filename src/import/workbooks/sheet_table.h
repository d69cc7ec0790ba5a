/* A sheet's rows as a table. The first are held until they have shown where the header is. */
#pragma once

#include "import/tables/table_rows.h"

typedef struct {
    long number;
    Items cells;
} HeldRow;

/* Starts as zero but for the sink. */
typedef struct {
    Sink *sink;
    ARRAY(HeldRow) held;
    size_t held_bytes;
    bool begun;
    size_t margin; /* empty columns to the left */
    long header_row;
    TableRows rows;
    Items shifted;
} SheetTable;

bool sheet_table_add(SheetTable *table, long number, Items *cells, Error *err);

/* After the last row. */
bool sheet_table_flush(SheetTable *table, Error *err);
void sheet_table_free(SheetTable *table);
