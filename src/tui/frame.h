/* What surrounds every screen: the tabs, the panel, the status line and the hints. */
#pragma once

#include "tui/state/explorer.h"

enum { MIN_WIDTH = MIN_SCREEN_WIDTH, MIN_HEIGHT = 16 };

void frame_draw(Explorer *explorer, Area whole);

/* The screen whose tab was last drawn at x, or NULL. */
const Screen *frame_tab_at(const Explorer *explorer, int x);

/* Hints two spaces apart, each with its key first; those that do not fit are left out. Returns the
 * x after the last. */
int draw_hints(Area line, int x, const char *hints);
