/* --from, --to, --weekdays and --min-features. */
#pragma once

#include "import/dates/date.h"
#include "import/reader/read_options.h"

typedef struct {
    double from, to;
    unsigned weekdays;
    size_t min_features;
} Filters;

Filters filters_from(const ImportOptions *options);

/* The option that leaves out an action with this date and so many features, or READ_OPTION_COUNT.
 */
ImportKey filters_reject(const Filters *filters, Date date, size_t features);
