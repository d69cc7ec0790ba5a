/* Tables about a dataset. Here and in the rest of figures/, the caller frees what is returned. */
#pragma once

#include "model/data/network.h"
#include "render/table.h"

/* Its name, with " (synthetic)" if it is. */
char *dataset_caption(const Network *data);

/* If the dataset is filtered, ends the table's title with the filters. `as_column` puts them in a
 * last column instead, for CSV, which has no title. */
void table_show_filter(Table *table, const Network *data, bool as_column);

/* Sizes, indicators and dates. */
Table figure_dataset(const Network *data);

/* The `limit` features with most actions, and likewise agents. */
Table figure_top_features(const Network *data, int limit);
Table figure_top_agents(const Network *data, int limit);

Table figure_text_columns(const Network *data);
