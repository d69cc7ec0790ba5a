/* A table's first rows, and what their columns hold. */
#include "import/columns/sample.h"

#include <string.h>

int sample_add_column(Sample *sample, const char *name) {
    int column = sample->keys.count;
    NameKey key = name_key(name, strlen(name));
    if (names_add(&sample->keys, key.text) != column) {
        char *distinct = format_string("%s %d", key.text, column);
        names_add(&sample->keys, distinct);
        free(distinct);
    }
    ARRAY_PUSH(sample->senses, name_sense(name));
    ARRAY_PUSH(sample->names, xstrdup(name));
    return column;
}

void sample_add_row(Sample *sample, const Row *row) {
    size_t size = row->count * sizeof(char *);
    for (size_t i = 0; i < row->count; i++)
        size += strlen(row->cells[i]) + 1;
    const char **cells = (const char **)xcalloc(size + 1, 1); /* the pointers, then their text */
    char *text = (char *)(cells + row->count);
    for (size_t i = 0; i < row->count; i++) {
        cells[i] = text;
        text = stpcpy(text, row->cells[i]) + 1;
    }
    sample->bytes += size;
    ARRAY_PUSH(sample->rows, (Row){row->file, row->line, cells, row->count});
}

const char *sample_first(const Sample *sample, int column) {
    for (size_t i = 0; i < sample->rows.count; i++)
        if (!cell_is_missing(row_cell(&sample->rows.items[i], column)))
            return row_cell(&sample->rows.items[i], column);
    return "";
}

double sample_share(const Sample *sample, int column, bool (*test)(const char *cell)) {
    double filled = 0, passed = 0;
    for (size_t i = 0; i < sample->rows.count; i++) {
        const char *cell = row_cell(&sample->rows.items[i], column);
        if (!cell_is_missing(cell)) {
            filled++;
            passed += test(cell);
        }
    }
    return passed / MAX(filled, 1);
}

size_t sample_count(const Sample *sample, int column, char c) {
    size_t count = 0;
    for (size_t i = 0; i < sample->rows.count; i++)
        count += strchr(row_cell(&sample->rows.items[i], column), c) != NULL;
    return count;
}

size_t sample_distinct(const Sample *sample, int column, size_t *filled) {
    Names seen = {0};
    *filled = 0;
    for (size_t i = 0; i < sample->rows.count; i++) {
        const char *cell = row_cell(&sample->rows.items[i], column);
        if (*cell) {
            names_add(&seen, cell);
            ++*filled;
        }
    }
    size_t distinct = (size_t)seen.count;
    names_free(&seen);
    return distinct;
}

bool sample_repeats(const Sample *sample, int column) {
    size_t filled = 0, distinct = sample_distinct(sample, column, &filled);
    return distinct < filled;
}

bool sample_varies_within(const Sample *sample, int key, int column) {
    Names keys = {0};
    const char **firsts = NEW(const char *, sample->rows.count);
    bool varies = false;
    for (size_t i = 0; i < sample->rows.count && !varies; i++) {
        const Row *row = &sample->rows.items[i];
        const char *cell = row_cell(row, column);
        if (!*cell || !*row_cell(row, key))
            continue;
        const char **first = &firsts[names_add(&keys, row_cell(row, key))];
        varies = *first && strcmp(*first, cell) != 0;
        *first = cell;
    }
    free((void *)firsts);
    names_free(&keys);
    return varies;
}

ColumnAmounts column_amounts(const Sample *sample, int column) {
    size_t zeros = 0, ones = 0, slips = 0, filled = 0, rows = sample->rows.count;
    for (size_t i = 0; i < rows; i++) {
        double value = 0;
        const char *cell = row_cell(&sample->rows.items[i], column);
        if (cell_amount(cell, &value)) {
            filled += *cell != '\0';
            zeros += value == 0;
            ones += value == 1;
        } else if (++slips > (rows >= 4) + (rows / 50)) {
            return (ColumnAmounts){0};
        }
    }
    if (slips && filled <= slips)
        return (ColumnAmounts){0}; /* a few remarks */
    return (ColumnAmounts){true, zeros + ones + slips == rows,
                           (double)zeros / (double)MAX(rows, 1)};
}

void sample_free(Sample *sample) {
    for (size_t i = 0; i < sample->rows.count; i++)
        free((void *)sample->rows.items[i].cells);
    ARRAY_FREE(sample->rows);
    ARRAY_FREE(sample->senses);
    strings_free(&sample->names);
    names_free(&sample->keys);
    *sample = (Sample){0};
}
