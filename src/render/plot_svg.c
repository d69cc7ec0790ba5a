/* Plots as SVG. Lines differ by their dashes too, so they stay apart in print. */
#include "render/plot.h"

#include "render/svg.h"

#include <math.h>

enum { SAMPLE_WIDTH = 24 };

typedef struct {
    Scale x, y;
} Frame;

static const char *const dashes[STYLE_COUNT] = {
    [STYLE_MEAN] = "7 4",     [STYLE_GHOST] = "3 3",       [STYLE_GUIDE] = "2 3",
    [STYLE_EXTRA_1] = "10 3", [STYLE_EXTRA_2] = "8 3 2 3", [STYLE_EXTRA_3] = "4 2",
    [STYLE_ACCENT] = "4 4",   [STYLE_WARNING] = "8 3 2 3"};

/* Bands lie at the bottom, and dashed lines on top, where a solid one cannot hide them. */
enum { LAYER_BANDS, LAYER_SOLID, LAYER_DASHED, LAYER_COUNT };

static int layer_of(const Series *series) {
    if (series->kind == SERIES_BAND)
        return LAYER_BANDS;
    return dashes[series->style & STYLE_MASK] ? LAYER_DASHED : LAYER_SOLID;
}

/* Leaves the element's `d` attribute open. */
static void begin_path(Text *out, const Series *series) {
    const char *colour = svg_colour(series->style), *dash = dashes[series->style & STYLE_MASK];
    bool thin = series->kind == SERIES_MARKER || series->style == STYLE_GUIDE;
    if (series->kind == SERIES_BAND || series->kind == SERIES_POINTS)
        text_printf(out, "<path fill=\"%s\" d=\"", colour);
    else
        text_printf(out,
                    "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" "
                    "stroke-linejoin=\"round\" stroke-dasharray=\"%s\" d=\"",
                    colour, thin ? "1.3" : "2", dash ? dash : "none");
}

static void add_disc(Text *out, double x, double y) {
    text_printf(out, "M%.1f %.1fa3 3 0 1 0 6 0a3 3 0 1 0 -6 0", x - 3, y);
}

/* A point's place within the frame; false if it has none. */
static bool locate(const Frame *frame, double x, double y, double *left, double *top) {
    double across = scale_place(&frame->x, x), up = scale_place(&frame->y, y);
    *left = SVG_WIDTH * CLAMP(across, -100, 100);
    *top = SVG_HEIGHT * (1 - CLAMP(up, -100, 100));
    return isfinite(across) && isfinite(up);
}

static void add_band(Text *out, const Frame *frame, const Series *series) {
    size_t count = series->points.count;
    char command = 'M';
    for (size_t i = 0; i < 2 * count; i++) {
        PlotPoint point = series->points.items[i < count ? i : 2 * count - 1 - i];
        double edge = i < count ? scale_band_low(&frame->y, point.y) : point.high, x, y;
        if (locate(frame, point.x, edge, &x, &y)) {
            text_printf(out, "%c%.1f %.1f", command, x, y);
            command = 'L';
        }
    }
}

static void add_line(Text *out, const Frame *frame, const Series *series) {
    double last_x = NAN, last_y = NAN;
    for (size_t i = 0; i < series->points.count; i++) {
        PlotPoint point = series->points.items[i];
        bool marker = series->kind == SERIES_MARKER;
        double x, y;
        if (!locate(frame, point.x, marker ? frame->y.high : point.y, &x, &y)) {
            last_x = NAN;
        } else if (marker) {
            text_printf(out, "M%.1f 0v%d", x, SVG_HEIGHT);
        } else if (series->kind == SERIES_POINTS || series->points.count == 1) {
            add_disc(out, x, y);
        } else if (isnan(last_x) || hypot(x - last_x, y - last_y) >= 1 ||
                   i + 1 == series->points.count) {
            text_printf(out, "%c%.1f %.1f", isnan(last_x) ? 'M' : 'L', x, y);
            last_x = x;
            last_y = y;
        }
    }
}

/* Returns its rows; with no `out` it only counts them. */
static int add_legend(Text *out, const Plot *plot) {
    int x = 0, row = 0;
    for (size_t s = 0; s < plot->series.count; s++) {
        const Series *series = &plot->series.items[s];
        if (!series->label)
            continue;
        int width = SAMPLE_WIDTH + 16 + 13 * glyphs_width(series->label, false) / 2;
        if (x && x + width > SVG_WIDTH + 16) {
            x = 0;
            row++;
        }
        int left = SVG_LEFT + x, y = SVG_LEGEND_TOP + row * SVG_LEGEND_ROW;
        x += width;
        if (!out)
            continue;
        begin_path(out, series);
        if (series->kind == SERIES_BAND)
            text_printf(out, "M%d %dh%dv10h-%dz", left, y - 9, SAMPLE_WIDTH, SAMPLE_WIDTH);
        else if (series->kind == SERIES_POINTS)
            add_disc(out, left + SAMPLE_WIDTH / 2.0, y - 4);
        else if (series->kind == SERIES_MARKER)
            text_printf(out, "M%d %dv12", left + SAMPLE_WIDTH - 4, y - 10);
        else
            text_printf(out, "M%d %dh%d", left, y - 4, SAMPLE_WIDTH);
        text_add(out, "\"/>\n");
        svg_text(out, left + SAMPLE_WIDTH + 5, y, "font-size=\"11\"", series->label);
    }
    return row + (x > 0);
}

static void add_plot(Text *out, const Plot *plot) {
    Frame frame = {scale_of_x(plot, 7), scale_of_y(plot, 7)};
    svg_axes(out, &frame.x, plot->x.label, &frame.y, plot->y.label, false);
    /* The inner element clips, a little outside the frame so that no line is halved. */
    text_printf(out, "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" viewBox=\"-3 -3 %d %d\">\n",
                SVG_LEFT - 3, SVG_TOP - 3, SVG_WIDTH + 6, SVG_HEIGHT + 6, SVG_WIDTH + 6,
                SVG_HEIGHT + 6);
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        for (size_t s = 0; s < plot->series.count; s++) {
            const Series *series = &plot->series.items[s];
            if (layer_of(series) != layer)
                continue;
            begin_path(out, series);
            (layer == LAYER_BANDS ? add_band : add_line)(out, &frame, series);
            text_add(out, "\"/>\n");
        }
    }
    svg_end(out);
    add_legend(out, plot);
}

void plots_to_svg(const Plot *plots, int count, Text *out) {
    int rows = 0;
    for (int i = 0; i < count; i++)
        rows = MAX(rows, add_legend(NULL, &plots[i]));
    svg_begin(out, count, rows, count ? plots[0].title : NULL);
    for (int i = 0; i < count; i++) {
        svg_begin_panel(out, i, plots[i].title);
        add_plot(out, &plots[i]);
        svg_end_panel(out);
    }
    svg_end(out);
}

void plot_pair_to_svg(Plot left, Plot right, Text *out) {
    plots_to_svg((Plot[]){left, right}, 2, out);
    plot_free(&left);
    plot_free(&right);
}
