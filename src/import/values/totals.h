/* The rows and columns of sums that people and programs add to a table. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Such as "Total", "Grand total:", "Summe", "North Total" or "Average". */
bool is_total_label(const char *cell);

/* If the row's first value is such a label and the rest are numbers, or it is a footer such as
 * "(3 rows)", the column of that value. Otherwise -1. */
int totals_row_label(const char *const *cells, size_t count);
