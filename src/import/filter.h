/* The options that leave actions out: --from, --to, --weekdays and --min-features. */
#pragma once

#include "import/date.h"
#include "import/reading.h"

typedef struct {
    double from, to;   /* infinite where not set */
    unsigned weekdays; /* or 0 */
    size_t min_features;
} Filter;

Filter filter_from(const Reading *reading);

/* The option that leaves such an action out, or READ_OPTION_COUNT. A date that is too vague for an
 * option does not pass it. */
ReadingKey filter_objection(const Filter *filter, Date date, size_t features);
