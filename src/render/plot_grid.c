/* Plots in a grid: 2 x 4 Braille dots to a cell, or one ASCII glyph. */
#include "render/plot.h"

#include "render/format.h"
#include "render/scale.h"

#include <math.h>
#include <string.h>

enum { MARK_EVERY = 7, COLUMNS_PER_TICK = 9, ROWS_PER_TICK = 2 };
enum { LEFT_DOTS = 0x47 };
enum { MOST_END_LABELS = 12, LEAST_LABELLED_WIDTH = 30, MOST_LABEL_WIDTH = 24 };

typedef struct {
    Area area;
    Scale x, y;
    int across, down;    /* dots in a cell */
    size_t layers;       /* one for each series */
    unsigned char *dots; /* of each cell and layer, as Braille bits */
} Canvas;

static const char *series_glyph(const Series *series) {
    static const char *const glyphs[STYLE_COUNT] = {
        [STYLE_REAL] = "o",     [STYLE_RUN] = "*",   [STYLE_MEAN] = ".",    [STYLE_BAND] = ":",
        [STYLE_PREVIOUS] = "-", [STYLE_GUIDE] = "/", [STYLE_EXTRA_1] = "1", [STYLE_EXTRA_2] = "2",
        [STYLE_EXTRA_3] = "3",  [STYLE_NEW] = "x",   [STYLE_WARNING] = "^", [STYLE_ERROR] = "x"};
    const char *glyph = glyphs[series->style & STYLE_MASK];
    return glyph ? glyph : "+";
}

/* So that shape tells lines apart, each carries its glyph now and then. The mean has none. */
static bool is_marked(const Series *series) {
    return (series->style & STYLE_MASK) != STYLE_MEAN;
}

static bool is_dotted(const Series *series) {
    return series->style == STYLE_GUIDE || series->style == STYLE_PREVIOUS;
}

static unsigned char *cell_dots(const Canvas *canvas, int x, int y) {
    return canvas->dots + ((size_t)y * canvas->area.width + x) * canvas->layers;
}

/* In dots from the left and from the top. */
static double dot_x(const Canvas *canvas, double value) {
    return scale_place(&canvas->x, value) * (canvas->area.width * canvas->across - 1);
}

static double dot_y(const Canvas *canvas, double value) {
    return (1 - scale_place(&canvas->y, value)) * (canvas->area.height * canvas->down - 1);
}

static void set_dot(const Canvas *canvas, size_t layer, double x, double y) {
    x = floor(x + 0.5);
    y = floor(y + 0.5);
    if (x >= 0 && x < canvas->area.width * canvas->across && y >= 0 &&
        y < canvas->area.height * canvas->down)
        cell_dots(canvas, (int)x / canvas->across, (int)y / canvas->down)[layer] |=
            braille_dot((int)x % canvas->across, (int)y % canvas->down);
}

/* Narrows from..to, shares of a step from `start`, to where it lies within -1..size. */
static void clip(double start, double step, double size, double *from, double *to) {
    if (step == 0)
        return;
    double enter = (-1 - start) / step, leave = (size - start) / step;
    *from = fmax(*from, fmin(enter, leave));
    *to = fmin(*to, fmax(enter, leave));
}

/* The stretch of a line or a band from one point to the next. */
static void trace(const Canvas *canvas, size_t layer, SeriesKind kind, PlotPoint a, PlotPoint b) {
    if (kind == SERIES_BAND) {
        a.y = scale_band_low(&canvas->y, a.y);
        b.y = scale_band_low(&canvas->y, b.y);
    }
    double x = dot_x(canvas, a.x), dx = dot_x(canvas, b.x) - x;
    double y = dot_y(canvas, a.y), dy = dot_y(canvas, b.y) - y;
    double top = dot_y(canvas, a.high), dtop = dot_y(canvas, b.high) - top;
    double from = 0, to = 1, height = canvas->area.height * canvas->down;
    if (!isfinite(dx + dy + dtop))
        return;
    clip(x, dx, canvas->area.width * canvas->across, &from, &to);
    if (kind == SERIES_LINE)
        clip(y, dy, height, &from, &to);
    if (from > to)
        return;
    double length = (to - from) * fmax(fabs(dx), kind == SERIES_LINE ? fabs(dy) : 0);
    int steps = (int)fmin(ceil(length), 1e5);
    for (int i = 0; i <= steps; i++) {
        double share = steps ? from + (to - from) * i / steps : from;
        double low = y + share * dy, high = top + share * dtop;
        set_dot(canvas, layer, x + share * dx, low);
        if (kind == SERIES_LINE && canvas->area.grid->thick) /* the next quarter, or character */
            set_dot(canvas, layer, x + share * dx + 1, low);
        for (int row = (int)CLAMP(high + 0.5, 0, height);
             kind == SERIES_BAND && row < fmin(low, height); row++)
            set_dot(canvas, layer, x + share * dx, row);
    }
}

