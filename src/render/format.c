/* Numbers as text; see format.h. */
#include "render/format.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static NumberText not_finite(double value) {
    return isnan(value) ? (NumberText){"-"}
           : value > 0  ? (NumberText){"inf"}
                        : (NumberText){"-inf"};
}

/* As 2.35e-5: no trailing zeros, and a bare exponent. */
static NumberText scientific(double value, int digits) {
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*e", CLAMP(digits, 1, 17) - 1, value);
    char *end = strchr(number.text, 'e');
    int exponent = (int)strtol(end + 1, NULL, 10);
    while (end[-1] == '0')
        end--;
    end -= end[-1] == '.';
    snprintf(end, sizeof number.text - (size_t)(end - number.text), "e%d", exponent);
    return number;
}

NumberText format_fixed(double value, int decimals) {
    if (!isfinite(value))
        return not_finite(value);
    if (fabs(value) >= 1e12)
        return scientific(value, 4);
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*f", CLAMP(decimals, 0, 20), value);
    if (number.text[0] == '-' && !strpbrk(number.text, "123456789"))
        memmove(number.text, number.text + 1, strlen(number.text));
    return number;
}

NumberText format_digits(double value, int digits) {
    if (!isfinite(value) || value == 0)
        return format_fixed(value, 0);
    if (fabs(value) < 1e-3)
        return scientific(value, MIN(digits, 3));
    if (fabs(value) >= pow(10, digits - 1))
        return format_fixed(value, 0);
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*g", CLAMP(digits, 1, 17), value);
    return fabs(strtod(number.text, NULL)) >= pow(10, digits) ? format_fixed(value, 0) : number;
}

NumberText format_short(double value) {
    static const char *const units[] = {"", "k", "M", "G"};
    double size = fabs(value);
    if (!isfinite(value) || value == 0)
        return format_fixed(value, 0);
    if (size < 1e-3 || size >= 1e12)
        return scientific(value, 6);
    int unit = (size >= 1e3) + (size >= 1e6) + (size >= 1e9);
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.7g%s", value / pow(1000, unit), units[unit]);
    return number;
}

NumberText format_count(double value) {
    NumberText plain = format_fixed(value, 0), grouped = {""};
    if (!(fabs(value) < 1e12))
        return plain;
    char *out = grouped.text;
    for (const char *digit = plain.text; *digit; digit++) {
        *out++ = *digit;
        if (*digit != '-' && digit[1] && strlen(digit + 1) % 3 == 0)
            *out++ = ',';
    }
    return grouped;
}
