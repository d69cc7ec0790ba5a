/* The READING options that still make sense for a dataset that has been read already. */
#pragma once

#include "import/options/import_options.h"
#include "model/data/network.h"

/* The first option set that is none of --from, --to, --weekdays and --min-features, or NULL. */
const ImportOption *first_option_for_files(const ImportOptions *import_options);

/* Replaces *network with the actions that pass those four. It is an error if none does. */
bool filter_network(Network **network, const ImportOptions *import_options, Error *err);
