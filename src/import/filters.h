/* --from, --to, --weekdays and --min-features. */
#pragma once

#include "import/date.h"
#include "import/reading.h"

typedef struct {
    double from, to;
    unsigned weekdays;
    size_t min_features;
} Filters;

Filters filters_from(const Reading *reading);

/* The option that leaves out an action with this date and so many features, or READ_OPTION_COUNT.
 */
ReadingKey filters_reject(const Filters *filters, Date date, size_t features);
