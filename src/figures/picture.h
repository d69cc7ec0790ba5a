/* F as the paper draws it: actions down, features across, and new features marked. */
#pragma once

#include "model/data/matrix.h"
#include "render/plot.h"

/* A part of F, which is stretched over the picture. It may reach past the matrix. */
typedef struct {
    int action, feature;   /* the first of each: actions from 1, features from 0 */
    int actions, features; /* how many */
} PictureWindow;

PictureWindow picture_whole(const Matrix *matrix);

/* Draws old features in `style` and new ones in STYLE_NEW, with no axes. Where a character stands
 * for many cells, its shade is their density; where a cell has a character or more, ones, new ones
 * and zeros each have a glyph. O(edges in the window's rows). */
void picture_draw(const Matrix *matrix, PictureWindow window, Style style, Area area);

/* The characters, within `area`, that show a cell; empty if it is outside the window. */
Area picture_locate(PictureWindow window, Area area, int action, int feature);

/* One line that explains the glyphs of picture_draw() in an area of that size. */
void picture_draw_legend(PictureWindow window, Style style, Area picture, Area line);

typedef struct {
    const char *title;
    const Matrix *matrix;
    Style style;
} Picture;

/* The picture with its axes, for a file. */
Plot picture_plot(const Picture *picture, PictureWindow window);

/* Appends pictures side by side, with axes, as one <svg> element. */
void pictures_to_svg(const Picture *pictures, int count, PictureWindow window, Text *out);
