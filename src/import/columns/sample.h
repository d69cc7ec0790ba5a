/* The columns of a table and its first rows, from which their roles are told. Zero is empty. */
#pragma once

#include "import/columns/column_aliases.h"
#include "import/reader/reader.h"
#include "import/values/cell.h"

#define NO_SUCH_COLUMN (-1)

typedef struct {
    int file;
    long line;
    const char *const *cells;
    size_t count; /* cells beyond are empty */
} Row;

static inline const char *row_cell(const Row *row, int column) {
    return column >= 0 && (size_t)column < row->count ? row->cells[column] : "";
}

typedef struct {
    Strings names;
    Names keys; /* one for each column; a repeated one is made distinct */
    ARRAY(Row) rows;
    size_t bytes;
    bool bibliographic;
    bool surely_data; /* and no stray file, so that its shape alone may show its features */
    Conventions conventions;
} Sample;

int sample_add_column(Sample *sample, const char *name);
void sample_add_row(Sample *sample, const Row *row); /* copies it */

static inline const char *sample_key(const Sample *sample, int column) {
    return names_get(&sample->keys, column);
}

/* The first value in the column, or "". */
const char *sample_first(const Sample *sample, int column);

/* Of the cells that hold a value, the share that pass the test; 0 if there are none. */
double sample_share(const Sample *sample, int column, bool (*test)(const char *cell));

/* How many cells have the character. */
size_t sample_count(const Sample *sample, int column, char c);

/* Whether two rows have one value in the column. */
bool sample_repeats(const Sample *sample, int column);

void sample_free(Sample *sample);
