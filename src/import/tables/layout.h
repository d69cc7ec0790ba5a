/* How a text table is laid out: what parts its cells, and where its header is. */
#pragma once

#include "import/reader/read_options.h"

typedef struct {
    char delimiter;
    size_t rows_above; /* that are not empty, and come before the table */
    size_t width;
    bool headless; /* the first row is data */
} Layout;

/* `delimiter` is 0 unless it is known. */
Layout layout_guess(const char *head, char delimiter, const ImportOptions *options);

/* Whether the first line is plainly a table's header, whatever the cells below may quote. */
bool layout_starts_table(const char *head);
