/* The degree distributions at t, of the data, the run and the run before. */
#pragma once

#include "stats/degrees.h"
#include "stats/indicators.h"
#include "tui/state/explorer.h"

enum { DEGREES_OF_DATA, DEGREES_OF_RUN, DEGREES_OF_BEFORE, DEGREE_SIDES };

typedef struct {
    const Run *run, *before; /* `before` may be NULL */
    int t;
    DegreeCounts counts[DEGREE_SIDES];
    Indicators indicators[DEGREE_SIDES];
} LiveDegrees;

/* The latest, which in a large run lag behind t for a moment; or NULL. */
const LiveDegrees *live_degrees(Explorer *explorer);

Plot live_degrees_plot(const LiveDegrees *degrees);

/* How unequal each side is, in numbers and in a sentence. */
Table live_degrees_table(const LiveDegrees *degrees);
