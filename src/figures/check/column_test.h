/* What shuffling a scheme's columns has shown. */
#pragma once

#include "render/table.h"
#include "stats/fit/column_test.h"

/* With no rows yet. */
Table figure_column_tests(void);

/* Adds a row for each column of the scheme, and the sentence that they call for. */
void column_tests_add(Table *table, const char *scheme, const ColumnTests *tests);
