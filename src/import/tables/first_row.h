/* Whether a table's first row is a header, told by comparing it with the rows below. */
#pragma once

#include "import/reader/read_options.h"

typedef enum {
    FIRST_ROW_NAMES,
    FIRST_ROW_NUMBERS, /* a header whose names are numbers */
    FIRST_ROW_SHORT,   /* a header with no name for the first column */
    FIRST_ROW_UNSURE,
    FIRST_ROW_DATA
} FirstRow;

/* Judges the row that follows `rows_above` others, of whose cells `known` are usual names. */
FirstRow first_row_judge(const char *head, char delimiter, size_t rows_above, size_t known,
                         const ImportOptions *options);
