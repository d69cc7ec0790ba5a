/* The range and the round ticks of a plot's axis. */
#pragma once

#include "render/format.h"
#include "render/plot.h"

enum { MAX_TICKS = 16 };

typedef struct {
    double low, high; /* low < high */
    bool log;
    int tick_count;
    int date_parts; /* of a calendar's ticks: 1 for years, 2 with months, 3 with days; or 0 */
    double ticks[MAX_TICKS];
} Scale;

/* For values from `low` to `high`, which are infinite if there are none, with at most `room` ticks.
 * With `widen`, the range grows to round numbers. */
Scale scale_fit(const Axis *axis, double low, double high, int room, bool widen);

Scale scale_of_x(const Plot *plot, int room);
Scale scale_of_y(const Plot *plot, int room);

/* A tick as a short number, or as a date. */
NumberText scale_tick_text(const Scale *scale, int tick);

/* 0 at the low end and 1 at the high one; not finite for a value that the axis cannot show. */
double scale_place(const Scale *scale, double value);

/* The n-th of ..., 0.5, 1, 2, 5, 10, ..., where the 0th is 1. */
double round_number(int n);

/* The n of the least round number that is not below `value`, which is positive. */
int round_number_above(double value);

/* A band that reaches zero has no lower edge on a logarithmic axis, and goes down to its end. */
double scale_band_low(const Scale *scale, double low);

/* The end of a bar or an interval, held within the axis; NaN stays NaN. */
double scale_interval_end(const Scale *scale, double end);
