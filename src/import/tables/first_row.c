/* Tells whether a table's first row is a header or data. */
#include "import/tables/first_row.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/columns/column_aliases.h"
#include "import/io/input.h"
#include "import/values/cell.h"

#include <csv.h>
#include <string.h>

#define NARROW 4 /* the most columns that a list of edges has */

typedef struct {
    size_t rows_above;
    Items first, row;
    size_t rows; /* below the first, but for its repeats */
    /* How many of them have, in each of the first columns, the first row's value; its pattern of
     * letters and digits; and any digit. */
    size_t same[NARROW], alike[NARROW], with_digits[NARROW];
    size_t gaps;     /* how many have an empty cell there, as edges do not */
    size_t labelled; /* how many have one more cell, and start with a label of the row */
} Comparison;

static const char *cell_at(const Items *row, size_t i) {
    return i < row->starts.count ? items_get(row, i) : "";
}

/* As "p1" and "p207" have. */
static bool same_pattern(const char *a, const char *b) {
    while (*a && *b) {
        size_t a_digits = strspn(a, "0123456789"), b_digits = strspn(b, "0123456789");
        if (!a_digits != !b_digits || (!a_digits && *a != *b))
            return false;
        a += MAX(a_digits, 1);
        b += MAX(b_digits, 1);
    }
    return *a == *b;
}

/* Whether all cells but the first are numbers. */
static bool has_numbers(const Items *row) {
    double value = 0;
    for (size_t i = 1; i < row->starts.count; i++)
        if (!parse_double(cell_at(row, i), &value))
            return false;
    return row->starts.count > 1;
}

static void compare_row(Comparison *seen) {
    const Items *first = &seen->first, *row = &seen->row;
    size_t width = first->starts.count, equal = 0;
    for (size_t i = 0; i < width; i++)
        equal += !ascii_casecmp(cell_at(first, i), cell_at(row, i));
    if (equal == width)
        return;
    seen->rows++;
    bool gap = false;
    for (size_t i = 0; i < MIN(width, NARROW); i++) {
        const char *above = cell_at(first, i), *cell = cell_at(row, i);
        seen->same[i] += *cell && !ascii_casecmp(above, cell);
        seen->alike[i] += cell_has_digit(cell) && same_pattern(above, cell);
        gap |= !*cell;
        seen->with_digits[i] += cell_has_digit(cell);
    }
    seen->gaps += gap;
    long long number = 0;
    bool numbered = parse_integer(cell_at(row, 0), &number) && number == (long long)seen->rows;
    seen->labelled += row->starts.count == width + 1 && *cell_at(row, width) &&
                      (numbered || (width > 2 && has_numbers(row)));
}

static void on_cell(void *bytes, size_t length, void *context) {
    items_add(&((Comparison *)context)->row, length ? bytes : "", length);
}

static void on_row(int end, void *context) {
    (void)end;
    Comparison *seen = context;
    bool filled = false;
    for (size_t i = 0; i < seen->row.starts.count; i++)
        filled |= *items_get(&seen->row, i) != '\0';
    if (filled && seen->rows_above) {
        seen->rows_above--;
    } else if (filled && !seen->first.starts.count) {
        while (!*items_get(&seen->row, seen->row.starts.count - 1))
            seen->row.starts.count--;
        seen->first = seen->row;
        seen->row = (Items){0};
    } else if (filled) {
        compare_row(seen);
    }
    items_clear(&seen->row);
}

/* Of the numbers after the first cell: whether each is one more than the last, and whether two are
 * the same, as names would not be. */
static void look_at_numbers(const Items *row, bool *counting, bool *repeating) {
    Names distinct = {0};
    double before = 0, value = 0;
    *counting = true;
    for (size_t i = 1; i < row->starts.count; i++, before = value) {
        parse_double(cell_at(row, i), &value);
        *counting &= i == 1 || value == before + 1;
        names_add(&distinct, cell_at(row, i));
    }
    *repeating = (size_t)distinct.count + 1 < row->starts.count;
    names_free(&distinct);
}

/* Such as the ends of an edge are given. */
static bool is_general_name(const char *cell) {
    NameKey key = name_key(cell, strlen(cell));
    return strchr(cell, '_') ||
           key_contains(key.text, "name node source target vertex edge group species") ||
           key_in_list(key.text, "from to src dst row col column left right head tail", ' ');
}

static FirstRow judge(const Comparison *seen, size_t known, const ImportOptions *options) {
    const Items *first = &seen->first;
    size_t width = first->starts.count;
    const char *corner = cell_at(first, 0);
    if (seen->rows >= 2 && seen->labelled == seen->rows && width >= 2)
        return FIRST_ROW_SHORT;
    if (known >= 2 || width < 2)
        return FIRST_ROW_NAMES;
    bool named = !*corner || (name_is_known(corner, options) && !seen->same[0]);
    if (has_numbers(first)) {
        bool counting = false, repeating = false;
        look_at_numbers(first, &counting, &repeating);
        if (!repeating && ((named && width > 2) || (counting && width > NARROW)))
            return FIRST_ROW_NUMBERS;
        if (repeating || cell_is_number(corner))
            return FIRST_ROW_DATA;
    }
    if (named || width > NARROW || 2 * seen->gaps >= seen->rows)
        return FIRST_ROW_NAMES;
    bool unlike = false;
    for (size_t i = 0; i < width; i++)
        unlike |= !cell_has_digit(cell_at(first, i)) && seen->with_digits[i] == seen->rows;
    for (size_t i = 0; i < width && !unlike; i++)
        if (seen->same[i] || 5 * seen->alike[i] >= 4 * seen->rows)
            return FIRST_ROW_DATA;
    for (size_t i = 0; i < width; i++)
        unlike |= is_general_name(cell_at(first, i));
    return unlike || known ? FIRST_ROW_NAMES : FIRST_ROW_UNSURE;
}

FirstRow first_row_judge(const char *head, char delimiter, size_t rows_above, size_t known,
                         const ImportOptions *options) {
    Comparison seen = {.rows_above = rows_above};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    size_t length = strlen(head);
    csv_parse(&parser, head, length, on_cell, on_row, &seen);
    if (length < HEAD_BYTES / 2) /* or else the last row may be cut short */
        csv_fini(&parser, on_cell, on_row, &seen);
    csv_free(&parser);
    FirstRow verdict = judge(&seen, known, options);
    items_free(&seen.first);
    items_free(&seen.row);
    return verdict;
}
