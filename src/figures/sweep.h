/* The indicators as one parameter moves. */
#pragma once

#include "figures/indicator.h"
#include "render/plot.h"
#include "render/table.h"
#include "stats/sweep.h"

Table figure_sweep(const Sweep *sweep);

/* The same, with a sentence about the one indicator that is plotted beside it. */
Table figure_sweep_of(const Sweep *sweep, Indicator indicator);

/* With `data`, which may be NULL, its own value is a level line. */
Plot figure_sweep_plot(const Sweep *sweep, Indicator indicator, const Network *data);
