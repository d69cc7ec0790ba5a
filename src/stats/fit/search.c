#include "stats/fit/search.h"

#include "base/memory.h"

#include <gsl/gsl_min.h>
#include <gsl/gsl_roots.h>
#include <math.h>
#include <stdbool.h>

enum { MOST_ROUNDS = 200 };

double search_root(Function function, void *context, double low, double high, double tolerance) {
    gsl_function wrapped = {function, context};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    int status = gsl_root_fsolver_set(solver, &wrapped, low, high);
    for (int round = 0; !status && round < MOST_ROUNDS && high - low > tolerance; round++) {
        status = gsl_root_fsolver_iterate(solver);
        low = gsl_root_fsolver_x_lower(solver);
        high = gsl_root_fsolver_x_upper(solver);
    }
    double root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return root;
}

typedef struct {
    Function function;
    void *context;
    SearchPoint best[3]; /* the lowest seen, lowest first */
    bool ended;
} Descent;

static double descend(double x, void *context) {
    Descent *descent = context;
    SearchPoint sample = {x, descent->ended ? NAN : descent->function(x, descent->context)};
    descent->ended = isnan(sample.y);
    if (descent->ended)
        return descent->best[2].y; /* GSL takes only finite values */
    double y = sample.y;
    for (size_t i = 0; i < COUNT(descent->best); i++) {
        if (sample.y < descent->best[i].y) {
            SearchPoint displaced = descent->best[i];
            descent->best[i] = sample;
            sample = displaced;
        }
    }
    return y;
}

/* Whether the three best points are close together, and their parabola promises no more. Brent's
 * own bracket would take as many steps again to close in from the far side. */
static bool settled(const SearchPoint *best, double tolerance, double negligible) {
    double a = best[1].x - best[0].x, b = best[2].x - best[0].x;
    double slope_a = (best[1].y - best[0].y) / a, slope_b = (best[2].y - best[0].y) / b;
    double curvature = (slope_a - slope_b) / (a - b), slope = slope_a - curvature * a;
    return curvature > 0 && fabs(a * b) < tolerance && fabs(slope) < 2 * curvature * tolerance &&
           slope * slope < 4 * curvature * negligible;
}

void search_minimum(Function function, void *context, SearchPoint low, SearchPoint middle,
                    SearchPoint high, double tolerance, double negligible) {
    Descent descent = {function,
                       context,
                       {middle, low.y < high.y ? low : high, low.y < high.y ? high : low},
                       false};
    gsl_function wrapped = {descend, &descent};
    gsl_min_fminimizer *solver = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    int status = gsl_min_fminimizer_set_with_values(solver, &wrapped, middle.x, middle.y, low.x,
                                                    low.y, high.x, high.y);
    for (int round = 0; !status && !descent.ended && round < MOST_ROUNDS; round++) {
        status = gsl_min_fminimizer_iterate(solver);
        if (gsl_min_fminimizer_x_upper(solver) - gsl_min_fminimizer_x_lower(solver) < tolerance ||
            settled(descent.best, tolerance, negligible))
            break;
    }
    gsl_min_fminimizer_free(solver);
}
