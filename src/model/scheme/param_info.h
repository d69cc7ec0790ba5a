/* What there is to know of one parameter. Parsing, fitting, sweeps, JSON and the settings editor
 * all follow this. */
#pragma once

#include "base/error.h"

enum { PARAM_NAME_SIZE = 32 };

typedef struct {
    char name[PARAM_NAME_SIZE];
    const char *meaning;
    double usual; /* its default */
    double low, high;
    double step;                    /* of an arrow key; 0 goes by round numbers: 8, 9, 10, 20 */
    double search_low, search_high; /* where a fit looks; 0 leaves that to the data */
    bool low_excluded, high_excluded;
    bool two_digits; /* the round numbers of `step` go 10, 11, 12 */
    bool minor;      /* one of many, which only the scheme's own table lists */
} ParamInfo;

bool param_in_range(const ParamInfo *info, double value);

/* Fails with ERROR_USAGE, naming the range and `owner`, which may be NULL. NaN passes. */
bool param_check(const ParamInfo *info, const char *owner, double value, Error *err);

/* The next value up or down; at an end of the range, `value` itself. */
double param_step(const ParamInfo *info, double value, int direction);
