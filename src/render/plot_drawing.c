/* Plots as a Drawing: panels in rows, each with a title, axes and a legend below. */
#include "render/plot_file.h"

#include "render/format.h"
#include "render/series_drawing.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_WIDTH = 480, /* of a panel */
    LEAST_WIDTH = 300,
    LEAST_FRAME_HEIGHT = 80,
    FONT = 12,
    SMALL_FONT = 11,
    TITLE_ROOM = 30,
    AXIS_ROOM = 44, /* below the frame */
    MARGIN = 8,
    RIGHT_MARGIN = 20,
    LEGEND_ROW = 17,
    KEY_WIDTH = 30,
    TICK = 4,
};

#define FRAME_ASPECT 0.56 /* the frame's usual height, over its panel's width */
#define AXIS_INK 0x8c959f
#define GRID_INK 0xe8ebee

static Shape *add_text(Drawing *drawing, double x, double y, double size, TextAnchor anchor,
                       const char *text, TypesetMode mode) {
    return drawing_add(drawing, (Shape){.kind = SHAPE_TEXT,
                                        .colour = INK,
                                        .size = size,
                                        .box = {.x = x, .y = y},
                                        .spans = typeset(text, mode),
                                        .anchor = anchor});
}

/* The text, cut short if it is wider than `room` font sizes. The caller frees it. */
static char *shortened(const char *text, double room) {
    if (typeset_width(text, TYPESET_LABEL) <= room + 1e-9)
        return xstrdup(text);
    Text start = {0};
    for (Glyph glyph; typeset_width(text_string(&start), TYPESET_LABEL) < room - 2 &&
                      glyph_next(&text, false, &glyph);)
        text_add(&start, glyph.text);
    text_add(&start, "…");
    return text_take(&start);
}

/* A label that shrinks a little, and is then cut short, to fit its room. */
static Shape *add_fitted(Drawing *drawing, double x, double y, double size, TextAnchor anchor,
                         const char *text, double room) {
    size = CLAMP(room / fmax(typeset_width(text, TYPESET_LABEL), 1), 0.7 * size, size);
    char *shown = shortened(text, room / size);
    bool symbol = anchor == ANCHOR_MIDDLE && !strchr(text, ' '); /* as an axis's "beta" is */
    Shape *shape =
        add_text(drawing, x, y, size, anchor, shown, symbol ? TYPESET_FORMULA : TYPESET_LABEL);
    free(shown);
    return shape;
}

/* Powers of ten where a logarithmic axis reaches far, and otherwise numbers in full if short. */
static char *tick_text(const Axis *axis, const Scale *scale, int i) {
    double tick = scale->ticks[i], largest = fmax(fabs(scale->low), fabs(scale->high));
    if (axis_name_at(axis, tick))
        return shortened(axis_name_at(axis, tick), 12);
    if (scale->date_parts)
        return xstrdup(scale_tick_text(scale, i).text);
    bool powers =
        scale->log && (scale->ticks[scale->tick_count - 1] > 5e3 || scale->ticks[0] < 2e-3);
    for (int j = 0; j < scale->tick_count; j++)
        powers = powers && fabs(remainder(log10(scale->ticks[j]), 1)) < 1e-9;
    if (powers)
        return format_string("10^%ld", lround(log10(tick)));
    return largest < 1e6 && fabs(tick) >= 1000 ? format_string("%.10g", tick)
                                               : xstrdup(format_short(tick).text);
}

static TypesetMode tick_mode(const Axis *axis) {
    return axis->names.count ? TYPESET_VERBATIM : TYPESET_FORMULA;
}

static double tick_width(const Axis *axis, const Scale *scale, int i) {
    char *text = tick_text(axis, scale, i);
    double width = SMALL_FONT * typeset_width(text, tick_mode(axis));
    free(text);
    return width;
}

