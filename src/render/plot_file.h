/* Plots as a file: a figure in SVG or PDF, or their numbers as CSV. */
#pragma once

#include "render/drawing.h"
#include "render/plot.h"

/* In pixels, of which an inch has 96; 0 leaves the length to the figure. */
typedef struct {
    double width, height;
} FigureSize;

/* "85mm", "12x8cm", "3.4inx2.5in", "640x480px" or "240pt". Fails with ERROR_USAGE. */
bool figure_size_parse(const char *text, FigureSize *size, Error *err);

/* A panel for each plot, in as many rows as suit the size. Text is set at 9 points, and shrinks
 * only where a panel has no room for that. */
Drawing plots_drawing(const Plot *plots, int count, FigureSize size);

/* A row for each point that is drawn. */
void plots_to_csv(const Plot *plots, int count, Text *out);

/* Whether the path ends in .svg, .pdf or .csv. */
bool plots_can_save(const char *path);

/* Writes the format of the path's extension, and SVG for any other. */
bool plots_save(const Plot *plots, int count, FigureSize size, const char *path, Error *err);