static void trace_upright(const Canvas *canvas, size_t layer, const Series *series,
                          PlotPoint point) {
    double low = scale_interval_end(&canvas->y, point.y);
    double high = scale_interval_end(&canvas->y, point.high), half = series->width / 2;
    if (series->kind == SERIES_BARS && low < high)
        trace(canvas, layer, SERIES_BAND, (PlotPoint){point.x - half, low, high, NAN},
              (PlotPoint){point.x + half, low, high, NAN});
    else if (series->kind == SERIES_INTERVALS)
        trace(canvas, layer, SERIES_LINE, (PlotPoint){point.x, low, low, NAN},
              (PlotPoint){point.x, high, high, NAN});
}

static void trace_series(const Canvas *canvas, size_t layer, const Series *series) {
    const PlotPoint *points = series->points.items;
    for (size_t i = 0; i < series->points.count; i++) {
        if (series->kind == SERIES_MARKER) {
            for (int row = 0; row < canvas->area.height * canvas->down; row++)
                set_dot(canvas, layer, dot_x(canvas, points[i].x), row);
            continue;
        }
        if (series->kind >= SERIES_BARS) {
            trace_upright(canvas, layer, series, points[i]);
            continue;
        }
        trace(canvas, layer, series->kind, points[i], points[i]);
        if (i && series->kind != SERIES_POINTS)
            trace(canvas, layer, series->kind, points[i - 1], points[i]);
    }
}

/* Of the series in a cell, only those of the highest rank show. */
static int rank(const Series *series) {
    static const int ranks[] = {
        [SERIES_CELLS] = 0,     [SERIES_BAND] = 1, [SERIES_BARS] = 2,  [SERIES_MARKER] = 3,
        [SERIES_INTERVALS] = 4, [SERIES_LINE] = 5, [SERIES_POINTS] = 6};
    return ranks[series->kind];
}

