/* Moving between screens. A number or Tab turns to a view. A name or a key leads to a page or to
 * another view, and going back restores the screen before with its subject, its selected row and t.
 */
#pragma once

#include "tui/state/context.h"

/* A view closes every page. A page opens, with no subject, unless it is the current screen. */
void explorer_show(Explorer *explorer, const Screen *screen);

/* Leads to a page or a view, from which Esc goes back. `subject` may be NO_LINK. */
void explorer_open(Explorer *explorer, const Screen *screen, Link subject);

/* Opens the screen whose `shows` is the link's kind; an action, in Inspect at that t. */
void explorer_follow(Explorer *explorer, Link link);

/* False if there is nowhere to go back to. */
bool explorer_back(Explorer *explorer);

/* The current view, or the one below the open pages. */
const Screen *explorer_view(const Explorer *explorer);

/* Lets the current view show all the actions, as it would at the last. Growth is left to be
 * watched. */
void explorer_show_all(Explorer *explorer);

/* An action: turns to the next of the screen's plots. */
void explorer_next_plot(Explorer *explorer, int unused);

/* Flips the selected feature's cell at t, unless it is the data's. */
void explorer_flip(Explorer *explorer);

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
