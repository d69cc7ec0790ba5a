/* The ranges and ticks of axes; see scale.h. */
#include "render/scale.h"

#include <math.h>
#include <stdio.h>

#define SLACK 1e-9    /* rounding must not cost a tick at either end */
#define LARGEST 1e300 /* keeps differences and round numbers finite */
#define SMALLEST 1e-300

double round_number(int n) {
    static const double leading[] = {1, 2, 5};
    int decade = (int)floor(n / 3.0);
    return leading[n - 3 * decade] * pow(10, decade);
}

int round_number_above(double value) {
    int n = 3 * (int)floor(log10(value));
    while (round_number(n) < value * (1 - SLACK))
        n++;
    return n;
}

static void linear_ticks(Scale *scale, int room, bool whole, bool widen) {
    int n = round_number_above((scale->high - scale->low) / room);
    for (n = whole ? MAX(n, 0) : n;; n++) {
        double step = round_number(n);
        double first = ceil(scale->low / step - SLACK), last = floor(scale->high / step + SLACK);
        /* Reaching out to a tick is worth a little of the room, but not much. */
        double spare = widen ? (scale->high - scale->low) / 4 : 0;
        if (first * step > scale->low + step * SLACK && scale->low - (first - 1) * step <= spare)
            first--;
        if (last * step < scale->high - step * SLACK && (last + 1) * step - scale->high <= spare)
            last++;
        if (last - first >= room)
            continue;
        scale->low = fmin(scale->low, first * step);
        scale->high = fmax(scale->high, last * step);
        for (scale->tick_count = 0; scale->tick_count <= last - first; scale->tick_count++)
            scale->ticks[scale->tick_count] = (first + scale->tick_count) * step;
        return;
    }
}

/* Every `stride`-th round number, if there is room for them. */
static bool log_ticks(Scale *scale, int room, int stride) {
    scale->tick_count = 0;
    for (int n = round_number_above(scale->low); round_number(n) <= scale->high * (1 + SLACK);
         n++) {
        if (n % stride)
            continue;
        if (scale->tick_count == room)
            return false;
        scale->ticks[scale->tick_count++] = round_number(n);
    }
    return true;
}

/* The days of the year before a month, which counts from 0 up to 12. */
static int days_before(int year, int month) {
    static const int days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month] + (leap && month >= 2);
}

/* Every so many months, on every so many of their days, if there is room for them. */
static bool date_ticks(Scale *scale, int room, int months, int days) {
    scale->tick_count = 0;
    for (int year = (int)floor(scale->low); year <= scale->high; year++) {
        for (int month = 0; month < 12; month += months) {
            int end = days_before(year, month + 1) - (days > 1 ? MIN(days / 2, 14) : 0);
            for (int day = days_before(year, month); day < end; day += days) {
                double tick = year + (double)day / days_before(year, 12);
                if (tick < scale->low - SLACK || tick > scale->high + SLACK)
                    continue;
                if (scale->tick_count == room)
                    return false;
                scale->ticks[scale->tick_count++] = tick;
            }
        }
    }
    scale->date_parts = days < 31 ? 3 : 2;
    return true;
}

static void calendar_ticks(Scale *scale, int room) {
    static const int steps[][2] = {{1, 1},  {1, 2},  {1, 5},  {1, 15},
                                   {1, 31}, {2, 31}, {3, 31}, {6, 31}};
    bool short_span = scale->high - scale->low < 3 && fabs(scale->low) < 1e6;
    for (size_t i = 0; short_span && i < COUNT(steps); i++)
        if (date_ticks(scale, MAX(room * 2 / 3, 3), steps[i][0], steps[i][1]))
            return;
    linear_ticks(scale, room, true, false);
    scale->date_parts = 1;
}

NumberText scale_tick_text(const Scale *scale, int tick) {
    double value = scale->ticks[tick];
    if (scale->date_parts < 2)
        return scale->date_parts ? format_fixed(value, 0) : format_short(value);
    int year = (int)floor(value), month = 0;
    int day = (int)lround((value - year) * days_before(year, 12));
    while (month < 11 && day >= days_before(year, month + 1))
        month++;
    NumberText text;
    snprintf(text.text, sizeof text.text, scale->date_parts == 2 ? "%d-%02d" : "%d-%02d-%02d", year,
             month + 1, day - days_before(year, month) + 1);
    return text;
}

