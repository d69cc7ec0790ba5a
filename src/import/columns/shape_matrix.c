/* Which columns make up a matrix. Beside them may stand a label, a date, totals and attributes. */
#include "import/columns/shape.h"

#include "import/values/totals.h"

#include <string.h>

bool column_is_index(const Sample *sample, int column) {
    return !sample->conventions.headless && column <= 1 &&
           key_in_list(sample_key(sample, column), "column1 unnamed0 index", ' ');
}

typedef enum {
    FIT_NO,
    FIT_BETWEEN, /* only among columns that are surely features */
    FIT_BESIDE,  /* also next to them, if some of those have counts */
    FIT_SURELY
} MatrixFit;

static MatrixFit column_fit(const Planner *planner, int column, bool *counts) {
    const Sample *sample = planner->sample;
    const char *key = sample_key(sample, column);
    if (planner->stated[column] || column_is_index(sample, column))
        return FIT_NO;
    ColumnAmounts cells = column_amounts(sample, column);
    bool label = column == 0 && !sample_repeats(sample, 0) &&
                 (!cells.binary || lexicon_has(key, MEANS_MEASURE));
    if (!cells.amounts || label)
        return FIT_NO;
    if (cells.zeros == 1 && !*sample_first(sample, column))
        return lexicon_has(key, MEANS_MEASURE) ? FIT_BETWEEN : FIT_BESIDE;
    if (cells.binary)
        return FIT_SURELY;
    if (lexicon_has(key, MEANS_MEASURE) || is_total_label(sample->names.items[column]))
        return FIT_BETWEEN;
    *counts |= cells.zeros > 0;
    if (cells.zeros > 0)
        return FIT_SURELY;
    return column == 0 || name_is_known(key, planner->options) ? FIT_BETWEEN : FIT_BESIDE;
}

/* An empty column may be a feature that only later rows have. */
static bool extends(const Sample *sample, const MatrixFit *fits, int column, bool counts) {
    return fits[column] == FIT_BESIDE && (counts || !*sample_first(sample, column));
}

Ints shape_matrix_columns(const Planner *planner) {
    int columns = planner->plan->columns, first = -1, last = -1, sure = 0;
    MatrixFit *fits = NEW(MatrixFit, columns);
    bool counts = false;
    for (int column = 0; column < columns; column++) {
        fits[column] = column_fit(planner, column, &counts);
        if (fits[column] == FIT_SURELY) {
            first = sure++ ? first : column;
            last = column;
        }
    }
    Ints matrix = {0};
    while (first > 0 && extends(planner->sample, fits, first - 1, counts))
        first--;
    while (sure && last + 1 < columns && extends(planner->sample, fits, last + 1, counts))
        last++;
    for (int column = first; sure >= 2 && column <= last; column++)
        if (fits[column] != FIT_NO)
            ARRAY_PUSH(matrix, column);
    free(fits);
    return matrix;
}
