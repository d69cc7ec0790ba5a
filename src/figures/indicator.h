/* The indicators, one by one. */
#pragma once

#include "model/data/matrix.h"
#include "render/table.h"

typedef enum { INDICATOR_L, INDICATOR_O, INDICATOR_N, INDICATOR_EDGES, INDICATOR_COUNT } Indicator;

/* "L_T", "mean O", "mean N" and "edges". */
extern const char *const indicator_names[INDICATOR_COUNT];

/* The same in words, such as "old features per action". */
extern const char *const indicator_meanings[INDICATOR_COUNT];

double indicator_get(const Indicators *indicators, Indicator indicator);

/* Adds a cell. `sd` is NULL for a single matrix or an exact mean. */
TableCell *indicator_add_cell(Table *table, const Indicators *value, const Indicators *sd,
                              Indicator indicator);

/* Appends how `value` stands to `reference`, for a noun to follow: "39% below", "3.2 times" or
 * "within 1% of". */
void describe_gap(Text *out, double value, double reference);
