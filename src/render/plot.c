/* Builds the description of a plot; see plot.h. */
#include "render/plot.h"

#include "render/format.h"

#include <math.h>
#include <stdarg.h>

/* Thinned series keep about this many stretches along a linear axis, and along each e-fold of a
 * logarithmic one. */
enum { LINEAR_STRETCHES = 800, LOG_STRETCHES = 100 };

void axis_add_name(Axis *axis, const char *name) {
    ARRAY_PUSH(axis->names, xstrdup(name));
}

void axis_add_bin(Axis *axis, double start) {
    bool is_round = start >= 1e4 && fmod(start, 1e3) == 0; /* 10k, but not 16.384k */
    axis_add_name(axis, is_round ? format_short(start).text : format_fixed(start, 0).text);
    ARRAY_PUSH(axis->starts, start);
}

const char *axis_name_at(const Axis *axis, double place) {
    place = round(place);
    return place >= 0 && place < (double)axis->names.count ? axis->names.items[(size_t)place]
                                                           : NULL;
}

void axis_copy_label(Axis *axis, const char *label) {
    free(axis->own_label);
    axis->label = axis->own_label = xstrdup(label);
}

void plot_title(Plot *plot, const char *format, ...) {
    Text title = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&title, format, args);
    va_end(args);
    free(plot->title);
    plot->title = text_take(&title);
}

Series *plot_series(Plot *plot, SeriesKind kind, const char *label, Style style) {
    ARRAY_PUSH(plot->series, (Series){.kind = kind, .style = style, .label = xstrdup(label)});
    return &plot->series.items[plot->series.count - 1];
}

static void add_point(Series *series, double x, double y, double high) {
    ARRAY_PUSH(series->points, (PlotPoint){x, y, high, NAN});
}

/* Where the stretch that starts at `at` ends. The last point is a stretch of its own. */
static size_t stretch_end(size_t at, size_t count) {
    size_t length = MIN(at / LOG_STRETCHES, count / LINEAR_STRETCHES);
    return MAX(at + 1, MIN(at + length, count - 1));
}

Series *plot_line(Plot *plot, const char *label, Style style, const double *x, const double *y,
                  size_t count) {
    Series *series = plot_series(plot, SERIES_LINE, label, style);
    for (size_t at = 0, end; at < count; at = end) {
        end = stretch_end(at, count);
        size_t least = at, most = at;
        for (size_t i = at + 1; i < end; i++) {
            if (y[i] < y[least] || isnan(y[least]))
                least = i;
            if (y[i] > y[most] || isnan(y[most]))
                most = i;
        }
        size_t first = MIN(least, most), second = MAX(least, most);
        add_point(series, x ? x[first] : (double)first, y[first], y[first]);
        if (second != first)
            add_point(series, x ? x[second] : (double)second, y[second], y[second]);
    }
    return series;
}

Series *plot_curve(Plot *plot, const char *label, Style style, int first, int last, Curve curve,
                   const void *context) {
    Series *series = plot_series(plot, SERIES_LINE, label, style);
    size_t count = last >= first ? (size_t)(last - first) + 1 : 0;
    for (size_t at = 0; at < count; at = stretch_end(at, count)) {
        int t = first + (int)at;
        double y = curve(context, t);
        add_point(series, t, y, y);
    }
    return series;
}

void plot_band(Plot *plot, const char *label, const double *x, const double *low,
               const double *high, size_t count) {
    Series *series = plot_series(plot, SERIES_BAND, label, STYLE_BAND);
    for (size_t at = 0; at < count; at = stretch_end(at, count))
        add_point(series, x[at], low[at], high[at]);
}

Series *plot_bars(Plot *plot, const char *label, Style style, const double *x, const double *y,
                  size_t count) {
    Series *series = plot_series(plot, SERIES_BARS, label, style);
    double spacing = x && count > 1 ? INFINITY : 1;
    for (size_t i = 0; i < count; i++) {
        ARRAY_PUSH(series->points,
                   (PlotPoint){x ? x[i] : (double)i, MIN(y[i], 0), MAX(0, y[i]), y[i]});
        if (x && i)
            spacing = fmin(spacing, fabs(x[i] - x[i - 1]));
    }
    series->width = 0.8 * spacing;
    return series;
}

Series *plot_intervals(Plot *plot, const char *label, Style style, const double *x, const double *y,
                       const double *low, const double *high, size_t count) {
    Series *series = plot_series(plot, SERIES_INTERVALS, label, style);
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(series->points, (PlotPoint){x ? x[i] : (double)i, low[i], high[i], y[i]});
    return series;
}

void plot_marker(Plot *plot, const char *label, double x) {
    add_point(plot_series(plot, SERIES_MARKER, label, STYLE_ACCENT), x, NAN, NAN);
}

void plot_free(Plot *plot) {
    for (size_t i = 0; i < plot->series.count; i++) {
        free(plot->series.items[i].label);
        ARRAY_FREE(plot->series.items[i].points);
    }
    ARRAY_FREE(plot->series);
    free(plot->title);
    free(plot->x.own_label);
    free(plot->y.own_label);
    strings_free(&plot->x.names);
    strings_free(&plot->y.names);
    ARRAY_FREE(plot->x.starts);
    ARRAY_FREE(plot->y.starts);
    *plot = (Plot){0};
}

void plots_free(Plots *plots) {
    for (size_t i = 0; i < plots->count; i++)
        plot_free(&plots->items[i]);
    ARRAY_FREE(*plots);
}
