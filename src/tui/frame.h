/* What surrounds every screen: the tabs and views, the panel, messages and the hints. */
#pragma once

#include "tui/state/explorer.h"

enum { MIN_WIDTH = MIN_SCREEN_WIDTH, MIN_HEIGHT = 16 };

void frame_draw(Explorer *explorer, Area whole);
