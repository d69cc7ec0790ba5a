/* What plots and the matrix picture share in SVG: panels side by side, each with a title, axes and
 * a legend below. Lengths are in pixels. */
#pragma once

#include "render/scale.h"

enum {
    SVG_PANEL_WIDTH = 480,
    SVG_LEFT = 62, /* the frame within its panel */
    SVG_TOP = 36,
    SVG_WIDTH = 396,
    SVG_HEIGHT = 260,
    SVG_LEGEND_TOP = 356,
    SVG_LEGEND_ROW = 18
};

const char *svg_colour(Style style);

void svg_begin(Text *out, int panels, int legend_rows, const char *description);
void svg_end(Text *out);

/* Until svg_end_panel(), the origin is the panel's top left corner. */
void svg_begin_panel(Text *out, int index, const char *title);
void svg_end_panel(Text *out);

/* Ticks and labels, which may be NULL. A `downward` y axis is a matrix's, and has no grid lines. */
void svg_axes(Text *out, const Scale *x, const char *x_label, const Scale *y, const char *y_label,
              bool downward);

/* `attributes` is markup; `text` is escaped. */
void svg_text(Text *out, double x, double y, const char *attributes, const char *text);
