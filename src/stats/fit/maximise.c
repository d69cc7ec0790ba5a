/* Climbing to a maximum that may lie on the edge of where the function is defined. */
#include "stats/fit/maximise.h"

#include "base/memory.h"
#include "stats/fit/search.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_multimin.h>
#include <math.h>

enum { N = MAX_DIMENSIONS, MOST_NEWTON_STEPS = 60, MOST_RESTARTS = 6, MOST_SIMPLEX_STEPS = 150 };

static const double DIFFERENCE = 1e-3, LONGEST_STEP = 1.5, NEGLIGIBLE_GAIN = 1e-5;

/* LEVEL is a place with no slope that may be no peak. */
typedef enum { MOVED, CONVERGED, LEVEL, BLOCKED, STOPPED } Outcome;

static bool is_inside(const Objective *objective, const Vertex *at) {
    for (int i = 0; i < objective->dimensions; i++)
        if (at->x[i] < objective->low[i] || at->x[i] > objective->high[i])
            return false;
    return !objective->allows || objective->allows(objective->context, at);
}

static Vertex moved(Vertex vertex, int i, double distance) {
    vertex.x[i] += distance;
    return vertex;
}

static bool can_move(const Objective *objective, const Vertex *at, int i, double distance) {
    Vertex next = moved(*at, i, distance);
    return is_inside(objective, &next);
}

static Vertex clamped(const Objective *objective, Vertex vertex) {
    for (int i = 0; i < objective->dimensions; i++)
        vertex.x[i] = CLAMP(vertex.x[i], objective->low[i], objective->high[i]);
    return vertex;
}

/* `to`, or the last allowed point on the way there. An edge is often where a variable is 0. */
static Vertex go_towards(const Objective *objective, Vertex from, Vertex to) {
    int n = objective->dimensions;
    to = clamped(objective, to);
    if (is_inside(objective, &to))
        return to;
    for (double width = 1; width > 1e-11;) {
        Vertex middle = from;
        width = 0;
        for (int i = 0; i < n; i++) {
            middle.x[i] = n == 1 && from.x[i] * to.x[i] < 0 ? 0 : (from.x[i] + to.x[i]) / 2;
            width = fmax(width, fabs(from.x[i] - to.x[i]));
        }
        *(is_inside(objective, &middle) ? &from : &to) = middle;
    }
    return from;
}

/* An evaluation for GSL's minimisers, which keeps the best vertex. */
typedef struct {
    const Objective *objective;
    Vertex *best;
    bool stopped;
} Climb;

static double cost_of(const Vertex *vertex) {
    return isfinite(vertex->y) ? -vertex->y : 1e100; /* GSL takes only finite values */
}

static double try_vertex(Climb *climb, Vertex vertex) {
    const Objective *objective = climb->objective;
    vertex.y = -INFINITY;
    climb->stopped = climb->stopped || !objective->evaluate(objective->context, &vertex, 1);
    if (!climb->stopped && vertex.y > climb->best->y)
        *climb->best = vertex;
    return cost_of(&vertex);
}

static double line_cost(double x, void *context) {
    Climb *climb = context;
    double cost = try_vertex(climb, (Vertex){.x = {x}});
    return climb->stopped ? NAN : cost;
}

/* Steps uphill until there is a lower point on each side, then closes in. */
static bool climb_line(const Objective *objective, Vertex *best) {
    double step = 0.6;
    Vertex sides[] = {go_towards(objective, *best, moved(*best, 0, -step)),
                      go_towards(objective, *best, moved(*best, 0, step))};
    if (!objective->evaluate(objective->context, sides, 2))
        return false;
    for (int up = sides[1].y > sides[0].y; sides[up].y > best->y; step *= 2) {
        sides[!up] = *best;
        *best = sides[up];
        sides[up] = go_towards(objective, *best, moved(*best, 0, up ? step : -step));
        if (!objective->evaluate(objective->context, &sides[up], 1))
            return false;
    }
    Climb climb = {objective, best, false};
    for (int up = 0; up < 2; up++) {
        /* At an end, a peak inside shows as a rise just off it. */
        double room = *sides[!up].x - *best->x;
        if (fabs(*sides[up].x - *best->x) < 1e-9) {
            sides[up] = *best;
            try_vertex(&climb, moved(*best, 0, 1e-4 * room));
            break;
        }
    }
    if (!climb.stopped && best->y > fmax(sides[0].y, sides[1].y) + 1e-13 * fabs(best->y) + 1e-9)
        search_minimum(line_cost, &climb, (SearchPoint){*sides[0].x, cost_of(&sides[0])},
                       (SearchPoint){*best->x, cost_of(best)},
                       (SearchPoint){*sides[1].x, cost_of(&sides[1])},
                       3e-5 * CLAMP(fabs(*best->x), 0.01, 1), NEGLIGIBLE_GAIN);
    return !climb.stopped;
}

