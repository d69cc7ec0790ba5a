/* Draws a plot's series for a file; see series_drawing.h. */
#include "render/series_drawing.h"

#include <math.h>

enum { SYMBOLS = 5, CELL_SHADES = 8, FAR_OUTSIDE = 50 };

/* After Okabe and Ito's palette, which colour-blind readers can tell apart. */
static const uint32_t colours[STYLE_COUNT] = {
    [STYLE_REAL] = 0x0072b2,    [STYLE_RUN] = 0xe69f00,      [STYLE_MEAN] = 0x009e73,
    [STYLE_BAND] = 0xf8e2b4,    [STYLE_PREVIOUS] = 0xa0a6ad, [STYLE_GUIDE] = MUTED_INK,
    [STYLE_NEW] = 0xc1272d,     [STYLE_EXTRA_1] = 0xcc79a7,  [STYLE_EXTRA_2] = 0x8c6d31,
    [STYLE_EXTRA_3] = 0x7b5ea7, [STYLE_WARNING] = 0xd55e00,  [STYLE_GOOD] = 0x009e73,
    [STYLE_ERROR] = 0xc1272d,   [STYLE_DIM] = 0x8c959f};

static const Dashes patterns[] = {{{0}},
                                  {{14, 3}},
                                  {{6, 4}},
                                  {{2, 3}},
                                  {{9, 3, 2, 3}},
                                  {{3, 7}},
                                  {{9, 3, 2, 3, 2, 3}},
                                  {{3.5, 1.5}},
                                  {{10, 9}},
                                  {{2, 2, 2, 8}},
                                  {{14, 3, 5, 3}},
                                  {{6, 2, 6, 9}},
                                  {{2, 2, 2, 2, 2, 8}},
                                  {{9, 2, 9, 2, 2, 2}}};

/* The pattern that a style has where it is free. */
static const unsigned char usual_patterns[STYLE_COUNT] = {
    [STYLE_RUN] = 1,      [STYLE_MEAN] = 2,    [STYLE_GUIDE] = 3,   [STYLE_EXTRA_1] = 4,
    [STYLE_PREVIOUS] = 5, [STYLE_EXTRA_2] = 6, [STYLE_EXTRA_3] = 7, [STYLE_ACCENT] = 2,
    [STYLE_WARNING] = 8,  [STYLE_NEW] = 9};

static uint32_t colour_of(const Series *series) {
    if (series->kind == SERIES_CELLS && series->style == STYLE_NEW)
        return 0x740d12; /* in grey, the usual red is the same as the data's blue */
    uint32_t colour = colours[series->style & STYLE_MASK];
    return colour ? colour : INK;
}

static bool is_line(const Series *series) {
    return series->kind == SERIES_LINE && series->points.count != 1;
}

static bool has_symbols(const Series *series) {
    return series->kind == SERIES_POINTS || series->kind == SERIES_INTERVALS ||
           (series->kind == SERIES_LINE && !is_line(series));
}

/* A lone line is solid, and a labelled one takes a pattern that no earlier one has. */
static size_t pattern_of(const Plot *plot, size_t index) {
    const Series *series = plot->series.items;
    size_t lines = 0, pattern = usual_patterns[series[index].style & STYLE_MASK];
    for (size_t s = 0; s < plot->series.count; s++)
        lines += is_line(&series[s]);
    if (is_line(&series[index]) && lines == 1 && series[index].style != STYLE_GUIDE)
        return 0;
    if (!is_line(&series[index]) || !series[index].label)
        return pattern;
    unsigned taken = 0;
    for (size_t s = 0; s <= index; s++) {
        if (!is_line(&series[s]) || !series[s].label)
            continue;
        pattern = usual_patterns[series[s].style & STYLE_MASK];
        taken = taken + 1 == 1U << COUNT(patterns) ? 0 : taken;
        while (taken >> pattern & 1)
            pattern = (pattern + 1) % COUNT(patterns);
        taken |= 1U << pattern;
    }
    return pattern;
}

/* How many earlier series are drawn in the same way. */
static int rank_of(const Plot *plot, size_t index) {
    const Series *series = plot->series.items;
    int rank = 0;
    for (size_t s = 0; s < index; s++)
        rank += has_symbols(&series[index]) ? has_symbols(&series[s])
                                            : series[s].kind == series[index].kind;
    return rank;
}

