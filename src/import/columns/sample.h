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
    Names keys;              /* one for each column; a repeated one is made distinct */
    ARRAY(NameSense) senses; /* of each column's name */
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

static inline const NameSense *sample_sense(const Sample *sample, int column) {
    return &sample->senses.items[column];
}

/* The first value in the column, or "". */
const char *sample_first(const Sample *sample, int column);

/* Of the cells that hold a value, the share that pass the test; 0 if there are none. */
double sample_share(const Sample *sample, int column, bool (*test)(const char *cell));

/* How many cells have the character. */
size_t sample_count(const Sample *sample, int column, char c);

/* How many different values the column has, and in how many rows it has one. */
size_t sample_distinct(const Sample *sample, int column, size_t *filled);

/* Whether two rows with one value in the column `key` have different ones in `column`. */
bool sample_varies_within(const Sample *sample, int key, int column);

/* Whether two rows have one value in the column. */
bool sample_repeats(const Sample *sample, int column);

/* What a column of a matrix could hold. */
typedef struct {
    bool amounts; /* all of its cells but a few slips; see cell_amount() */
    bool binary;  /* they are all 0 or 1 */
    double zeros; /* their share, empty cells too */
} ColumnAmounts;

ColumnAmounts column_amounts(const Sample *sample, int column);

void sample_free(Sample *sample);
