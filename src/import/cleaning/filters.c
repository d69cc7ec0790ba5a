/* Reads the filters from the options, and tests an action against them. */
#include "import/cleaning/filters.h"

#include "base/number.h"
#include "import/io/input.h"

#include <math.h>
#include <string.h>

static size_t count_or(const char *value, size_t usual) {
    long long count = 0;
    return value && parse_integer(value, &count) ? (size_t)count : usual;
}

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
    filters.min_features = count_or(value[READ_MIN_FEATURES], 0);
    filters.min_degree = count_or(value[READ_MIN_DEGREE], 0);
    filters.max_degree = count_or(value[READ_MAX_DEGREE], SIZE_MAX);
    filters.exclude = value[READ_EXCLUDE];
    filters.on_features = value[READ_MIN_DEGREE] || value[READ_MAX_DEGREE] || filters.exclude ||
                          (value[READ_THESAURUS] && filters.min_features);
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
    if (!filters->on_features && features < filters->min_features)
        return READ_MIN_FEATURES;
    return READ_OPTION_COUNT;
}

char *filters_describe(const ImportOptions *options) {
    Text line = {0}, room = {0};
    for (ImportKey key = READ_FROM; key < READ_OPTION_COUNT; key++) {
        if (!options->value[key])
            continue;
        const char *value = as_utf8(options->value[key], &room);
        const char *quote = strpbrk(value, " ;!") ? "'" : "";
        text_printf(&line, "%s--%s %s%s%s", line.count ? " " : "", import_option_table[key].name,
                    quote, value, quote);
    }
    text_free(&room);
    return line.count ? text_take(&line) : NULL;
}
