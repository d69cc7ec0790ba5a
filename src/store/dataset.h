/* What the parts of store/ share about names and rows. */
#pragma once

#include "model/data/network.h"
#include "store/db.h"

/* The id of the dataset, or 0; with `required`, that is a failure. */
int64_t dataset_id(Db *db, const char *name, bool required);

/* Deletes the dataset, if `id` is not 0, and all that belongs to it. */
void dataset_delete(Db *db, int64_t id);

/* Whether the name is fit for a dataset or for settings; fails with ERROR_USAGE. */
bool name_is_valid(const char *name, Error *err);

/* For the `checksum` columns: part of the format. */
int64_t checksum(const void *bytes, size_t length);
