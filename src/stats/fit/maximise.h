/* The maximum of a costly smooth function of a few variables, inside a box. */
#pragma once

#include <stdbool.h>

enum { MAX_DIMENSIONS = 8 };

typedef struct {
    double x[MAX_DIMENSIONS];
    double y; /* -infinity where the function is not defined */
} Vertex;

typedef struct {
    int dimensions;
    double low[MAX_DIMENSIONS], high[MAX_DIMENSIONS];
    /* Fills each y, on as many threads as it likes; false ends the search. */
    bool (*evaluate)(void *context, Vertex *vertices, int count);
    void *context;
} Objective;

/* Climbs from `best`, whose y is known, by Newton's method on finite differences. If that meets a
 * place where the function is not defined, Nelder and Mead's simplex goes on. A change of 1 in a
 * variable should be large but not absurd. Fails only if `evaluate` does. */
bool maximise(const Objective *objective, Vertex *best);
