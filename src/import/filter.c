#include "import/filter.h"

#include <math.h>

Filter filter_from(const Reading *reading) {
    Filter filter = {.from = -INFINITY, .to = INFINITY};
    char *const *value = reading->value;
    Date date;
    if (value[READ_FROM] && date_parse(value[READ_FROM], (DateHints){0}, &date))
        filter.from = date_start(date);
    if (value[READ_TO] && date_parse(value[READ_TO], (DateHints){0}, &date))
        filter.to = date_end(date);
    if (value[READ_WEEKDAYS])
        weekdays_parse(value[READ_WEEKDAYS], &filter.weekdays);
    if (value[READ_MIN_FEATURES])
        filter.min_features = strtoul(value[READ_MIN_FEATURES], NULL, 10);
    return filter;
}

ReadingKey filter_objection(const Filter *filter, Date date, size_t features) {
    if (isfinite(filter->from) && (!date.precision || date_start(date) < filter->from))
        return READ_FROM;
    if (isfinite(filter->to) && (!date.precision || date_start(date) >= filter->to))
        return READ_TO;
    int weekday = filter->weekdays ? date_weekday(date) : 0;
    if (filter->weekdays && (weekday < 0 || !(filter->weekdays & (1U << weekday))))
        return READ_WEEKDAYS;
    return features < filter->min_features ? READ_MIN_FEATURES : READ_OPTION_COUNT;
}
