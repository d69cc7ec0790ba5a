/* Whether the columns that a scheme reads tell anything. AIC cannot say: a column of coin flips
 * also scales the weights, and one that drifts stands in for time. So each column is held against
 * itself, shuffled among actions close in time. */
#pragma once

#include "stats/fit/fit.h"

enum { MOST_COLUMN_TESTS = 8 };

typedef struct {
    char name[128];
    int shuffles,
        as_good; /* how many were fitted, and how many of those fit as well as the column */
    double gain; /* their mean AIC less the column's */
} ColumnTest;

typedef struct {
    int count;
    ColumnTest column[MOST_COLUMN_TESTS];
} ColumnTests;

/* The columns that a scheme reads, untested. Of one with factors, only that which was asked for. */
ColumnTests columns_of(const Spec *spec, const Teams *teams);

/* Refits what `fit` estimated, 59 times for each column, or fewer once the outcome is clear. A
 * column that tells nothing is credited about once in 50 times. */
bool columns_test(const Network *data, const Fit *fit, ColumnTests *out, Task *task, Error *err);

static inline bool column_is_credited(const ColumnTest *test) {
    return !test->as_good;
}

/* Whether the scheme reads columns, and none of them is credited. */
bool columns_tell_nothing(const ColumnTests *tests);
