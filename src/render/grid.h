/* A grid of styled cells, and rectangles of it to draw in. Everything is clipped to its rectangle,
 * so any size and position is safe, and all text passes through render/glyph.h. */
#pragma once

#include "render/glyph.h"

/* What a cell means; whoever shows the grid picks the colours. */
typedef enum {
    STYLE_PLAIN,
    STYLE_DIM,    /* frames, axes and asides */
    STYLE_TITLE,  /* titles and column heads */
    STYLE_ACCENT, /* keys, and what to look at first */
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_ERROR,
    STYLE_REAL,     /* the data */
    STYLE_RUN,      /* one simulated run, or the mean of several */
    STYLE_MEAN,     /* the exact mean */
    STYLE_BAND,     /* an ensemble's spread */
    STYLE_PREVIOUS, /* the previous settings */
    STYLE_GUIDE,    /* an asymptote, or the line of slope beta */
    STYLE_NEW,      /* new features */
    STYLE_EXTRA_1,  /* further series, such as pinned settings */
    STYLE_EXTRA_2,
    STYLE_EXTRA_3,
    STYLE_COUNT,

    STYLE_MASK = 63,
    STYLE_BOLD = 64,     /* these two are added to any of the above with | */
    STYLE_SELECTED = 128 /* reverse video */
} Style;

typedef struct {
    Glyph glyph; /* the right half of a wide one has width 0 and no text */
    Style style;
} GridCell;

typedef struct {
    int width, height;
    bool ascii;      /* nothing but ASCII is drawn */
    bool colour;     /* styles will show as colours */
    GridCell *cells; /* row by row */
    bool thick;      /* plots have thick lines, for a projector */
} Grid;

/* A rectangle of a grid. Coordinates below count from its top left corner. */
typedef struct {
    Grid *grid;
    int x, y, width, height;
} Area;

Grid grid_new(int width, int height, bool ascii, bool colour); /* of spaces */
void grid_free(Grid *grid);

static inline GridCell *grid_cell(const Grid *grid, int x, int y) {
    return &grid->cells[(size_t)y * grid->width + x];
}

/* Appends every row as a line, without styles or trailing spaces. */
void grid_to_text(const Grid *grid, Text *out);

Area grid_area(Grid *grid);
Area area_part(Area area, int x, int y, int width, int height);

/* Each takes rows or columns off one side of *area, and returns them. */
Area area_cut_top(Area *area, int rows);
Area area_cut_bottom(Area *area, int rows);
Area area_cut_left(Area *area, int columns);
Area area_cut_right(Area *area, int columns);

/* The first in a UTF-8 grid, the second in an ASCII one. */
const char *area_symbol(Area area, const char *utf8, const char *ascii);

/* One line, ending in an ellipsis if it is cut at the right edge. Returns the x after it. */
int area_text(Area area, int x, int y, Style style, const char *text);
/* The same for a name. A path loses its start instead, since its end tells it from others. */
int area_name(Area area, int x, int y, Style style, const char *text);
int area_printf(Area area, int x, int y, Style style, const char *format, ...) PRINTF_LIKE(5, 6);
void area_text_right(Area area, int y, Style style, const char *text);
void area_text_centre(Area area, int y, Style style, const char *text);

/* Wraps at spaces and newlines. Returns the rows that the whole text needs, drawn or not, so an
 * area of no height measures it. */
int area_wrap(Area area, Style style, const char *text);

/* `symbol` is one glyph; " " clears. */
void area_fill(Area area, Style style, const char *symbol);

/* Adds STYLE_BOLD or STYLE_SELECTED to what is there. */
void area_highlight(Area area, Style flags);

/* Clears the area, frames it, and returns the inside. `title` may be NULL. */
Area area_box(Area area, Style style, const char *title);

/* A bar along the first row, filled to `share` of its width. */
void area_bar(Area area, Style style, double share);
