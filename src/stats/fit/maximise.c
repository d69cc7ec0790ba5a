#include "stats/fit/maximise.h"

#include "base/memory.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_multimin.h>
#include <math.h>

enum { N = MAX_DIMENSIONS, MOST_NEWTON_STEPS = 60, MOST_RESTARTS = 6, MOST_SIMPLEX_STEPS = 150 };

static const double DIFFERENCE = 1e-3, LONGEST_STEP = 1.5, NEGLIGIBLE_GAIN = 1e-5;

typedef enum { MOVED, CONVERGED, BLOCKED, STOPPED } Outcome;

typedef struct {
    double gradient[N], hessian[N][N];
} Derivatives;

/* From two points on each axis, both on one side at a wall of the box, and one for each pair. */
static Outcome differentiate(const Objective *objective, const Vertex *at, Derivatives *out) {
    int n = objective->dimensions, count = 2 * n;
    Vertex points[N * (N + 3) / 2];
    double near[N], far[N];
    for (int i = 0; i < n; i++) {
        near[i] = at->x[i] + DIFFERENCE <= objective->high[i] ? DIFFERENCE : -DIFFERENCE;
        double opposite = at->x[i] - near[i];
        far[i] = opposite >= objective->low[i] && opposite <= objective->high[i] ? -near[i]
                                                                                 : 2 * near[i];
        points[i] = points[n + i] = *at;
        points[i].x[i] += near[i];
        points[n + i].x[i] += far[i];
        for (int j = 0; j < i; j++) {
            points[count] = points[i];
            points[count++].x[j] += near[j];
        }
    }
    if (!objective->evaluate(objective->context, points, count))
        return STOPPED;
    for (int i = 0; i < count; i++)
        if (!isfinite(points[i].y))
            return BLOCKED;
    for (int i = 0, pair = 2 * n; i < n; i++) {
        double a = (points[i].y - at->y) / near[i], b = (points[n + i].y - at->y) / far[i];
        out->hessian[i][i] = 2 * (a - b) / (near[i] - far[i]);
        out->gradient[i] = a - out->hessian[i][i] / 2 * near[i];
        for (int j = 0; j < i; j++, pair++)
            out->hessian[i][j] = out->hessian[j][i] =
                (points[pair].y - points[i].y - points[j].y + at->y) / (near[i] * near[j]);
    }
    return MOVED;
}

/* Newton's step in the variables not `fixed`, with each curvature taken as downward. Returns the
 * gain that it promises. */
static double solve(int n, const Derivatives *at, const bool *fixed, double *step) {
    double curvature[N][N], values[N], vectors[N][N], gain = 0;
    for (int i = 0; i < n; i++) {
        step[i] = 0;
        for (int j = 0; j < n; j++)
            curvature[i][j] = fixed[i] || fixed[j] ? i == j : -at->hessian[i][j];
    }
    gsl_matrix_view matrix = gsl_matrix_view_array_with_tda(*curvature, n, n, N);
    gsl_matrix_view basis = gsl_matrix_view_array_with_tda(*vectors, n, n, N);
    gsl_vector_view spectrum = gsl_vector_view_array(values, n);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(n);
    gsl_eigen_symmv(&matrix.matrix, &spectrum.vector, &basis.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    for (int e = 0; e < n; e++) {
        double slope = 0;
        for (int i = 0; i < n; i++)
            slope += fixed[i] ? 0 : vectors[i][e] * at->gradient[i];
        double length = slope / fmax(fabs(values[e]), fabs(slope) / LONGEST_STEP + 1e-3);
        gain += slope * length / 2;
        for (int i = 0; i < n; i++)
            step[i] += fixed[i] ? 0 : length * vectors[i][e];
    }
    return gain;
}

static bool pushes_on_wall(const Objective *objective, const Vertex *at, int i, double direction) {
    return direction > 0 ? at->x[i] >= objective->high[i] : at->x[i] <= objective->low[i];
}

static Outcome newton_step(const Objective *objective, Vertex *best) {
    Derivatives derivatives = {0};
    Outcome outcome = differentiate(objective, best, &derivatives);
    if (outcome != MOVED)
        return outcome;
    int n = objective->dimensions;
    bool fixed[N] = {0};
    double step[N] = {0};
    for (int i = 0; i < n; i++)
        fixed[i] = pushes_on_wall(objective, best, i, derivatives.gradient[i]);
    if (solve(n, &derivatives, fixed, step) < NEGLIGIBLE_GAIN)
        return CONVERGED;
    for (int halvings = 0; halvings < 12; halvings += 2) {
        Vertex next = *best;
        for (int i = 0; i < n; i++)
            next.x[i] = CLAMP(best->x[i] + ldexp(step[i], -halvings), objective->low[i],
                              objective->high[i]);
        if (!objective->evaluate(objective->context, &next, 1))
            return STOPPED;
        if (next.y > best->y) {
            *best = next;
            return MOVED;
        }
    }
    return BLOCKED;
}

typedef struct {
    const Objective *objective;
    Vertex *best;
    bool stopped;
} Simplex;

/* Outside the box it is that of the nearest point inside, and a little more. */
static double simplex_cost(const gsl_vector *x, void *context) {
    Simplex *simplex = context;
    const Objective *objective = simplex->objective;
    Vertex vertex = {.y = -INFINITY};
    double outside = 0;
    for (int i = 0; i < objective->dimensions; i++) {
        vertex.x[i] = CLAMP(gsl_vector_get(x, i), objective->low[i], objective->high[i]);
        outside += fabs(vertex.x[i] - gsl_vector_get(x, i));
    }
    simplex->stopped = simplex->stopped || !objective->evaluate(objective->context, &vertex, 1);
    if (simplex->stopped || !isfinite(vertex.y))
        return 1e100; /* GSL takes only finite values */
    if (vertex.y > simplex->best->y)
        *simplex->best = vertex;
    return outside - vertex.y;
}

/* A simplex can collapse against a wall, so it starts again, turned round, while that gains. */
static bool climb_by_simplex(const Objective *objective, Vertex *best) {
    int n = objective->dimensions;
    Simplex simplex = {objective, best, false};
    gsl_multimin_function function = {simplex_cost, n, &simplex};
    gsl_multimin_fminimizer *solver =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, n);
    gsl_vector *sizes = gsl_vector_alloc(n);
    for (int restart = 0; restart < MOST_RESTARTS && !simplex.stopped; restart++) {
        Vertex start = *best;
        gsl_vector_view from = gsl_vector_view_array(start.x, n);
        gsl_vector_set_all(sizes, restart % 2 ? 0.1 : -0.1);
        int status = gsl_multimin_fminimizer_set(solver, &function, &from.vector, sizes);
        for (int step = 0; !status && !simplex.stopped && step < MOST_SIMPLEX_STEPS * n &&
                           gsl_multimin_fminimizer_size(solver) > 1e-5;
             step++)
            status = gsl_multimin_fminimizer_iterate(solver);
        if (restart && best->y < start.y + 100 * NEGLIGIBLE_GAIN)
            break;
    }
    gsl_vector_free(sizes);
    gsl_multimin_fminimizer_free(solver);
    return !simplex.stopped;
}

bool maximise(const Objective *objective, Vertex *best) {
    Outcome outcome = MOVED;
    for (int step = 0; outcome == MOVED && step < MOST_NEWTON_STEPS; step++)
        outcome = newton_step(objective, best);
    return outcome == CONVERGED || (outcome != STOPPED && climb_by_simplex(objective, best));
}