/* Its lines, bars or band, with an empty path. Bars after the first are outlines. */
static Shape *begin_series(Drawing *drawing, const Plot *plot, size_t index) {
    const Series *series = &plot->series.items[index];
    Shape shape = {.kind = SHAPE_STROKE, .colour = colour_of(series), .size = 1.3};
    int rank = rank_of(plot, index);
    if (series->kind == SERIES_BAND) {
        shape.kind = SHAPE_FILL;
        shape.colour = rank ? colours[STYLE_PREVIOUS] : shape.colour;
        shape.transparency = rank ? 0.45 : series->style == STYLE_BAND ? 0 : 0.75;
    } else if (series->kind == SERIES_CELLS || (series->kind == SERIES_BARS && !rank)) {
        shape.kind = SHAPE_FILL;
        shape.transparency = series->kind == SERIES_BARS ? 0.45 : 0;
    } else if (series->kind == SERIES_BARS) {
        shape.dashes = patterns[(rank - 1) % COUNT(patterns)];
    } else if (series->kind != SERIES_INTERVALS) {
        shape.dashes = patterns[pattern_of(plot, index)];
        shape.size = series->kind == SERIES_MARKER || series->style == STYLE_GUIDE ? 1.3 : 2;
    }
    return drawing_add(drawing, shape);
}

/* A disc, a triangle, a square, a diamond or a triangle on its tip. */
static void add_symbol(Shape *shape, int symbol, double x, double y) {
    static const struct {
        int corners;
        double turn, radius;
    } polygons[SYMBOLS] = {{0, 0, 0}, {3, 0, 4.3}, {4, 0.125, 3.9}, {4, 0, 4}, {3, 0.5, 4.3}};
    int corners = polygons[symbol].corners;
    for (int i = 0; i < corners; i++) {
        double angle = 2 * M_PI * (polygons[symbol].turn + (double)i / corners);
        shape_step(shape, i ? 'L' : 'M', x + polygons[symbol].radius * sin(angle),
                   y - polygons[symbol].radius * cos(angle));
    }
    shape_step(shape, corners ? 'Z' : 'O', x, y);
}

static Shape *begin_symbols(Drawing *drawing, const Series *series) {
    return drawing_add(drawing, (Shape){.kind = SHAPE_FILL, .colour = colour_of(series)});
}

static double share_along(const Scale *scale, double value) {
    double share = scale_place(scale, value);
    return isfinite(share) ? CLAMP(share, -FAR_OUTSIDE, FAR_OUTSIDE) : NAN;
}

double frame_x(const PlotFrame *frame, double value) {
    return frame->box.x + frame->box.width * share_along(&frame->x, value);
}

double frame_y(const PlotFrame *frame, double value) {
    double share = share_along(&frame->y, value);
    return frame->box.y + frame->box.height * (frame->downward ? share : 1 - share);
}

static void add_band(Shape *shape, const PlotFrame *frame, const Series *series) {
    size_t count = series->points.count;
    for (size_t i = 0; i < 2 * count; i++) {
        PlotPoint point = series->points.items[i < count ? i : 2 * count - 1 - i];
        double x = frame_x(frame, point.x), high = frame_y(frame, point.high);
        double low = frame_y(frame, scale_band_low(&frame->y, point.y));
        if (isfinite(x + low + high))
            shape_step(shape, shape->path.count ? 'L' : 'M', x, i < count ? low : high);
    }
}

static void add_line(Shape *shape, const PlotFrame *frame, const Series *series) {
    double last_x = NAN, last_y = NAN;
    for (size_t i = 0; i < series->points.count; i++) {
        PlotPoint point = series->points.items[i];
        double x = frame_x(frame, point.x), y = frame_y(frame, point.y);
        if (!isfinite(x + y)) {
            last_x = NAN;
        } else if (isnan(last_x) || hypot(x - last_x, y - last_y) >= 1 ||
                   i + 1 == series->points.count) {
            shape_step(shape, isnan(last_x) ? 'M' : 'L', x, y);
            last_x = x;
            last_y = y;
        }
    }
}

/* Markers, bars and intervals: one upright shape for each point. */
static void add_uprights(Shape *shape, const PlotFrame *frame, const Series *series) {
    for (size_t i = 0; i < series->points.count; i++) {
        PlotPoint point = series->points.items[i];
        double x = frame_x(frame, point.x), left = frame_x(frame, point.x - series->width / 2);
        double right = frame_x(frame, point.x + series->width / 2);
        double low = frame_y(frame, scale_interval_end(&frame->y, point.y));
        double high = frame_y(frame, scale_interval_end(&frame->y, point.high));
        if (series->kind == SERIES_MARKER && isfinite(x))
            shape_line(shape, x, frame->box.y, x, frame->box.y + frame->box.height);
        else if (series->kind == SERIES_BARS && isfinite(left + right + low + high))
            shape_box(shape, (Box){left, high, right - left, low - high});
        else if (series->kind == SERIES_INTERVALS && isfinite(x + low + high))
            shape_line(shape, x, low, x, high);
    }
}

