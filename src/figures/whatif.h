/* Two runs on the same random numbers: what was changed, the first cell to differ, and what
 * followed. */
#pragma once

#include "figures/growth.h"
#include "stats/whatif.h"

/* Appends what differs: "delta goes from 0 to 0.1", "#54 is flipped to 1 at action 120". */
void whatif_describe_change(Text *out, const Params *before, const Params *after);

/* Append sentences. `nicknames` are for the screen; see feature_name.h. */
void whatif_describe_first(Text *out, const Variant variants[2], const Difference *difference,
                           bool nicknames);
void whatif_describe_spread(Text *out, const Variant variants[2], const Difference *difference,
                            int t);

/* The first differing cell in each run, with the first sentence; no rows if there is none. */
Table figure_first_difference(const Variant variants[2], const Difference *difference,
                              bool nicknames);

/* The indicators of both runs after action t <= difference->steps, with the second sentence. */
Table figure_whatif_indicators(const Variant variants[2], const Difference *difference, int t);

/* Up to action `last`: the cells gained and lost so far; and L_t or e(t) of both runs. */
Plot figure_differing_cells(const Difference *difference, int last, bool log);
Plot figure_whatif_growth(const Variant variants[2], const Difference *difference,
                          Quantity quantity, int last, bool log);
