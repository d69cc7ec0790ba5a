/* Tables one below another, in an area that may be too short for them. Zero is ready. */
#pragma once

#include "render/plot.h"
#include "render/table.h"

typedef struct {
    int top;    /* the first line on show */
    int next;   /* where the next page starts; after the last, the first */
    int before; /* likewise the page before, if there is one */
} Pane;

/* `plot`, which may be NULL, follows the tables. `key` is what to press for the next page. */
void pane_draw(Pane *pane, const Tables *tables, const Plot *plot, const char *key, Area area);

void pane_turn(Pane *pane, int direction);

/* The lines that the tables take at the area's width. */
int pane_height(const Tables *tables, Area area);
