/* A dataset's actions in groups by the calendar. */
#include "stats/surprises/periods.h"

#include <string.h>
#include <time.h>

enum { ENOUGH_PERIODS = 3, DAY_SECONDS = 86400 };

static const struct {
    const char *word;
    size_t length; /* of an ISO 8601 date that is so exact */
} units[] = {
    [PERIOD_YEAR] = {"year", 4}, [PERIOD_MONTH] = {"month", 7}, [PERIOD_DAY] = {"day", 10}};

const char *period_word(PeriodUnit unit) {
    return units[unit].word;
}

int period_number(const char *name, PeriodUnit unit) {
    char *rest;
    int year = (int)strtol(name, &rest, 10);
    if (unit == PERIOD_YEAR)
        return year;
    int month = (int)strtol(rest + 1, &rest, 10) - 1;
    if (unit == PERIOD_MONTH)
        return 12 * year + month;
    struct tm day = {
        .tm_year = year - 1900, .tm_mon = month, .tm_mday = (int)strtol(rest + 1, NULL, 10)};
    return (int)(timegm(&day) / DAY_SECONDS);
}

char *period_name(int number, PeriodUnit unit) {
    if (unit == PERIOD_YEAR)
        return format_string("%04d", number);
    if (unit == PERIOD_MONTH)
        return format_string("%04d-%02d", number / 12, number % 12 + 1);
    struct tm day = {0};
    gmtime_r(&(time_t){(time_t)number * DAY_SECONDS}, &day);
    return format_string("%04d-%02d-%02d", day.tm_year + 1900, day.tm_mon + 1, day.tm_mday);
}

static Groups group_by(const Network *data, PeriodUnit unit) {
    Groups groups = groups_new(data->matrix.actions);
    int *number = NEW(int, (size_t)data->matrix.actions + 1);
    Ints periods = {0};
    ARRAY_RESERVE(periods, 1);
    for (int t = 1; t <= data->matrix.actions; t++) {
        if (data->labels[t].date) {
            number[t] = period_number(data->labels[t].date, unit);
            ARRAY_PUSH(periods, number[t]);
        }
    }
    qsort(periods.items, periods.count, sizeof(int), compare_ints);
    for (size_t i = 0; i < periods.count; i++)
        if (!groups.count || periods.items[i] != periods.items[groups.count - 1])
            periods.items[groups_add(&groups, period_name(periods.items[i], unit))] =
                periods.items[i];
    for (int t = 1; t <= data->matrix.actions; t++) {
        const int *found = data->labels[t].date ? bsearch(&number[t], periods.items, groups.count,
                                                          sizeof(int), compare_ints)
                                                : NULL;
        groups.of[t] = found ? (int)(found - periods.items) : -1;
    }
    groups.ordered = true;
    ARRAY_FREE(periods);
    free(number);
    return groups;
}

bool groups_of_periods(const Network *data, Groups *out, PeriodUnit *unit, Error *err) {
    size_t shortest = SIZE_MAX;
    for (int t = 1; t <= data->matrix.actions; t++)
        if (data->labels[t].date)
            shortest = MIN(shortest, strlen(data->labels[t].date));
    if (shortest == SIZE_MAX)
        return FAIL(err, "the dataset has no dates, so it has no years to compare");
    for (*unit = PERIOD_YEAR;; ++*unit) {
        *out = group_by(data, *unit);
        if (out->count >= ENOUGH_PERIODS || *unit == PERIOD_DAY ||
            shortest < units[*unit + 1].length)
            return true;
        groups_free(out);
    }
}
