/* The one way to move: select, Enter, back. A tab is reached by its number. A page opens over the
 * current screen, from a name or a question; pages stack, and going back restores the screen below
 * with its subject, its selected row and t. */
#pragma once

#include "tui/state/context.h"

/* A tab closes every page. A page opens, with no subject, unless it is the current screen. */
void explorer_show(Explorer *explorer, const Screen *screen);

/* Opens a page, or a tab as if it were one. `subject` may be NO_LINK. */
void explorer_open(Explorer *explorer, const Screen *screen, Link subject);

/* Opens the screen whose `shows` is the link's kind; an action, in Inspect at that t. */
void explorer_follow(Explorer *explorer, Link link);

/* False if no page is open. */
bool explorer_back(Explorer *explorer);

/* The tab below all pages. */
const Screen *explorer_tab(const Explorer *explorer);

/* Draws a name that a click, or the menu of names, opens. Returns the x after it. */
int area_link(Explorer *explorer, Area area, int x, int y, Style style, const char *text,
              Link link);

/* The name drawn at a place in the whole grid, or NO_LINK. */
Link link_at(const Explorer *explorer, int x, int y);

/* For a new source: closes every page, and releases the state of every screen. */
void explorer_reset_screens(Explorer *explorer);

/* The current screen and its options, as view.h has them. The caller frees it. */
char *view_describe(Explorer *explorer);

/* Sets options of the current screen: "real:order=degree". */
bool view_set_options(Explorer *explorer, const char *options, Error *err);

/* Shows that screen, and sets the options named. */
bool view_restore(Explorer *explorer, const char *view, Error *err);
