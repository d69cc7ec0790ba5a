/* What one cell may hold: a list, or a number written in any country's way. */
#pragma once

#include "base/text.h"

/* The value of a list has this byte before each item. */
#define ITEM_MARK '\x1f'

/* Strings in one block of memory, to be filled again for each row; zero is empty. */
typedef struct {
    Text bytes;
    ARRAY(size_t) starts;
} Items;

void items_add(Items *items, const char *item, size_t length);
void items_clear(Items *items);
void items_free(Items *items);

static inline char *items_get(const Items *items, size_t i) {
    return items->bytes.items + items->starts.items[i];
}

/* Cuts white space from both ends in place, no-break and zero-width spaces too. */
char *cell_trim(char *cell);

/* Makes each run of white space one space, in place. */
char *cell_unwrap(char *cell);

/* Whether it is empty, or what a program writes for a missing value, such as "NA" or "null". */
bool cell_is_missing(const char *cell);

/* Without the backslash that keeps a spreadsheet from taking it for a formula. */
const char *cell_unguard(const char *cell);

/* The cell; or its first item, kept in `room`, where a reader gave a list for what is one value. */
const char *cell_single(const char *cell, Text *room);

/* Adds the items of a list of the plain CSV, empty ones too. */
void list_split_plain(const char *cell, char separator, Items *items);

/* Whether the cell marks its own items: a reader's list, ['a', 'b'], {a,b} or c("a", "b"). */
bool list_is_marked(const char *cell);

/* Adds the items of any other list, empty ones too. `separator` counts unless the list is marked,
 * and may be 0 for none. */
void list_split(const char *cell, char separator, Items *items);

/* The decimal mark that a number gives away, as 0,5 and 1.234.567 do; or 0. */
char number_decimal_mark(const char *cell);

/* Reads 1234.5, 1,234.5, 1 234,5, 12% or 1.2k, given the decimal mark. */
bool number_read(const char *cell, char mark, double *value);

/* Whether it reads as a number with either decimal mark. */
bool cell_is_number(const char *cell);
bool cell_has_digit(const char *cell);

/* Whether it is a time of day, such as 9:58 or 09:58:11 PM. */
bool cell_is_clock(const char *cell);

/* Reads a cell of a matrix: a number from 0 up; 1 for "yes", "TRUE" or "x"; 0 for "no", "FALSE" or
 * a missing value. */
bool cell_amount(const char *cell, double *value);
