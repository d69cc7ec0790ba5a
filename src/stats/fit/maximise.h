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
    /* Whether the function is defined there, at little cost; or NULL. */
    bool (*allows)(void *context, const Vertex *vertex);
    void *context;
} Objective;

/* Climbs from `best`, whose y is known: by Brent's method in one variable, and in more by Newton's
 * on finite differences. Where that meets the edge of what `allows` takes, it goes on along the
 * edge, and at any other obstacle with Nelder and Mead's simplex. A change of 1 in a variable
 * should be large but not absurd. Fails only if `evaluate` does. */
bool maximise(const Objective *objective, Vertex *best);
