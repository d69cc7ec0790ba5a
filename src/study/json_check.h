/* The JSON of `check`, of the tests of columns, and of forecasts; each as a new reference. */
#pragma once

#include "stats/check/check.h"
#include "stats/fit/ahead.h"
#include "stats/fit/column_test.h"

#include <jansson.h>

/* `asked` is the scheme as the user gave it. */
json_t *json_check(const Spec *asked, const Check *check, const Strings *verdict);

json_t *json_column_tests(const ColumnTests *tests);

/* The mean and band of its last point. */
json_t *json_ahead(const Ahead *ahead);
json_t *json_outlook(const Matrix *matrix, const Outlook *outlook);
