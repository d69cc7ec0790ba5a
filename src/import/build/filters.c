#include "import/build/filters.h"

#include <math.h>

Filters filters_from(const ImportOptions *options) {
    Filters filters = {.from = -INFINITY, .to = INFINITY};
    char *const *value = options->value;
    Date date;
    if (value[READ_FROM] && date_parse(value[READ_FROM], (DateHints){0}, &date))
        filters.from = date_start(date);
    if (value[READ_TO] && date_parse(value[READ_TO], (DateHints){0}, &date))
        filters.to = date_end(date);
    if (value[READ_WEEKDAYS])
        weekdays_parse(value[READ_WEEKDAYS], &filters.weekdays);
    if (value[READ_MIN_FEATURES])
        filters.min_features = strtoul(value[READ_MIN_FEATURES], NULL, 10);
    return filters;
}

ImportKey filters_reject(const Filters *filters, Date date, size_t features) {
    if (isfinite(filters->from) && (!date.precision || date_start(date) < filters->from))
        return READ_FROM;
    if (isfinite(filters->to) && (!date.precision || date_start(date) >= filters->to))
        return READ_TO;
    if (filters->weekdays &&
        (date.precision < DATE_DAY || !(filters->weekdays & (1U << date_weekday(date)))))
        return READ_WEEKDAYS;
    if (features < filters->min_features)
        return READ_MIN_FEATURES;
    return READ_OPTION_COUNT;
}
