/* The indicators as one parameter moves. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/sweep.h"

typedef enum { INDICATOR_L, INDICATOR_O, INDICATOR_N, INDICATOR_EDGES, INDICATOR_COUNT } Indicator;

/* "L_T", "mean O", "mean N" and "edges". */
extern const char *const indicator_names[INDICATOR_COUNT];

double indicator_get(const Indicators *indicators, Indicator indicator);

Table figure_sweep(const Sweep *sweep);

/* With `data`, which may be NULL, its own value is a level line. */
Plot figure_sweep_plot(const Sweep *sweep, Indicator indicator, const Network *data);