static double widest_tick(const Axis *axis, const Scale *scale) {
    double widest = 0;
    for (int i = 0; i < scale->tick_count; i++)
        widest = fmax(widest, tick_width(axis, scale, i));
    return widest;
}

static bool x_ticks_collide(const Axis *axis, const PlotFrame *frame) {
    const Scale *scale = &frame->x;
    for (int i = 1; i < scale->tick_count; i++)
        if (frame_x(frame, scale->ticks[i]) - frame_x(frame, scale->ticks[i - 1]) <
            (tick_width(axis, scale, i) + tick_width(axis, scale, i - 1)) / 2 + TICK)
            return true;
    return false;
}

static void add_tick_text(Drawing *drawing, const Axis *axis, const Scale *scale, int i, double x,
                          double y, TextAnchor anchor) {
    char *text = tick_text(axis, scale, i);
    add_text(drawing, x, y, SMALL_FONT, anchor, text, tick_mode(axis))->colour = MUTED_INK;
    free(text);
}

static void draw_axes(Drawing *drawing, const Plot *plot, const PlotFrame *frame, Box panel) {
    Box box = frame->box;
    double bottom = box.y + box.height, right = box.x + box.width;
    Shape *grid =
        drawing_add(drawing, (Shape){.kind = SHAPE_STROKE, .colour = GRID_INK, .size = 1});
    for (int i = 0; i < frame->y.tick_count && !frame->downward; i++) {
        double y = frame_y(frame, frame->y.ticks[i]);
        shape_line(grid, box.x, y, right, y);
    }
    Shape axes = {.kind = SHAPE_STROKE, .colour = AXIS_INK, .size = 1};
    shape_line(&axes, box.x, box.y, box.x, bottom);
    shape_step(&axes, 'L', right, bottom);
    for (int i = 0; i < frame->y.tick_count; i++) {
        double y = frame_y(frame, frame->y.ticks[i]);
        shape_line(&axes, box.x, y, box.x - TICK, y);
        add_tick_text(drawing, &plot->y, &frame->y, i, box.x - TICK - 3, y + 4, ANCHOR_END);
    }
    for (int i = 0; i < frame->x.tick_count; i++) {
        double x = frame_x(frame, frame->x.ticks[i]);
        shape_line(&axes, x, bottom, x, bottom + TICK);
        add_tick_text(drawing, &plot->x, &frame->x, i, x, bottom + 18, ANCHOR_MIDDLE);
    }
    drawing_add(drawing, axes);
    if (plot->x.label)
        add_fitted(drawing, box.x + box.width / 2, bottom + 35, FONT, ANCHOR_MIDDLE, plot->x.label,
                   box.width);
    if (plot->y.label)
        add_fitted(drawing, panel.x + MARGIN + 9, box.y + box.height / 2, FONT, ANCHOR_MIDDLE,
                   plot->y.label, box.height + TITLE_ROOM)
            ->upward = true;
}

/* Returns its rows; with no `drawing` it only counts them. */
static int draw_legend(Drawing *drawing, const Plot *plot, Box panel, double top) {
    double left = panel.x + 3 * MARGIN, room = panel.width - 4 * MARGIN, x = 0;
    int row = 0;
    for (size_t s = 0; s < plot->series.count; s++) {
        const char *label = plot->series.items[s].label;
        if (!label)
            continue;
        double width = KEY_WIDTH + 5 + 1.08 * SMALL_FONT * typeset_width(label, TYPESET_LABEL);
        if (x > 0 && x + width > room) {
            x = 0;
            row++;
        }
        double y = top + row * LEGEND_ROW;
        if (drawing) {
            draw_series_key(drawing, plot, s, (Box){left + x, y + 3, KEY_WIDTH, 10});
            add_fitted(drawing, left + x + KEY_WIDTH + 5, y + 12, SMALL_FONT, ANCHOR_START, label,
                       room - KEY_WIDTH - 5);
        }
        x += width + 10;
    }
    return row + (x > 0);
}

