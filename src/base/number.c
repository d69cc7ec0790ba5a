#include "base/number.h"

#include "base/memory.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool made_of(const char *text, const char *allowed) {
    return *text && !text[strspn(text, allowed)];
}

bool parse_double(const char *text, double *value) {
    char *end;
    double parsed = strtod(text, &end);
    if (!made_of(text, "0123456789+-.eE") || *end || !isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}

/* Below 2^53, where every integer is a double. Without an exponent a point is refused, since 1.000
 * may mean a thousand. */
static bool parse_with_exponent(const char *text, long long *value) {
    double parsed = 0;
    errno = 0;
    if (!parse_double(text, &parsed) || errno || parsed != floor(parsed) || fabs(parsed) >= 0x1p53)
        return false;
    *value = (long long)parsed;
    return true;
}

bool parse_integer(const char *text, long long *value) {
    if (strpbrk(text, "eE"))
        return parse_with_exponent(text, value);
    char *end;
    errno = 0;
    long long parsed = strtoll(text, &end, 10);
    if (!made_of(text, "0123456789+-") || *end || errno)
        return false;
    *value = parsed;
    return true;
}

NumberText number_exact(double value) {
    NumberText number;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

NumberText number_bytes(double bytes) {
    static const char *const units[] = {"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
    size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < COUNT(units); unit++)
        bytes /= 1000;
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.3g %s", bytes, units[unit]);
    return number;
}
