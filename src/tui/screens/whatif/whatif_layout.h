/* The What-if page's tables and plots, and how they are laid out. */
#pragma once

#include "tui/screens/whatif/run_pair.h"
#include "tui/state/explorer.h"

Table whatif_first_table(const RunPair *pair);
Table whatif_outcome_table(const RunPair *pair);

/* e(t) and the cells that differ; with `features_too`, L_t first. */
Plots whatif_plots(const RunPair *pair, bool log, bool features_too);

/* `pair` is NULL while there is nothing to compare. */
void whatif_draw(Explorer *explorer, const RunPair *pair, bool log, Area area);