/* The height of a panel, but for its frame. */
static double margins_height(int legend_rows) {
    return TITLE_ROOM + AXIS_ROOM + legend_rows * LEGEND_ROW + MARGIN / 2.0;
}

static void draw_panel(Drawing *drawing, const Plot *plot, Box panel, int legend_rows) {
    PlotFrame frame = {
        .box = {.y = panel.y + TITLE_ROOM, .height = panel.height - margins_height(legend_rows)},
        .downward = plot->y.downward};
    frame.y = scale_of_y(plot, (int)fmin(frame.box.height / 36 + 2, 7));
    double left = MARGIN + (plot->y.label ? 20 : 0) + widest_tick(&plot->y, &frame.y) + TICK + 3;
    frame.box.x = panel.x + round(left);
    frame.box.width = panel.width - round(left) - RIGHT_MARGIN;
    int room = plot->x.names.count ? MAX_TICKS : (int)fmin(frame.box.width / 50 + 2, 8);
    do
        frame.x = scale_of_x(plot, room);
    while (--room > 2 && x_ticks_collide(&plot->x, &frame));
    if (plot->title) {
        double width = 1.12 * 13 * typeset_width(plot->title, TYPESET_LABEL); /* in bold */
        double end = panel.x + panel.width - MARGIN;
        double x = CLAMP(end - width, panel.x + MARGIN, frame.box.x);
        add_fitted(drawing, x, panel.y + 18, 13, ANCHOR_START, plot->title, (end - x) / 1.12)
            ->bold = true;
    }
    draw_axes(drawing, plot, &frame, panel);
    draw_all_series(drawing, plot, &frame);
    draw_legend(drawing, plot, panel, frame.box.y + frame.box.height + AXIS_ROOM);
}

static int most_legend_rows(const Plot *plots, int count, double width) {
    int rows = 0;
    for (int i = 0; i < count; i++)
        rows = MAX(rows, draw_legend(NULL, &plots[i], (Box){.width = width}, 0));
    return rows;
}

/* Up to three side by side; for a whole size, as many as give the panels their best shape. */
static int choose_columns(int count, FigureSize size) {
    int best = count == 4 ? 2 : MIN(count, 3);
    if (size.height == 0)
        return size.width == 0 ? best : CLAMP((int)(size.width / (0.85 * LEAST_WIDTH)), 1, best);
    double largest = 0;
    for (int columns = 1; columns <= count; columns++) {
        int rows = (count + columns - 1) / columns;
        double width = fmin(size.width / columns, 1.3 * size.height / rows);
        if (width > largest) {
            largest = width;
            best = columns;
        }
    }
    return best;
}

Drawing plots_drawing(const Plot *plots, int count, FigureSize size) {
    int columns = choose_columns(MAX(count, 1), size),
        rows = (MAX(count, 1) + columns - 1) / columns;
    double width = size.width > 0 ? size.width / columns : USUAL_WIDTH, height = size.height / rows;
    double scale = fmin(1, width / LEAST_WIDTH);
    while (height > 0 && height / scale < LEAST_FRAME_HEIGHT + margins_height(most_legend_rows(
                                                                   plots, count, width / scale)))
        scale *= 0.97;
    width /= scale;
    int legend_rows = most_legend_rows(plots, count, width);
    height =
        height > 0 ? height / scale : round(FRAME_ASPECT * width) + margins_height(legend_rows);

    Drawing drawing = {.width = columns * width,
                       .height = rows * height,
                       .scale = scale,
                       .sized = size.width > 0,
                       .title = xstrdup(count && plots[0].title ? plots[0].title : "Plot")};
    for (int i = 0; i < count; i++) {
        int column = i % columns, row = i / columns;
        draw_panel(&drawing, &plots[i], (Box){column * width, row * height, width, height},
                   legend_rows);
    }
    return drawing;
}
