/* One-dimensional searches, by GSL's Brent methods. */
#pragma once

typedef double (*Function)(double x, void *context);

/* A root between two points where the function's signs differ. */
double search_root(Function function, void *context, double low, double high, double tolerance);

typedef struct {
    double x, y;
} SearchPoint;

/* Calls the function on ever better guesses at a minimum between `low` and `high`, which must both
 * lie above `middle`, until it is placed within `tolerance` or y cannot fall by `negligible` more.
 * The caller keeps the best that it sees. A NaN ends the search. */
void search_minimum(Function function, void *context, SearchPoint low, SearchPoint middle,
                    SearchPoint high, double tolerance, double negligible);
