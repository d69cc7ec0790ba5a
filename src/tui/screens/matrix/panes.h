/* The matrix view's pictures: the data, the model and a pinned run; or what has changed. */
#pragma once

#include "figures/picture.h"
#include "tui/screens/matrix/span.h"
#include "tui/state/explorer.h"

enum { MAX_ZOOM = 30 };

typedef enum { PANE_RUN, PANE_REAL, PANE_PIN, PANE_CHANGES, PANE_KINDS } PaneKind;

typedef struct {
    int zoom;     /* each level halves the cells on show */
    bool whole;   /* at zoom 0, even a small matrix is shown whole, and not as single cells */
    bool changes; /* the gained and lost ones are wanted */
    Run *before;  /* the changes' baseline, as of the last update; or NULL */
    AxisSpan down, across;
    Area panes[PANE_KINDS]; /* empty for one that is not on show */
} MatrixScreen;

void panes_draw(Explorer *explorer, MatrixScreen *screen, Area area);

/* The zoom on show, and the least that shows single cells. */
int panes_zoom(const MatrixScreen *screen);
int panes_finest_zoom(const MatrixScreen *screen);

/* The part of the matrix that was last drawn. */
PictureWindow panes_window(const MatrixScreen *screen);
