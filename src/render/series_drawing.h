/* A plot's series as shapes. No two in a legend differ by colour alone: lines have their own
 * dashes, and points their own symbols. */
#pragma once

#include "render/drawing.h"
#include "render/scale.h"

#define INK 0x24292f
#define MUTED_INK 0x57606a

/* The box within a plot's axes. */
typedef struct {
    Box box;
    Scale x, y;
    bool downward;
} PlotFrame;

/* Not finite for a value that the axis cannot show. */
double frame_x(const PlotFrame *frame, double value);
double frame_y(const PlotFrame *frame, double value);

void draw_all_series(Drawing *drawing, const Plot *plot, const PlotFrame *frame);

/* What stands for a series in the legend. */
void draw_series_key(Drawing *drawing, const Plot *plot, size_t index, Box box);
