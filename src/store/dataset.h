/* What the parts of store/ share about names and rows. */
#pragma once

#include "model/data/network.h"
#include "store/db.h"

/* The id of the dataset, or 0; with `required`, that is a failure. */
int64_t dataset_id(Db *db, const char *name, bool required);

/* Whether SQL may have changed it since its rows were last written or found in order. */
bool dataset_is_edited(Db *db, int64_t id);

/* NULL after a failure. If its rows no longer make a Network as they stand, it is `rebuilt`, and
 * its last note says what that changed. */
Network *dataset_load(Db *db, int64_t id, bool *rebuilt);

/* The matrix, teams and labels of any rows. Adds "; " and a phrase to `changes` for each kind of
 * change that it makes. */
Network *dataset_rebuild(Db *db, int64_t id, Text *changes);

/* The names of the text columns of dataset ?1, in order. */
#define TEXT_COLUMNS_QUERY                                                                         \
    "SELECT name FROM action_text WHERE dataset = ?1 GROUP BY name"                                \
    " ORDER BY min(position) NULLS LAST, name"

/* A number that rises with an ActionLabel's date; NaN if the text is no such date. */
double date_order(const char *date);

/* Replaces its rows, and keeps its name, origin and results. */
void dataset_rewrite(Db *db, int64_t id, const Network *network);

/* Deletes all that belongs to the dataset but its results. */
void dataset_clear(Db *db, int64_t id);

/* Deletes the dataset, if `id` is not 0, and all that belongs to it. */
void dataset_delete(Db *db, int64_t id);

/* Whether the name is fit for a dataset or for settings; fails with ERROR_USAGE. */
bool name_is_valid(const char *name, Error *err);

/* For the `checksum` columns: part of the format. */
int64_t checksum(const void *bytes, size_t length);
