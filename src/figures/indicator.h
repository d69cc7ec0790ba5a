/* An indicator in a table or a sentence. */
#pragma once

#include "render/table.h"
#include "stats/indicators.h"

/* Adds a cell. `sd` is NULL for a single matrix or an exact mean. */
TableCell *indicator_add_cell(Table *table, const Indicators *value, const Indicators *sd,
                              Indicator indicator);

/* Appends how `value` stands to `reference`, for a noun to follow: "39% below", "3.2 times" or
 * "within 1% of". */
void describe_gap(Text *out, double value, double reference);

/* The same to stand alone in a cell: "39% low", "3.2 times" or "within 1%". */
void describe_ratio(Text *out, double value, double reference);
