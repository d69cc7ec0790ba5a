/* Drawing the view by hand. */
#pragma once

#include "tui/state/explorer.h"

void hand_draw(Explorer *explorer, Area area);
