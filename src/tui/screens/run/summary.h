/* Below the plots of growth: the Model box, the numbers at t, and action t. */
#pragma once

#include "tui/state/averages.h"
#include "tui/state/explorer.h"

/* Takes its rows off the bottom of the area. The session has a run, or at least a `next`;
 * `averages` may be NULL. */
void summary_draw(Explorer *explorer, const Averages *averages, Area *area);
