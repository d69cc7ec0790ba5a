/* The indicators as parameters move. */
#pragma once

#include "figures/indicator.h"
#include "render/plot.h"
#include "render/table.h"
#include "stats/sweep.h"

/* A row for each point, and a sentence about the indicator; for NO_INDICATOR, about L and O. */
Table figure_sweep_of(const Sweep *sweep, Indicator indicator);

/* For a sweep of one parameter. With `data`, which may be NULL, its own value is a level line. */
Plot figure_sweep_plot(const Sweep *sweep, Indicator indicator, const Network *data);

/* Append that sentence, and a point's place, as in "alpha 10, beta 0.5". */
void sweep_describe(Text *says, const Sweep *sweep, Indicator indicator);
void sweep_add_place(Text *out, const Sweep *sweep, int point);

NumberText sweep_format(double value, Indicator indicator);

typedef struct {
    int lowest, highest; /* the points; -1 if no value is finite */
    double low, high;
} SweepExtremes;

SweepExtremes sweep_extremes(const Sweep *sweep, Indicator indicator);

/* Its name in plain words: "old per action". */
const char *sweep_indicator_words(Indicator indicator);