typedef struct {
    double gradient[N], hessian[N][N];
} Derivatives;

/* From two points on each axis, both on one side at an edge, and one for each pair. */
static Outcome differentiate(const Objective *objective, const Vertex *at, Derivatives *out) {
    int n = objective->dimensions, count = 2 * n;
    Vertex points[N * (N + 3) / 2];
    double near[N], far[N];
    for (int i = 0; i < n; i++) {
        near[i] = can_move(objective, at, i, DIFFERENCE) ? DIFFERENCE : -DIFFERENCE;
        far[i] = can_move(objective, at, i, -near[i]) ? -near[i] : 2 * near[i];
        points[i] = points[n + i] = *at;
        points[i].x[i] += near[i];
        points[n + i].x[i] += far[i];
        for (int j = 0; j < i; j++) {
            points[count] = points[i];
            points[count++].x[j] += near[j];
        }
    }
    for (int i = 0; i < count; i++)
        if (!is_inside(objective, &points[i]))
            return BLOCKED;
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
 * gain that it promises, and says whether every curvature is clearly downward. */
static double solve(int n, const Derivatives *at, const bool *fixed, double *step, bool *is_peak) {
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
    *is_peak = true;
    for (int e = 0; e < n; e++) {
        *is_peak &= values[e] > 0.1;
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
    bool is_peak;
    if (solve(n, &derivatives, fixed, step, &is_peak) < NEGLIGIBLE_GAIN)
        return is_peak ? CONVERGED : LEVEL;
    for (int halvings = 0; halvings < 12; halvings += 2) {
        Vertex next = *best;
        for (int i = 0; i < n; i++)
            next.x[i] += ldexp(step[i], -halvings);
        next = go_towards(objective, *best, next);
        if (!objective->evaluate(objective->context, &next, 1))
            return STOPPED;
        if (next.y > best->y) {
            bool gained = next.y > best->y + NEGLIGIBLE_GAIN / 10;
            *best = next;
            return gained ? MOVED : BLOCKED;
        }
    }
    return BLOCKED;
}

/* Outside the box it is that of the nearest point inside, and a little more. */
static double simplex_cost(const gsl_vector *x, void *context) {
    Climb *climb = context;
    const Objective *objective = climb->objective;
    Vertex vertex = {0};
    double outside = 0;
    for (int i = 0; i < objective->dimensions; i++) {
        vertex.x[i] = CLAMP(gsl_vector_get(x, i), objective->low[i], objective->high[i]);
        outside += fabs(vertex.x[i] - gsl_vector_get(x, i));
    }
    return outside + try_vertex(climb, vertex);
}

/* A simplex can collapse against a wall, so it starts again, turned round, while that gains. */
static bool climb_by_simplex(const Objective *objective, Vertex *best) {
    int n = objective->dimensions;
    Climb simplex = {objective, best, false};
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

/* The function on an edge, where one variable goes as far as the others let it. */
typedef struct {
    const Objective *whole;
    int variable;
    double outward; /* -1 or 1 */
    double start;   /* of that variable */
} Edge;

/* The variables of the edge are those of the whole, with the last in the place of the edge's own.
 */
static Vertex on_edge(const Edge *edge, Vertex vertex) {
    const Objective *whole = edge->whole;
    int i = edge->variable;
    vertex.x[whole->dimensions - 1] = vertex.x[i];
    vertex.x[i] = edge->start;
    bool inside = is_inside(whole, &vertex);
    for (int doublings = 0; doublings < 14; doublings++) {
        double distance = ldexp(inside ? edge->outward : -edge->outward, doublings - 8);
        Vertex next = clamped(whole, moved(vertex, i, distance));
        if (is_inside(whole, &next) != inside)
            return inside ? go_towards(whole, vertex, next) : go_towards(whole, next, vertex);
        vertex = next;
    }
    return vertex;
}

static bool evaluate_on_edge(void *context, Vertex *vertices, int count) {
    const Edge *edge = context;
    Vertex *whole = NEW(Vertex, count);
    for (int i = 0; i < count; i++)
        whole[i] = on_edge(edge, vertices[i]);
    bool ok = edge->whole->evaluate(edge->whole->context, whole, count);
    for (int i = 0; i < count; i++)
        vertices[i].y = whole[i].y;
    free(whole);
    return ok;
}

static bool climb_along_edge(const Edge *edge, Vertex *best) {
    int last = edge->whole->dimensions - 1, i = edge->variable;
    Objective along = *edge->whole;
    along.dimensions = last;
    along.low[i] = along.low[last];
    along.high[i] = along.high[last];
    along.evaluate = evaluate_on_edge;
    along.allows = NULL;
    along.context = (void *)edge;
    Vertex vertex = *best;
    vertex.x[i] = vertex.x[last];
    if (!evaluate_on_edge(along.context, &vertex, 1) ||
        (isfinite(vertex.y) && !maximise(&along, &vertex)))
        return false;
    if (vertex.y > best->y)
        *best = on_edge(edge, vertex);
    return true;
}

/* Follows each edge that `best` lies on; if there is none, the obstacle is left to the simplex. */
static bool climb_past_obstacle(const Objective *objective, Vertex *best) {
    bool at_edge = false;
    for (int i = 0; objective->allows && i < objective->dimensions; i++) {
        for (int outward = -1; outward <= 1; outward += 2) {
            Vertex beside = clamped(objective, moved(*best, i, outward * 2 * DIFFERENCE));
            if (is_inside(objective, &beside))
                continue;
            at_edge = true;
            if (!climb_along_edge(&(Edge){objective, i, outward, best->x[i]}, best))
                return false;
        }
    }
    return at_edge || climb_by_simplex(objective, best);
}

/* Tries the points at three distances along each axis and each diagonal of two axes. */
static bool try_neighbours(const Objective *objective, Vertex *best) {
    Vertex points[3 * 2 * N * N];
    int count = 0;
    for (int power = 0; power < 3; power++)
        for (int i = 0; i < objective->dimensions; i++)
            for (int j = 0; j <= i; j++)
                for (int signs = 0; signs < (i == j ? 2 : 4); signs++) {
                    double distance = pow(0.1, power);
                    Vertex point = moved(*best, i, signs & 1 ? -distance : distance);
                    point = moved(point, j, i == j ? 0 : signs & 2 ? -distance : distance);
                    points[count++] = clamped(objective, point);
                }
    if (!objective->evaluate(objective->context, points, count))
        return false;
    for (int i = 0; i < count; i++)
        if (points[i].y > best->y)
            *best = points[i];
    return true;
}

bool maximise(const Objective *objective, Vertex *best) {
    if (objective->dimensions < 2)
        return !objective->dimensions || climb_line(objective, best);
    double obstacle = -INFINITY; /* the height at which the last one was left */
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
        Outcome outcome = MOVED;
        for (int step = 0; outcome == MOVED && step < MOST_NEWTON_STEPS; step++)
            outcome = newton_step(objective, best);
        if (outcome == CONVERGED && objective->allows)
            outcome = LEVEL; /* a function with edges may have kinks too, and so several peaks */
        if (outcome == CONVERGED || outcome == STOPPED || best->y < obstacle + 10 * NEGLIGIBLE_GAIN)
            return outcome != STOPPED;
        if (outcome != LEVEL && !climb_past_obstacle(objective, best))
            return false;
        obstacle = best->y;
        if (!try_neighbours(objective, best))
            return false;
    }
    return true;
}
