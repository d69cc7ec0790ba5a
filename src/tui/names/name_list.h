/* Lists whose rows are features, agents or actions. Only the rows on show are made. */
#pragma once

#include "figures/profile/names.h"
#include "tui/state/explorer.h"

enum { MAX_NAME_LISTS = 3 };

typedef struct {
    const char *title; /* a word or two */
    size_t count;
    Table (*rows)(const void *context, RowRange rows);
    const void *context;
} NameList;

/* Where the user is in a page's lists. */
typedef struct {
    Link subject;
    int focus;
    List lists[MAX_NAME_LISTS];
    Area tabs[MAX_NAME_LISTS]; /* as last drawn */
} ListPlace;

/* One for each depth of the stack of pages, so that going back finds its own. Zero is ready. */
typedef ARRAY(ListPlace) ListPlaces;

/* That of the current page; it starts afresh for a new subject. */
ListPlace *list_place_here(const Explorer *explorer, ListPlaces *places);

/* Heads and rows, with `marked` the head to stress, or -1. Returns the columns used. */
int name_list_draw(const NameList *names, List *list, bool focused, int marked, Area area);

/* All side by side, or without room for that the focused one below a tab for each. */
void name_lists_draw(const NameList *names, int count, ListPlace *place, Area area);

/* Moves the focus to a list that a click fell in. */
void name_lists_click(ListPlace *place, int x, int y);