/* One path for each shade, in which neighbours in a row make one box. */
static void add_cells(Drawing *drawing, const PlotFrame *frame, const Series *series) {
    const PlotPoint *cells = series->points.items;
    for (int shade = 1; shade <= CELL_SHADES; shade++) {
        Shape *shape = begin_symbols(drawing, series);
        shape->crisp = true;
        shape->transparency = 0.92 * (CELL_SHADES - shade) / CELL_SHADES;
        for (size_t first = 0, end; first < series->points.count; first = end) {
            for (end = first + 1; end < series->points.count && cells[end].y == cells[first].y &&
                                  cells[end].value == cells[first].value &&
                                  cells[end].x - cells[end - 1].x < 1.5 * series->width;)
                end++;
            if (lround(cells[first].value * CELL_SHADES) != shade)
                continue;
            double left = frame_x(frame, cells[first].x - series->width / 2);
            double right = frame_x(frame, cells[end - 1].x + series->width / 2);
            double top = frame_y(frame, cells[first].y);
            shape_box(shape,
                      (Box){left, top, right - left, frame_y(frame, cells[first].high) - top});
        }
    }
}

static void draw_series(Drawing *drawing, const Plot *plot, size_t index, const PlotFrame *frame) {
    const Series *series = &plot->series.items[index];
    if (series->kind == SERIES_CELLS)
        add_cells(drawing, frame, series);
    else if (series->kind == SERIES_BAND)
        add_band(begin_series(drawing, plot, index), frame, series);
    else if (is_line(series))
        add_line(begin_series(drawing, plot, index), frame, series);
    else
        add_uprights(begin_series(drawing, plot, index), frame, series);
    if (!has_symbols(series))
        return;
    Shape *symbols = begin_symbols(drawing, series);
    int symbol = rank_of(plot, index) % SYMBOLS;
    for (size_t i = 0; i < series->points.count; i++) {
        PlotPoint point = series->points.items[i];
        double x = frame_x(frame, point.x);
        double y = frame_y(frame, series->kind == SERIES_INTERVALS ? point.value : point.y);
        if (isfinite(x + y))
            add_symbol(symbols, symbol, x, y);
    }
}

/* Areas lie at the bottom, and dashes and points on top, where a solid line cannot hide them. */
static int layer_of(const Plot *plot, size_t index) {
    const Series *series = &plot->series.items[index];
    if (series->kind == SERIES_BAND || series->kind == SERIES_BARS || series->kind == SERIES_CELLS)
        return 0;
    return has_symbols(series) ? 3 : pattern_of(plot, index) ? 2 : 1;
}

void draw_all_series(Drawing *drawing, const Plot *plot, const PlotFrame *frame) {
    const double spare = 4.5; /* so that no line or symbol on the edge is halved */
    Box box = frame->box;
    drawing_add(drawing, (Shape){.kind = SHAPE_CLIP,
                                 .box = {box.x - spare, box.y - spare, box.width + 2 * spare,
                                         box.height + 2 * spare}});
    for (int layer = 0; layer <= 3; layer++)
        for (size_t s = 0; s < plot->series.count; s++)
            if (layer_of(plot, s) == layer)
                draw_series(drawing, plot, s, frame);
    drawing_add(drawing, (Shape){.kind = SHAPE_UNCLIP});
}

void draw_series_key(Drawing *drawing, const Plot *plot, size_t index, Box box) {
    const Series *series = &plot->series.items[index];
    double x = box.x + box.width / 2, y = box.y + box.height / 2;
    Shape *shape = begin_series(drawing, plot, index);
    if (is_line(series))
        shape_line(shape, box.x, y, box.x + box.width, y);
    else if (series->kind == SERIES_MARKER || series->kind == SERIES_INTERVALS)
        shape_line(shape, x, box.y - 2, x, box.y + box.height + 2);
    else if (!has_symbols(series))
        shape_box(shape, box);
    if (has_symbols(series))
        add_symbol(begin_symbols(drawing, series), rank_of(plot, index) % SYMBOLS, x, y);
}
