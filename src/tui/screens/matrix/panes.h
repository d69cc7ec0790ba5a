/* The Matrix screen's pictures: the dataset beside the run, or the run beside what has changed. */
#pragma once

#include "figures/picture.h"
#include "tui/screens/matrix/span.h"
#include "tui/state/explorer.h"

enum { MAX_ZOOM = 30 };

typedef enum { PANE_RUN, PANE_REAL, PANE_CHANGES, PANE_KINDS } PaneKind;

/* What the pictures depend on. */
typedef struct {
    Run *run;
    Run *before; /* to show the changes from, or NULL */
    int rows, width, height;
    PictureWindow window;
} Framing;

typedef struct {
    Framing framing;
    Raster rasters[PANE_KINDS];
} PaneRasters;

typedef struct {
    int zoom;     /* each level halves the cells on show */
    bool whole;   /* at zoom 0, even a small matrix is shown whole, and not as single cells */
    bool changes; /* the gained and lost ones are wanted */
    Run *before;  /* their baseline, as of the last update; or NULL */
    AxisSpan down, across;
    Area panes[PANE_KINDS]; /* empty for one that is not on show */
    PaneRasters cached;
} MatrixScreen;

void panes_draw(Explorer *explorer, MatrixScreen *screen, Area area);
void panes_release(Explorer *explorer, MatrixScreen *screen);

/* The zoom on show, and the least that shows single cells. */
int panes_zoom(const MatrixScreen *screen);
int panes_finest_zoom(const MatrixScreen *screen);

/* A view of the first rows of one side. */
Matrix panes_matrix(const Framing *framing, bool real);
