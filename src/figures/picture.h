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

typedef struct {
    int ones, gained, lost;
    bool has_new;
    bool exists; /* its first feature had appeared by its last action */
} RasterBin;

/* A window's cells, gathered into no more bins than there are cells. Zero is empty. */
typedef struct {
    PictureWindow window;
    int across, down;
    RasterBin *bins;
    bool of_changes;
    size_t gained, lost; /* in the window's rows, whatever the feature */
} Raster;

/* O(edges in the window's rows). */
Raster raster_new(const Matrix *matrix, PictureWindow window, int across, int down);

/* The same for `after`, with the ones that it has gained and lost. Features are matched by their
 * birth and rank, and one that only `before` has gets no column. */
Raster raster_of_changes(const Matrix *before, const Matrix *after, PictureWindow window,
                         int across, int down);

void raster_free(Raster *raster);

enum { SHADES = 5 };

/* The fewest ones in a bin of each shade. */
typedef struct {
    int least[SHADES];
} ShadeScale;

/* One scale for pictures that are to be compared. It follows their densities, so that every shade
 * is used and a threefold difference shows. */
ShadeScale shade_scale(const Raster *rasters, int count);

/* Draws old features in `style` and new ones in STYLE_NEW, with no axes. Where a bin is one cell,
 * ones, new ones and zeros each have a glyph. */
void raster_draw(const Raster *raster, const ShadeScale *scale, Style style, Area area);

/* One line that explains those glyphs. */
void raster_draw_legend(const Raster *raster, const ShadeScale *scale, Style style, Area line);

/* The characters, within `area`, that show a cell; empty if it is outside the window. */
Area picture_locate(PictureWindow window, Area area, int action, int feature);

typedef struct {
    const char *title;
    const Matrix *matrix;
    Style style;
} Picture;

/* The picture with its axes, for a file. */
Plot picture_plot(const Picture *picture, PictureWindow window);

/* Appends pictures side by side, with axes, as one <svg> element. */
void pictures_to_svg(const Picture *pictures, int count, PictureWindow window, Text *out);
