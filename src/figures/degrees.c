/* The plots of degree distributions; see degrees.h. */
#include "figures/degrees.h"

#include <math.h>

/* A bin is drawn at the geometric mean of its first and last degree. */
static double bin_middle(int bin) {
    double start = degree_bin_start(bin);
    return sqrt(start * (2 * start - 1));
}

static double per_degree(double features, int bin) {
    return features > 0 ? features / degree_bin_start(bin) : NAN;
}

Plot degrees_axes(void) {
    Plot plot = {.x = {.label = "degree", .log = true}, .y = {.label = "features", .log = true}};
    plot_title(&plot, "Features by their uses (degree), log-log");
    return plot;
}

Series *degrees_add(Plot *plot, const char *label, Style style, const DegreeCounts *counts) {
    double x[DEGREE_BINS], y[DEGREE_BINS];
    size_t points = 0;
    for (int bin = 0; bin < counts->bins; bin++) {
        x[points] = bin_middle(bin);
        y[points] = per_degree(counts->features[bin], bin);
        points += !isnan(y[points]);
    }
    return plot_line(plot, label, style, x, y, points);
}

Plot figure_degrees(const char *label, const DegreeCounts *real, const DegreeSpread *runs) {
    Plot plot = degrees_axes();
    double x[DEGREE_BINS], low[DEGREE_BINS], high[DEGREE_BINS];
    DegreeCounts mean = runs->mean;
    size_t points = 0;
    for (int bin = 0; bin < runs->high.bins; bin++) {
        double top = runs->high.features[bin];
        x[points] = bin_middle(bin);
        low[points] = runs->low.features[bin] / degree_bin_start(bin); /* 0 is the plot's foot */
        high[points] = per_degree(top, bin);
        points += top > 0;
    }
    for (int bin = 0; bin < mean.bins; bin++)
        if (!(runs->high.features[bin] > 0))
            mean.features[bin] = 0;
    plot_band(&plot, "95% of runs", x, low, high, points);
    degrees_add(&plot, "mean of runs", STYLE_RUN, &mean);
    degrees_add(&plot, label, STYLE_REAL, real);
    return plot;
}
