/* Below the plots of the Run screen: the weights, the numbers at t, and action t. */
#pragma once

#include "tui/state/explorer.h"

/* Takes its rows off the bottom of the area. The session has a run, or at least a `next`. */
void summary_draw(Explorer *explorer, Area *area);
