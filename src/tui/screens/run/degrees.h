/* The degree distributions at t, of the dataset, the run and the run before. They follow the
 * session: at once if the matrices are small, and otherwise in a background job. Zero is ready. */
#pragma once

#include "stats/degrees.h"
#include "stats/indicators.h"
#include "tui/state/explorer.h"

enum { DEGREES_OF_DATA, DEGREES_OF_RUN, DEGREES_OF_BEFORE, DEGREE_SIDES };

typedef struct {
    Run *run, *before; /* NULL until there is a result; `before` may stay so */
    int t;
    DegreeCounts counts[DEGREE_SIDES];
    Indicators indicators[DEGREE_SIDES];
} LiveDegrees;

void live_degrees_update(Explorer *explorer, LiveDegrees *degrees);
void live_degrees_free(Explorer *explorer, LiveDegrees *degrees);

Plot live_degrees_plot(const LiveDegrees *degrees);

/* How unequal each side is, in numbers and in a sentence. There is a result. */
Table live_degrees_table(const LiveDegrees *degrees);
