/* The top features through time, and how reruns end. `data` names the features; it is NULL for a
 * simulated history. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/race.h"

enum { RACE_LINES = 5 }; /* features that a plot can tell apart */

/* The degrees of at most that many `features` over actions 1..steps, and a mark at `action`. */
Plot figure_race_degrees(const Matrix *history, int steps, const Ints *features,
                         const Network *data, int action);

/* The wins of the same features against the action that the reruns start after, which rises. */
Plot figure_race_starts(const Race *races, int count, const Ints *features, const Network *data);

/* The `top` features by their wins, beside the degree that each really ended with. */
Table figure_race(const Race *race, const Matrix *history, const Network *data, int top);
