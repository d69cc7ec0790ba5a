/* The rows and columns of sums that people and programs add to a table. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Such as "Total", "Grand total:", "Summe", "North Total" or "Average". */
bool is_total_label(const char *cell);

/* The column of the label, if the row has one and otherwise only numbers, or is a footer such as
 * "(3 rows)"; else -1. Unless the label comes first, some cell must be empty. */
int totals_row_label(const char *const *cells, size_t count);
