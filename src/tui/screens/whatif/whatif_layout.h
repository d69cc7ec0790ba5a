/* The what-if view's tables and plots, and how they are laid out. */
#pragma once

#include "figures/whatif.h"
#include "tui/state/explorer.h"

/* Two runs on the same random numbers, and how they differ. */
typedef struct {
    const Run *runs[2];
    int steps; /* that were compared */
    Difference difference;
    int *matched[2];
} RunPair;

Table whatif_first_table(const RunPair *pair);
Table whatif_outcome_table(const RunPair *pair);

/* The cells that differ, and e(t); with `features_too`, L_t as well. */
Plots whatif_plots(const RunPair *pair, bool log, bool features_too);

/* The run as it is, until there is another to hold against it. */
Plot whatif_unchanged_plot(const Explorer *explorer, bool log);

/* `pair` is NULL while there is nothing to compare. */
void whatif_draw(Explorer *explorer, const RunPair *pair, bool log, Area area);
