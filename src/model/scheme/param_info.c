#include "model/scheme/param_info.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>

bool param_in_range(const ParamInfo *info, double value) {
    return isfinite(value) && (info->low_excluded ? value > info->low : value >= info->low) &&
           (info->high_excluded ? value < info->high : value <= info->high);
}

bool param_check(const ParamInfo *info, const char *owner, double value, Error *err) {
    if (isnan(value) || param_in_range(info, value))
        return true;
    char *range =
        isfinite(info->high) ? format_string("lie in %c%g, %g%c", info->low_excluded ? '(' : '[',
                                             info->low, info->high, info->high_excluded ? ')' : ']')
        : isfinite(info->low)
            ? format_string(info->low_excluded ? "be above %g" : "be %g or more", info->low)
            : xstrdup("be finite");
    error_set(err, ERROR_USAGE, "%s%s%s must %s, not %.15g", info->name, owner ? " of " : "",
              owner ? owner : "", range, value);
    free(range);
    return false;
}

/* The next multiple of 1 / `per`, worked out so that it prints short. */
static double next_multiple(double value, double per, int direction) {
    double whole = direction > 0 ? floor(value * per + 1e-6) : ceil(value * per - 1e-6);
    return (whole + direction) / per;
}

/* The next number of so many significant digits. */
static double next_round(double value, int digits, int direction) {
    int power = (int)floor(log10(value * (1 + direction * 1e-6))) - digits + 1;
    double units = next_multiple(value / pow(10, power), 1, direction);
    char *text = format_string("%.0fe%d", units, power);
    parse_double(text, &value);
    free(text);
    return value;
}

double param_step(const ParamInfo *info, double value, int direction) {
    double beside = value + direction * 1e-6, next;
    /* Near a 0 that is excluded, even steps give way to round numbers. */
    if (info->step > 0 && !(info->low_excluded && beside <= info->step))
        next = next_multiple(value, 1 / info->step, direction);
    else if (value <= 0)
        next = next_multiple(value, 20, direction);
    else
        next = next_round(value, info->two_digits && beside > 10 ? 2 : 1, direction);
    next = fmin(fmax(next, info->low), info->high);
    return param_in_range(info, next) ? next : value;
}
