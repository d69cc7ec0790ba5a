/* The draw of an action's new features. */
#pragma once

#include "model/sim/inspect.h"
#include "render/grid.h"

/* The Poisson chance of each count around lambda as a bar, with the action's own count marked. */
void poisson_plot_draw(const Inspection *inspection, Style style, Area area);
