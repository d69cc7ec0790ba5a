/* Which sheets of a workbook to read. */
#pragma once

#include "import/reader/reader.h"
#include "import/workbooks/book.h"

/* Those that --table names, or else the one whose columns fill the most roles. Tells the sink which
 * others there are. */
bool choose_sheets(Book *book, const BookKind *kind, void *state, Sink *sink, Ints *chosen,
                   Error *err);
