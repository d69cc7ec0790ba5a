/* Tables one below another, in an area that may be too short for them. Zero is ready. */
#pragma once

#include "render/plot.h"
#include "render/table.h"

typedef struct {
    int top;    /* the first line on show */
    int next;   /* where the next page starts; after the last, the first */
    int before; /* likewise the page before */
    int wanted; /* 1 + the table to keep in view until a page is turned, or 0 */
} Pane;

typedef struct {
    const Tables *tables;
    const Plot *plots; /* they follow the tables, each filling what is left of a page */
    int plot_count;
} PaneContent;

/* `key` is what to press for the next page. */
void pane_draw(Pane *pane, PaneContent content, const char *key, Area area);

void pane_turn(Pane *pane, int direction);

/* The lines that the tables take at the area's width. */
int pane_height(const Tables *tables, Area area);

/* One line of the glossary. A table of these ends with a NULL symbol. */
typedef struct {
    const char *symbol, *meaning;
} GlossaryEntry;

/* For room that is left over: as many of the terms as fit whole, under a heading. */
void pane_fill_with_terms(const GlossaryEntry *terms, Area area);
