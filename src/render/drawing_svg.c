/* A Drawing as SVG. It uses no ids, so that several can stand in one HTML page. */
#include "render/drawing.h"

#include "render/escape.h"

#include <math.h>

#define MM_PER_INCH 25.4

static double tenths(double value) {
    return round(value * 10) / 10 + 0.0; /* and no negative zero */
}

static void add_steps(Text *out, const Shape *shape) {
    text_add(out, " d=\"");
    for (size_t i = 0; i < shape->path.count; i++) {
        PathStep step = shape->path.items[i], last = shape->path.items[i ? i - 1 : 0];
        if (step.verb == 'Z')
            text_add_char(out, 'z');
        else if (step.verb == 'O')
            text_printf(out, "M%g %ga%g %g 0 1 0 %g 0a%g %g 0 1 0 %g 0",
                        tenths(step.x - DOT_RADIUS), tenths(step.y), DOT_RADIUS, DOT_RADIUS,
                        2 * DOT_RADIUS, DOT_RADIUS, DOT_RADIUS, -2 * DOT_RADIUS);
        else if (step.verb == 'L' && step.y == last.y)
            text_printf(out, "H%g", tenths(step.x));
        else if (step.verb == 'L' && step.x == last.x)
            text_printf(out, "V%g", tenths(step.y));
        else
            text_printf(out, "%c%g %g", step.verb, tenths(step.x), tenths(step.y));
    }
    text_add(out, "\"/>\n");
}

static void add_fill(Text *out, const Shape *shape) {
    text_printf(out, "<path fill=\"#%06x\"", shape->colour);
    if (shape->transparency > 0)
        text_printf(out, " fill-opacity=\"%.2f\"", 1 - shape->transparency);
    if (shape->crisp)
        text_add(out, " shape-rendering=\"crispEdges\"");
    add_steps(out, shape);
}

static void add_stroke(Text *out, const Shape *shape) {
    text_printf(out, "<path fill=\"none\" stroke=\"#%06x\" stroke-width=\"%g\"", shape->colour,
                shape->size);
    int count = dashes_count(&shape->dashes);
    for (int i = 0; i < count; i++)
        text_printf(out, "%s%g%s", i ? " " : " stroke-dasharray=\"", shape->dashes.lengths[i],
                    i + 1 == count ? "\"" : "");
    add_steps(out, shape);
}

/* Scripts move by `dy`, since not every browser knows `baseline-shift`. */
static void add_spans(Text *out, const Shape *shape) {
    double rise = 0;
    for (size_t i = 0; i < shape->spans.count; i++) {
        const TextSpan *span = &shape->spans.items[i];
        bool plain = !span->italic && span->rise == 0 && rise == 0;
        text_add(out, plain ? "" : "<tspan");
        if (span->rise != rise)
            text_printf(out, " dy=\"%.2f\"", (rise - span->rise) * shape->size);
        if (span->rise != 0)
            text_printf(out, " font-size=\"%g\"", tenths(SCRIPT_SIZE * shape->size));
        text_add(out, span->italic ? " font-style=\"italic\">" : plain ? "" : ">");
        escape_xml(out, span->text);
        text_add(out, plain ? "" : "</tspan>");
        rise = span->rise;
    }
}

static void add_text(Text *out, const Shape *shape) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    Box at = shape->box;
    text_printf(out, "<text x=\"%g\" y=\"%g\" font-size=\"%g\" fill=\"#%06x\"%s%s%s>",
                tenths(shape->upward ? -at.y : at.x), tenths(shape->upward ? at.x : at.y),
                tenths(shape->size), shape->colour, anchors[shape->anchor],
                shape->bold ? " font-weight=\"bold\" xml:space=\"preserve\"" : "",
                shape->upward ? " transform=\"rotate(-90)\"" : "");
    add_spans(out, shape);
    text_add(out, "</text>\n");
}

/* An inner <svg> clips to its own box. */
static void add_clip(Text *out, Box box) {
    box = (Box){tenths(box.x), tenths(box.y), tenths(box.width), tenths(box.height)};
    text_printf(out, "<svg x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" viewBox=\"%g %g %g %g\">\n",
                box.x, box.y, box.width, box.height, box.x, box.y, box.width, box.height);
}

void drawing_to_svg(const Drawing *drawing, Text *out) {
    const char *unit = drawing->sized ? "mm" : "";
    double scale = drawing->scale * (drawing->sized ? MM_PER_INCH / PIXELS_PER_INCH : 1);
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.5g%s\" height=\"%.5g%s\" "
                "viewBox=\"0 0 %g %g\" font-family=\"Helvetica, Arial, sans-serif\" "
                "stroke-linejoin=\"round\" role=\"img\">\n<title>",
                drawing->width * scale, unit, drawing->height * scale, unit, drawing->width,
                drawing->height);
    escape_xml(out, drawing->title);
    text_printf(out, "</title>\n<rect width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n", drawing->width,
                drawing->height);
    for (size_t i = 0; i < drawing->shapes.count; i++) {
        const Shape *shape = &drawing->shapes.items[i];
        if (shape->kind == SHAPE_TEXT)
            add_text(out, shape);
        else if (shape->kind == SHAPE_CLIP)
            add_clip(out, shape->box);
        else if (shape->kind == SHAPE_UNCLIP)
            text_add(out, "</svg>\n");
        else if (shape->path.count)
            (shape->kind == SHAPE_FILL ? add_fill : add_stroke)(out, shape);
    }
    text_add(out, "</svg>\n");
}
