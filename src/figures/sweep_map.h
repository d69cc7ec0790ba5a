/* One indicator over a sweep of two parameters. The first makes the rows, and the second the
 * columns. */
#pragma once

#include "figures/sweep.h"

/* Its values as a table of rows and columns. */
Table figure_sweep_grid(const Sweep *sweep, Indicator indicator);

/* As a heat map, for a file. */
Plot figure_sweep_map(const Sweep *sweep, Indicator indicator);

/* Where a value lies between the extremes, from 0 to 1; NaN if it is not finite. A log-likelihood
 * goes by the logarithm of its distance from the highest, so that the peak stands out. */
double sweep_shade(const SweepExtremes *extremes, double value, Indicator indicator);
