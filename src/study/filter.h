/* The READING options that still make sense for a dataset that has been read already. */
#pragma once

#include "import/reading.h"
#include "model/network.h"

/* The first option set that is none of --from, --to, --weekdays and --min-features, or NULL. */
const ReadingOption *first_option_for_files(const Reading *reading);

/* Replaces *network with the actions that pass those four. It is an error if none does. */
bool filter_network(Network **network, const Reading *reading, Error *err);
