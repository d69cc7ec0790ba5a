/* A plot, described once and drawn into a grid or a file. It owns copies of all that it is given,
 * thinned to what can be seen. Zero is an empty plot with linear axes. */
#pragma once

#include "render/grid.h"

typedef struct {
    double x, y;
    double high;  /* a band, bar, interval or cell runs from y up to this */
    double value; /* a bar's height, an interval's estimate, or a cell's shade from 0 to 1 */
} PlotPoint;

typedef enum {
    SERIES_LINE,
    SERIES_POINTS,
    SERIES_BAND,
    SERIES_MARKER,
    SERIES_BARS,
    SERIES_INTERVALS,
    SERIES_CELLS /* of a matrix, row by row; drawn only in files */
} SeriesKind;

/* The style also picks the glyph (o real, * run, . mean, - previous, / guide) and a file's dashes.
 */
typedef struct {
    SeriesKind kind;
    Style style;
    char *label; /* or NULL; a line has it at its end in a grid, up to any colon */
    ARRAY(PlotPoint) points;
    double width; /* of a bar or a cell, along x */
} Series;

typedef struct {
    const char *label; /* not copied; may be NULL */
    char *own_label;   /* `label`, after axis_copy_label() */
    bool log;
    bool whole;       /* ticks only at whole numbers */
    bool calendar;    /* an x axis of decimal years, such as 2001.5, whose ticks are dates */
    bool tight;       /* a linear y axis need not reach 0 */
    double low, high; /* the range, if low < high; otherwise it fits the series */
    Strings names;    /* after axis_add_name(): what the ticks at 0, 1, 2, ... are called */
    Doubles starts;   /* after axis_add_bin(): the numbers that those names stand for */
    bool downward;    /* in a file, a y axis that grows as a matrix's rows do */
} Axis;

typedef struct {
    char *title;
    Axis x, y;
    bool no_legend; /* in a grid: plots side by side may share one */
    ARRAY(Series) series;
} Plot;

typedef ARRAY(Plot) Plots;

/* Names the next whole number from 0, for an axis of categories such as bins. */
void axis_add_name(Axis *axis, const char *name);
void axis_add_bin(Axis *axis, double start); /* the same, for a bin named by where it starts */
const char *axis_name_at(const Axis *axis, double place); /* the nearest, or NULL */

/* For a label that may not outlast the plot. */
void axis_copy_label(Axis *axis, const char *label);

void plot_title(Plot *plot, const char *format, ...) PRINTF_LIKE(2, 3);

/* A line through `count` points with rising x; a NULL `x` means 0, 1, 2, ... Points that are not
 * finite leave a gap. Peaks survive the thinning. O(count). The series returned lasts until the
 * next is added; set its kind to SERIES_POINTS to leave the points unjoined. */
Series *plot_line(Plot *plot, const char *label, Style style, const double *x, const double *y,
                  size_t count);

/* A smooth curve over the whole numbers first..last, of which it asks for about 2,000 at most. */
typedef double (*Curve)(const void *context, int t);
Series *plot_curve(Plot *plot, const char *label, Style style, int first, int last, Curve curve,
                   const void *context);

void plot_band(Plot *plot, const char *label, const double *x, const double *low,
               const double *high, size_t count);

/* Bars that rise from 0, and points with a vertical interval each. Neither is thinned, and a NULL
 * `x` means 0, 1, 2, ... An interval's end may be infinite. */
Series *plot_bars(Plot *plot, const char *label, Style style, const double *x, const double *y,
                  size_t count);
Series *plot_intervals(Plot *plot, const char *label, Style style, const double *x, const double *y,
                       const double *low, const double *high, size_t count);

/* A series with no points yet. */
Series *plot_series(Plot *plot, SeriesKind kind, const char *label, Style style);

/* A vertical line, such as T*. */
void plot_marker(Plot *plot, const char *label, double x);

void plot_free(Plot *plot);
void plots_free(Plots *plots); /* and each plot */

/* Title, axes and series, with a legend of what the labels at the lines' ends leave unsaid. Where
 * series overlap, they take turns. */
void plot_draw(const Plot *plot, Area area);

/* What stands for the series in a legend, in at most two columns. Returns the x after it. */
int series_draw_sample(const Series *series, Area area, int x, int y);

/* Side by side, with the first one's legend below both. Frees them. */
void plot_draw_pair(Plot left, Plot right, Area area);

/* Appends plots side by side, as lines of text without colour. */
void plots_to_text(const Plot *plots, int count, int width, int height, bool ascii, Text *out);

/* Appends plots as one <svg> element. render/plot_file.h has the other formats. */
void plots_to_svg(const Plot *plots, int count, Text *out);
