/* The degree distribution, log-log. A bin's features are divided by its width, so a power law is a
 * straight line of its own slope. */
#pragma once

#include "render/plot.h"
#include "stats/degrees.h"

/* The title and axes alone. */
Plot degrees_axes(void);

/* Adds one matrix's distribution. The series lasts until the next is added. */
Series *degrees_add(Plot *plot, const char *label, Style style, const DegreeCounts *counts);

/* The data's distribution, called `label`, over the runs' mean and central 95%. */
Plot figure_degrees(const char *label, const DegreeCounts *real, const DegreeSpread *runs);
