/* The calendar. Reading dates from text is in date_parse.c. */
#include "import/dates/date.h"

#include "base/ascii.h"

#include <math.h>
#include <string.h>
#include <time.h>

#define FIRST_SHORT_YEAR 1930 /* as in spreadsheets */

/* Old mailers wrote 2000 as 100. */
int date_full_year(int year) {
    if (year >= 100)
        return year < 200 ? year + 1900 : year;
    return year + (1900 + year < FIRST_SHORT_YEAR ? 2000 : 1900);
}

Date date_settle(Date date, DateOrder order) {
    if (!date.possible)
        return date;
    Date settled = {.clock = date.clock, .precision = date.precision};
    settled.part[0] = (int16_t)date_full_year(date.part[order == ORDER_YMD ? 0 : 2]);
    settled.short_year = date.part[order == ORDER_YMD ? 0 : 2] < 100;
    settled.part[1] = date.part[order == ORDER_MDY ? 0 : 1];
    if (order == ORDER_YMD)
        settled.part[2] = date.part[2];
    else
        settled.part[2] = date.part[order == ORDER_DMY ? 0 : 1];
    return settled;
}

static struct tm calendar(Date date) {
    return (struct tm){.tm_year = date.part[0] - 1900,
                       .tm_mon = date.precision >= DATE_MONTH ? date.part[1] - 1 : 0,
                       .tm_mday = date.precision >= DATE_DAY ? date.part[2] : 1};
}

bool date_is_real(Date date) {
    struct tm day = calendar(date), normal = day;
    (void)timegm(&normal);
    return date.part[0] >= 1000 && date.part[0] < 3000 && normal.tm_mon == day.tm_mon &&
           normal.tm_mday == day.tm_mday;
}

double date_start(Date date) {
    struct tm day = calendar(date);
    return (double)timegm(&day) + date.clock;
}

double date_end(Date date) {
    struct tm day = calendar(date);
    day.tm_year += date.precision == DATE_YEAR;
    day.tm_mon += date.precision == DATE_MONTH;
    day.tm_mday += date.precision == DATE_DAY;
    day.tm_sec += date.precision == DATE_TIME;
    return (double)timegm(&day) + date.clock;
}

static struct tm in_utc(double seconds) {
    time_t whole = (time_t)floor(seconds);
    struct tm moment = {0};
    gmtime_r(&whole, &moment);
    return moment;
}

Date date_from_epoch(double seconds) {
    struct tm day = in_utc(seconds);
    return (Date){
        .clock = seconds - (86400 * floor(seconds / 86400)),
        .part = {(int16_t)(day.tm_year + 1900), (int16_t)(day.tm_mon + 1), (int16_t)day.tm_mday},
        .precision = DATE_TIME};
}

int date_weekday(Date date) {
    return date.precision >= DATE_DAY ? in_utc(date_start(date)).tm_wday : -1;
}

DateText date_text(Date date) {
    static const int lengths[] = {0, 4, 7, 10, 19};
    DateText result = {{0}};
    struct tm moment = in_utc(date_start(date));
    (void)strftime(result.text, sizeof result.text, "%Y-%m-%d %H:%M:%S", &moment);
    result.text[lengths[date.precision]] = '\0';
    return result;
}

int weekday_from_name(const char *word, size_t length) {
    static const char *const names[] = {"sunday",   "monday", "tuesday", "wednesday",
                                        "thursday", "friday", "saturday"};
    for (int day = 0; day < 7; day++)
        if (length >= 3 && !ascii_ncasecmp(word, names[day], length))
            return day;
    return -1;
}

bool weekdays_parse(const char *text, unsigned *days) {
    *days = 0;
    int last = -1;
    for (bool range = false; *(text += strspn(text, ", "));) {
        size_t length = strcspn(text, ",- ");
        int day = weekday_from_name(text, length);
        if (day < 0)
            return false;
        for (; range && last != day; last = (last + 1) % 7)
            *days |= 1U << last;
        *days |= 1U << day;
        last = day;
        text += length;
        range = *text == '-';
        text += range;
    }
    return *days != 0;
}
