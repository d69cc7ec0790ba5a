/* The filters, applied to a dataset in memory. After a failure it is fit only to be freed. */
#pragma once

#include "base/task.h"
#include "import/reader/read_options.h"
#include "model/data/network.h"

/* Keeps what all the filters leave. It is an error if they leave no action or no
 * feature. O(edges log row). */
bool filters_apply(Network *network, const ImportOptions *options, Task *task, Error *err);

/* The same for a dataset whose actions have passed filters_reject() already. `earlier` holds the
 * features of the actions that --from left out. */
bool filters_finish(Network **network, const ImportOptions *options, const Names *earlier,
                    Task *task, Error *err);

/* Only --exclude, --min-degree, --max-degree and --min-features. */
bool filters_of_features(Network *network, const ImportOptions *options, Task *task, Error *err);
