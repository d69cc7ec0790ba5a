/* The filters: which actions and features of a dataset are kept. They act in this order: --from,
 * --to, --weekdays and --where; --thesaurus; --exclude, --min-degree and --max-degree;
 * --min-features. */
#pragma once

#include "import/dates/date.h"
#include "import/reader/read_options.h"

typedef struct {
    double from, to;
    unsigned weekdays;
    size_t min_features, min_degree, max_degree;
    const char *exclude; /* the option's value, or NULL */
    bool on_features;    /* some option takes features away before --min-features counts them */
} Filters;

Filters filters_from(const ImportOptions *options);

/* The option that leaves out an action with this date and so many features, or READ_OPTION_COUNT.
 * With `on_features`, --min-features waits for filters_finish(). */
ImportKey filters_reject(const Filters *filters, Date date, size_t features);

/* As in "--from 2001 --min-degree 2", or NULL if none is set. The caller frees it. */
char *filters_describe(const ImportOptions *options);
