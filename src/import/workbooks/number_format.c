#include "import/workbooks/number_format.h"

#include "base/ascii.h"
#include "import/dates/date.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define DAYS_TO_1970 25569 /* from 30 December 1899 */
#define DAYS_TO_1904 1462
#define MOST_DAYS 200000 /* either way, within the years that a Date has */
#define DAY_MS 86400000LL

/* From 27 on they are East Asian, and from 71 on Thai. 46 and 79 are lengths of time. */
int builtin_format_shows(long long id) {
    if (id == 22 || id == 77)
        return SHOWS_DATE | SHOWS_TIME;
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47 || id == 75 ||
        id == 76 || id == 78 || id == 80)
        return SHOWS_TIME;
    bool date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ||
                (id >= 71 && id <= 74) || id == 81;
    return date ? SHOWS_DATE : 0;
}

int format_code_shows(const char *code) {
    int shows = 0;
    bool month_or_minute = false;
    for (; *code && *code != ';'; code += *code != '\0') {
        char c = ascii_lower(*code);
        if (c == '[' && code[1 + strspn(code + 1, "hmsHMS")] == ']')
            return 0; /* a length of time */
        if (c == '"' || c == '[')
            code += 1 + strcspn(code + 1, c == '[' ? "]" : "\"");
        else if (strchr("\\_*", c))
            code++;
        else if (c == 'y' || c == 'd')
            shows |= SHOWS_DATE;
        else if (c == 'h' || c == 's')
            shows |= SHOWS_TIME;
        else if (c == '#' || (c == '0' && !shows))
            return 0;
        month_or_minute |= c == 'm';
    }
    return !shows && month_or_minute ? SHOWS_DATE : shows;
}

/* Only 15 digits count, so a longer number keeps the exponent that shows it to be rounded. */
static NumberText plain_number(double value) {
    NumberText text;
    (void)snprintf(text.text, sizeof text.text, "%.15G", value);
    return text;
}

NumberText number_as_shown(double value, int shows, bool from_1904) {
    if (!shows || fabs(value) > MOST_DAYS || (value < 0 && shows == SHOWS_TIME))
        return plain_number(value);
    long long all = llround(value * DAY_MS), ms = ((all % DAY_MS) + DAY_MS) % DAY_MS;
    long long day = (all - ms) / DAY_MS;
    bool dated = shows != SHOWS_TIME || day > 0;
    if (dated && !all && !from_1904) /* a formula's result for an empty cell */
        return (NumberText){""};
    /* The 1900 system counts a 29 February in that year. */
    day += from_1904 ? DAYS_TO_1904 : day > 0 && day < 60;
    Date date = date_from_epoch((double)(day - DAYS_TO_1970) * 86400);
    NumberText text = {""};
    int used = 0, seconds = (int)(ms / 1000);
    if (dated)
        used = snprintf(text.text, sizeof text.text, "%04d-%02d-%02d", date.part[0], date.part[1],
                        date.part[2]);
    if (ms || (shows & SHOWS_TIME))
        used += snprintf(text.text + used, sizeof text.text - (size_t)used, "%s%02d:%02d:%02d",
                         dated ? " " : "", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if (ms % 1000)
        (void)snprintf(text.text + used, sizeof text.text - (size_t)used, ".%03d",
                       (int)(ms % 1000));
    return text;
}
