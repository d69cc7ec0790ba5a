/* Below the plots of growth: the weights, the numbers at t, and action t. */
#pragma once

#include "tui/state/explorer.h"

/* Takes its rows off the bottom of the area, and draws the Model box: among them on a narrow
 * terminal, and otherwise on the left. The session has a run, or at least a `next`. */
void summary_draw(Explorer *explorer, Area *area);
