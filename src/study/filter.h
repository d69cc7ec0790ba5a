/* The READING options that still make sense for a dataset that has been read already. */
#pragma once

#include "base/task.h"
#include "import/options/import_options.h"
#include "model/data/network.h"

/* The first option set that is no filter, or NULL. */
const ImportOption *first_option_for_files(const ImportOptions *import_options);

/* Replaces *network with what the filters leave. It is an error if that is nothing. */
bool filter_network(Network **network, const ImportOptions *import_options, Task *task, Error *err);