static Scale named_scale(const Axis *axis, int room) {
    int count = (int)axis->names.count, stride = (count + room - 1) / room;
    Scale scale = {.low = -0.5, .high = count - 0.5};
    for (int i = 0; i < count; i += stride)
        scale.ticks[scale.tick_count++] = i;
    return scale;
}

Scale scale_fit(const Axis *axis, double low, double high, int room, bool widen) {
    room = CLAMP(room, 3, MAX_TICKS);
    if (axis->names.count)
        return named_scale(axis, room);
    if (axis->low < axis->high && (!axis->log || axis->high > 0)) {
        low = axis->log && axis->low <= 0 ? fmin(low, axis->high) : axis->low;
        high = axis->high;
        widen = false;
    }
    if (!(low <= high))
        low = high = axis->log;
    low = CLAMP(low, axis->log ? SMALLEST : -LARGEST, LARGEST);
    high = CLAMP(high, low, LARGEST);
    if (high - low <= fabs(high) * 1e-6 + SMALLEST)
        high = axis->log ? low * 10 : low + (fabs(low) > SMALLEST ? fabs(low) : 1);

    Scale scale = {.low = low, .high = high, .log = axis->log};
    if (axis->calendar && !axis->log) {
        calendar_ticks(&scale, room);
        return scale;
    }
    if (axis->log && widen) {
        scale.low = round_number(round_number_above(low * (1 + 4 * SLACK)) - 1);
        scale.high = round_number(round_number_above(high));
    }
    for (int stride = 1; axis->log && !log_ticks(&scale, room, stride);)
        stride = stride / 3 * 3 + 3;
    if (scale.tick_count < 2)
        linear_ticks(&scale, room, axis->whole, widen && !axis->log);
    return scale;
}

static void include(const Axis *axis, double value, double *low, double *high) {
    if (isfinite(value) && (!axis->log || value > 0)) {
        *low = fmin(*low, value);
        *high = fmax(*high, value);
    }
}

Scale scale_of_x(const Plot *plot, int room) {
    double low = INFINITY, high = -INFINITY;
    for (size_t s = 0; s < plot->series.count; s++) {
        const Series *series = &plot->series.items[s];
        for (size_t i = 0; i < series->points.count; i++) {
            include(&plot->x, series->points.items[i].x - series->width / 2, &low, &high);
            include(&plot->x, series->points.items[i].x + series->width / 2, &low, &high);
        }
    }
    return scale_fit(&plot->x, low, high, room, false);
}

Scale scale_of_y(const Plot *plot, int room) {
    double low = INFINITY, high = -INFINITY;
    for (size_t s = 0; s < plot->series.count; s++) {
        const Series *series = &plot->series.items[s];
        size_t count = series->points.count;
        /* An asymptote may be far off at first: only its end has to show. */
        bool end_only = series->style == STYLE_GUIDE && count && !plot->y.tight;
        for (size_t i = end_only ? count - 1 : 0; i < count; i++) {
            PlotPoint point = series->points.items[i];
            if (plot->x.low < plot->x.high && (point.x < plot->x.low || point.x > plot->x.high))
                continue;
            include(&plot->y, point.y, &low, &high);
            include(&plot->y, point.high, &low, &high);
            if (series->kind == SERIES_INTERVALS)
                include(&plot->y, point.value, &low, &high);
        }
    }
    if (!plot->y.tight)
        include(&plot->y, 0, &low, &high);
    return scale_fit(&plot->y, low, high, room, true);
}

double scale_band_low(const Scale *scale, double low) {
    return scale->log && low <= 0 ? scale->low : low;
}

double scale_interval_end(const Scale *scale, double end) {
    return isnan(end) ? end : CLAMP(end, scale->low, scale->high);
}

double scale_place(const Scale *scale, double value) {
    if (scale->log)
        return (log(value) - log(scale->low)) / (log(scale->high) - log(scale->low));
    return (value - scale->low) / (scale->high - scale->low);
}
