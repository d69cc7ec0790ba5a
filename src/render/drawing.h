/* A page of paths and text, written as SVG or as PDF. Lengths are in the drawing's own units, from
 * its top left corner. */
#pragma once

#include "render/typeset.h"

#include <stdint.h>

#define PIXELS_PER_INCH 96.0

typedef struct {
    char verb; /* M moves, L draws a line, Z closes; O is a circle of DOT_RADIUS around the point */
    double x, y;
} PathStep;

#define DOT_RADIUS 3.0

typedef struct {
    double x, y, width, height;
} Box;

typedef struct {
    double lengths[6]; /* on, off, on, ...; a 0 ends them, and a solid line has none */
} Dashes;

typedef enum {
    SHAPE_FILL,
    SHAPE_STROKE,
    SHAPE_TEXT,
    SHAPE_CLIP, /* to its box, until SHAPE_UNCLIP */
    SHAPE_UNCLIP
} ShapeKind;

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } TextAnchor;

typedef struct {
    ShapeKind kind;
    uint32_t colour; /* 0xRRGGBB */
    double size;     /* a line's width, or the font's size */
    Box box;         /* text uses only x and y, a point of its baseline */

    ARRAY(PathStep) path;
    Dashes dashes;
    double transparency; /* of a fill, from 0 to 1 */
    bool crisp;          /* no smoothing, which would leave seams between cells */

    TextSpans spans;
    TextAnchor anchor;
    bool bold, upward;
} Shape;

typedef struct {
    double width, height;
    double scale; /* pixels for each unit */
    bool sized;   /* the user chose its size on paper */
    char *title;
    ARRAY(Shape) shapes;
} Drawing;

/* What it returns lasts until the next is added. */
Shape *drawing_add(Drawing *drawing, Shape shape);
void drawing_free(Drawing *drawing);

void shape_step(Shape *shape, char verb, double x, double y);
void shape_line(Shape *shape, double x, double y, double to_x, double to_y);
void shape_box(Shape *shape, Box box);

int dashes_count(const Dashes *dashes);

/* Appends one <svg> element, which is also a whole file. */
void drawing_to_svg(const Drawing *drawing, Text *out);

/* Appends a file of one page, with its fonts embedded. */
bool drawing_to_pdf(const Drawing *drawing, Text *out, Error *err);