/* The same dots as quarters of the cell. */
static const char *thick_glyph(unsigned dots) {
    static const char *const quarters[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                           "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    int index = 0;
    for (int i = 0; i < 4; i++)
        if (dots & (braille_dot(i % 2, i / 2 * 2) | braille_dot(i % 2, i / 2 * 2 + 1)))
            index |= 1 << i;
    return quarters[index];
}

static bool has_dots(const Canvas *canvas, size_t layer, int x, int y) {
    return y >= 0 && y < canvas->area.height && cell_dots(canvas, x, y)[layer];
}

/* A band is its two dotted edges and a few specks between, so that the lines stand out from it. */
static void draw_band_cell(const Canvas *canvas, size_t layer, Style style, int x, int y) {
    unsigned dots = cell_dots(canvas, x, y)[layer], top = 0, bottom = 0;
    for (int i = 0; i < 8; i++) {
        unsigned dot = dots & braille_dot(i % 2, i / 2);
        top = top ? top : dot;
        bottom = dot ? dot : bottom;
    }
    unsigned edges = (has_dots(canvas, layer, x, y - 1) ? 0 : top) |
                     (has_dots(canvas, layer, x, y + 1) ? 0 : bottom);
    if (edges || (y % 2 == 0 && (x + y) % 4 == 0))
        area_text(canvas->area, x, y, style,
                  canvas->area.grid->ascii ? ":" : braille_glyph(edges ? edges : top).text);
}

static void draw_cell(const Canvas *canvas, const Series *all, int x, int y) {
    const unsigned char *dots = cell_dots(canvas, x, y);
    int best = 0, count = 0;
    for (size_t s = 0; s < canvas->layers; s++) {
        if (dots[s] && rank(&all[s]) > best) {
            best = rank(&all[s]);
            count = 0;
        }
        count += dots[s] && rank(&all[s]) == best;
    }
    if (!count)
        return;
    Area area = canvas->area;
    const Series *series = all, *marked = NULL;
    unsigned bits = 0;
    int turn = x / canvas->across % count;
    for (size_t s = 0; s < canvas->layers; s++) {
        if (!dots[s] || rank(&all[s]) != best)
            continue;
        unsigned left = dots[s] & LEFT_DOTS;
        bits |= is_dotted(&all[s]) && left ? left : dots[s];
        if (turn-- == 0)
            series = &all[s];
        if (is_marked(&all[s]) && (x + 3 * s) % MARK_EVERY == 0 && x + 2 < area.width &&
            !has_dots(canvas, s, x, y - 1))
            marked = &all[s];
    }
    bool thick = area.grid->thick;
    if (series->kind == SERIES_MARKER) {
        area_text(area, x, y, series->style, area_symbol(area, "┊", "|"));
    } else if (series->kind == SERIES_BAND) {
        draw_band_cell(canvas, (size_t)(series - all), series->style, x, y);
    } else if (series->kind == SERIES_INTERVALS) {
        area_text(area, x, y, series->style, area_symbol(area, "│", "|"));
    } else if (area.grid->ascii && count == 1 && is_dotted(series) && x % 2) {
        return;
    } else if (area.grid->ascii || series->kind == SERIES_POINTS) {
        area_text(area, x, y, series->style | (thick ? STYLE_BOLD : 0), series_glyph(series));
    } else if (series->kind == SERIES_LINE && marked) {
        area_text(area, x, y, marked->style | STYLE_BOLD, series_glyph(marked));
    } else if (!thick || !is_dotted(series) || x % 3) {
        area_text(area, x, y, series->style, thick ? thick_glyph(bits) : braille_glyph(bits).text);
    }
}

/* The estimates of intervals lie over all else. */
static void draw_estimates(const Canvas *canvas, const Series *series) {
    for (size_t i = 0; series->kind == SERIES_INTERVALS && i < series->points.count; i++) {
        PlotPoint point = series->points.items[i];
        double x = floor((dot_x(canvas, point.x) + 0.5) / canvas->across);
        double y = floor((dot_y(canvas, point.value) + 0.5) / canvas->down);
        if (x >= 0 && x < canvas->area.width && y >= 0 && y < canvas->area.height)
            area_text(canvas->area, (int)x, (int)y, series->style, series_glyph(series));
    }
}

/* Takes the room for the y axis off the left of *area. Its last two rows are for the x axis. */
static void draw_y_axis(Canvas *canvas, Area *area) {
    int width = 0;
    for (int i = 0; i < canvas->y.tick_count; i++)
        width = MAX(width, glyphs_width(format_short(canvas->y.ticks[i]).text, true));
    Area labels = area_cut_left(area, MAX(width, 4)), line = area_cut_left(area, 1);
    canvas->area = area_part(*area, 0, 0, area->width, area->height - 2);
    area_fill(area_part(line, 0, 0, 1, canvas->area.height), STYLE_DIM,
              area_symbol(line, "│", "|"));
    area_text(line, 0, canvas->area.height, STYLE_DIM, area_symbol(line, "└", "+"));
    for (int i = 0, taken = -1; i < canvas->y.tick_count; i++) {
        int y = (int)lround(dot_y(canvas, canvas->y.ticks[i])) / canvas->down;
        if (y == taken)
            continue;
        area_text_right(labels, y, STYLE_DIM, format_short(canvas->y.ticks[i]).text);
        area_text(line, 0, y, STYLE_DIM, area_symbol(line, "┤", "+"));
        taken = y;
    }
}

static void draw_x_axis(const Canvas *canvas, const Axis *axis, Area area) {
    const char *label = axis->label;
    area_fill(area_part(area, 0, 0, area.width, 1), STYLE_DIM, area_symbol(area, "─", "-"));
    for (int i = 0, free_from = 0; i < canvas->x.tick_count; i++) {
        NumberText number = scale_tick_text(&canvas->x, i);
        const char *name = axis_name_at(axis, canvas->x.ticks[i]),
                   *text = name ? name : number.text;
        int x = (int)lround(dot_x(canvas, canvas->x.ticks[i])) / canvas->across;
        int width = glyphs_width(text, area.grid->ascii);
        int start = CLAMP(x - width / 2, 0, area.width - width);
        if (start < free_from)
            continue;
        area_text(area, x, 0, STYLE_DIM, area_symbol(area, "┬", "+"));
        free_from = area_text(area, start, 1, STYLE_DIM, text) + 1;
    }
    if (label && glyphs_width(label, area.grid->ascii) + 2 < area.width / 2) {
        char *spaced = format_string(" %s", label);
        area_text_right(area, 0, STYLE_DIM, spaced);
        free(spaced);
    }
}

int series_draw_sample(const Series *series, Area area, int x, int y) {
    const char *glyph = series_glyph(series), *line = is_dotted(series) ? "⠂" : "⠒";
    if (series->kind == SERIES_MARKER)
        return area_text(area, x, y, series->style, area_symbol(area, "┊", "|"));
    if (area.grid->ascii || series->kind == SERIES_POINTS || series->kind == SERIES_INTERVALS)
        return area_text(area, x, y, series->style, glyph);
    if (series->kind == SERIES_BARS)
        return area_text(area, x, y, series->style, "⣿⣿");
    if (series->kind == SERIES_BAND)
        return area_text(area, x, y, series->style, "⠅⠅");
    return area_printf(area, x, y, series->style, "%s%s", line, is_marked(series) ? glyph : line);
}

static bool has_end_label(const Series *series) {
    return series->label && series->kind == SERIES_LINE && series->points.count;
}

/* The columns for the labels at the lines' ends, in a plot of that width; 0 if there are none. */
static int margin_of(const Plot *plot, int width, bool ascii) {
    int widest = 0, count = 0;
    for (size_t s = 0; s < plot->series.count; s++) {
        const Series *series = &plot->series.items[s];
        if (!has_end_label(series))
            continue;
        char *name = xstrndup(series->label, strcspn(series->label, ":"));
        widest = MAX(widest, 2 + glyphs_width(name, ascii));
        count++;
        free(name);
    }
    if (count > MOST_END_LABELS || width < LEAST_LABELLED_WIDTH)
        return 0;
    return MIN(widest, CLAMP(width / 4, 8, MOST_LABEL_WIDTH));
}

typedef struct {
    const Series *series;
    double y; /* in dots */
    int x, row;
} EndLabel;

/* At the line's last point that the axes show. False if it has none. */
static bool find_end(const Canvas *canvas, const Series *series, EndLabel *label) {
    for (size_t i = series->points.count; i-- > 0;) {
        double x = dot_x(canvas, series->points.items[i].x) + 0.5;
        double y = dot_y(canvas, series->points.items[i].y) + 0.5;
        if (x >= 0 && x < canvas->area.width * canvas->across && y >= 0 &&
            y < canvas->area.height * canvas->down) {
            *label = (EndLabel){series, y, (int)x / canvas->across + 1, (int)y / canvas->down};
            return true;
        }
    }
    return false;
}

static bool is_blank(Area area) {
    for (int x = 0; x < area.width; x++)
        if (strcmp(grid_cell(area.grid, area.x + x, area.y)->glyph.text, " ") != 0)
            return false;
    return true;
}

/* They keep the order of their lines, a row apart. One whose line ends early follows it if it can.
 */
static void draw_end_labels(const Canvas *canvas, const Plot *plot, int margin) {
    EndLabel labels[MOST_END_LABELS], next;
    int count = 0;
    for (size_t s = 0; s < plot->series.count; s++) {
        if (!has_end_label(&plot->series.items[s]) ||
            !find_end(canvas, &plot->series.items[s], &next))
            continue;
        int at = count++;
        for (; at > 0 && labels[at - 1].y > next.y; at--)
            labels[at] = labels[at - 1];
        labels[at] = next;
    }
    Area area = canvas->area;
    area.width += margin;
    for (int i = 0, row = -1; i < count && i < area.height; i++) {
        row = MAX(MIN(labels[i].row, area.height - count + i), row + 1);
        Area place = area_part(area, labels[i].x, row, margin, 1);
        if (!is_blank(place))
            place = area_part(area, canvas->area.width, row, margin, 1);
        const Series *series = labels[i].series;
        bool marked = area.grid->ascii || is_marked(series);
        area_printf(place, 0, 0, series->style | STYLE_BOLD, "%s %.*s",
                    marked ? series_glyph(series) : " ", (int)strcspn(series->label, ":"),
                    series->label);
    }
}

/* Leaves out the lines whose whole labels fit the margin. Returns the rows that it needs. */
static int draw_legend(const Plot *plot, int margin, Area area) {
    int x = 0, y = 0;
    for (size_t s = 0; s < plot->series.count; s++) {
        const Series *series = &plot->series.items[s];
        if (!series->label || (has_end_label(series) && !strchr(series->label, ':') &&
                               2 + glyphs_width(series->label, area.grid->ascii) <= margin))
            continue;
        if (x && x + 3 + glyphs_width(series->label, area.grid->ascii) > area.width) {
            x = 0;
            y++;
        }
        x = series_draw_sample(series, area, x, y);
        x = area_text(area, x + 1, y, STYLE_PLAIN, series->label) + 2;
    }
    return y + (x > 0);
}

/* Takes its rows off the bottom of the area, but leaves so many. */
static void cut_legend(const Plot *plot, int margin, int left, Area *area) {
    int rows = draw_legend(plot, margin, area_part(*area, 1, 0, area->width, 0));
    Area legend = area_cut_bottom(area, MIN(rows, area->height - left));
    draw_legend(plot, margin, area_part(legend, 1, 0, legend.width, rows));
}

void plot_draw(const Plot *plot, Area area) {
    int margin = margin_of(plot, area.width, area.grid->ascii);
    if (plot->title)
        area_text(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, plot->title);
    if (!plot->no_legend)
        cut_legend(plot, margin, 5, &area);
    area_cut_right(&area, margin);
    if (area.height < 3 || area.width < 8)
        return;
    bool ascii = area.grid->ascii;
    Canvas canvas = {.across = ascii ? 1 : 2, .down = ascii ? 1 : 4, .layers = plot->series.count};
    canvas.y = scale_of_y(plot, MIN((area.height - 1) / ROWS_PER_TICK + 1, 8));
    draw_y_axis(&canvas, &area);
    if (!area.width)
        return;
    canvas.x = scale_of_x(plot, plot->x.names.count ? MAX_TICKS
                                                    : MIN(area.width / COLUMNS_PER_TICK + 2, 11));
    draw_x_axis(&canvas, &plot->x, area_cut_bottom(&area, 2));

    canvas.dots = NEW(unsigned char, (size_t)area.width *area.height *canvas.layers);
    for (size_t s = 0; s < plot->series.count; s++)
        trace_series(&canvas, s, &plot->series.items[s]);
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            draw_cell(&canvas, plot->series.items, x, y);
    for (size_t s = 0; s < plot->series.count; s++)
        draw_estimates(&canvas, &plot->series.items[s]);
    if (margin)
        draw_end_labels(&canvas, plot, margin);
    free(canvas.dots);
}

void plot_draw_pair(Plot left, Plot right, Area area) {
    left.no_legend = right.no_legend = true;
    cut_legend(&left, margin_of(&left, area.width / 2 - 1, area.grid->ascii), 6, &area);
    plot_draw(&left, area_cut_left(&area, area.width / 2 - 1));
    area_cut_left(&area, 2);
    plot_draw(&right, area);
    plot_free(&left);
    plot_free(&right);
}

void plots_to_text(const Plot *plots, int count, int width, int height, bool ascii, Text *out) {
    Grid grid = grid_new(width, height, ascii, false);
    Area area = grid_area(&grid);
    /* Legends of different lengths must not leave the axes at different heights. */
    int each = count ? (width - 2 * (count - 1)) / count : 0, rows = 0;
    for (int i = 0; i < count; i++)
        if (!plots[i].no_legend)
            rows = MAX(rows, draw_legend(&plots[i], margin_of(&plots[i], each, ascii),
                                         area_part(area, 0, 0, each, 0)));
    for (int i = 0; i < count; i++) {
        Area part = area_part(area, i * (each + 2), 0, each, height);
        Area legend = area_cut_bottom(&part, rows);
        Plot bare = plots[i];
        bare.no_legend = true;
        plot_draw(&bare, part);
        if (!plots[i].no_legend)
            draw_legend(&bare, margin_of(&bare, each, ascii), legend);
    }
    grid_to_text(&grid, out);
    grid_free(&grid);
}
