/* The search for several parameters together. Each becomes x = asinh(value / unit), which is linear
 * near 0 and logarithmic far from it; the unit is about the least value that matters. */
#include "stats/fit/profile.h"

#include <math.h>

typedef struct {
    double low, high, unit;
    bool flat; /* the likelihood is the same for all its values */
} Range;

typedef struct {
    const Profile *profile;
    ProfilePoint best;
    Range ranges[MAX_DIMENSIONS];
    int moving[MAX_DIMENSIONS]; /* the parameter of each dimension */
    Objective objective;
} JointSearch;

static bool is_formula(const Profile *profile) {
    return !profile->given->spec.preset_count;
}

static bool try_points(JointSearch *search, const char *stage, ProfilePoint *points, int count) {
    if (!profile_evaluate_all(search->profile, stage, points, count))
        return false;
    for (int i = 0; i < count; i++)
        if (points[i].valid && (!search->best.valid || points[i].loglik > search->best.loglik))
            search->best = points[i];
    return true;
}

/* Gives all parameters that size, with the first signs that the formulas allow. */
static bool find_signs(const Profile *profile, double size, ProfilePoint *point) {
    for (unsigned signs = 0; signs < 1U << profile->count; signs++) {
        for (int i = 0; i < profile->count; i++)
            point->value[i] = signs >> i & 1 ? -size : size;
        if (!task_advance(profile->task, 0, profile->err) || profile_allows(profile, point))
            return true;
    }
    return false;
}

/* Presets start where they change little; formulas at the best of a few sizes. */
static bool choose_start(JointSearch *search) {
    const Profile *profile = search->profile;
    static const double sizes[] = {1e3, 10, 1, 0.1, 1e-3, 1e-7};
    ProfilePoint points[COUNT(sizes)] = {search->best};
    int count = !is_formula(profile);
    for (int i = 0; count && i < profile->count; i++) {
        double values[MOST_GRID_POINTS];
        profile_grid(profile, i, values);
        if (!spec_param(&profile->given->spec, profile->param[i]).low_excluded)
            points->value[i] = *values;
    }
    for (size_t i = 0; is_formula(profile) && i < COUNT(sizes); i++)
        count += find_signs(profile, sizes[i], &points[count]);
    if (!try_points(search, "searching for the parameters", points, count))
        return false;
    if (!search->best.valid && profile_evaluate(profile, &search->best) && !search->best.valid)
        error_prefix(profile->err, "no values of the parameters were found that will do");
    return search->best.valid;
}

/* The least size on the grid at which the likelihood has moved, on either side of 0. */
static double find_unit(const ProfilePoint *points, int count, int sides, int index) {
    for (int i = 1; i < count; i++) {
        for (const ProfilePoint *side = points; side < points + (size_t)sides * count;
             side += count)
            if (side[i].valid && !(fabs(side[i].loglik - side->loglik) < 2))
                return fabs(side[i].value[index]);
    }
    return 1;
}

/* Tries one parameter's grid with the others held, and learns its range. */
static bool scan(JointSearch *search, int index) {
    double values[MOST_GRID_POINTS];
    int count = profile_grid(search->profile, index, values);
    int sides = is_formula(search->profile) ? 2 : 1;
    ProfilePoint points[2 * MOST_GRID_POINTS];
    for (int i = 0; i < sides * count; i++) {
        points[i] = search->best;
        points[i].value[index] = i < count ? values[i] : -values[i - count];
    }
    double before = search->best.loglik;
    if (!try_points(search, "searching for the parameters", points, sides * count))
        return false;
    bool allowed[2] = {search->best.value[index] > 0, search->best.value[index] < 0};
    Range *range = &search->ranges[index];
    range->flat = true;
    for (int i = 0; i < sides * count; i++) {
        allowed[i >= count] |= points[i].valid;
        range->flat &= points[i].valid && points[i].loglik == before;
    }
    range->low = sides == 1 ? *values : allowed[1] ? -values[count - 1] : 0;
    range->high = allowed[0] ? values[count - 1] : 0;
    range->unit = fmax(find_unit(points, count, sides, index), fabs(search->best.value[index]) / 4);
    range->unit = fmin(range->unit, (range->high - range->low) / 4);
    return true;
}

static bool evaluate_vertices(void *context, Vertex *vertices, int count) {
    JointSearch *search = context;
    const Objective *objective = &search->objective;
    ProfilePoint *points = NEW(ProfilePoint, count);
    for (int i = 0; i < count; i++) {
        points[i] = search->best;
        for (int d = 0; d < objective->dimensions; d++) {
            const Range *range = &search->ranges[search->moving[d]];
            double x = vertices[i].x[d];
            points[i].value[search->moving[d]] = x <= objective->low[d]    ? range->low
                                                 : x >= objective->high[d] ? range->high
                                                                           : range->unit * sinh(x);
        }
    }
    bool ok = try_points(search, "refining the parameters", points, count);
    for (int i = 0; i < count; i++)
        vertices[i].y = points[i].loglik;
    free(points);
    return ok;
}

static bool climb(JointSearch *search) {
    Objective *objective = &search->objective;
    *objective = (Objective){.evaluate = evaluate_vertices, .context = search};
    Vertex start = {.y = search->best.loglik};
    for (int i = 0; i < search->profile->count; i++) {
        const Range *range = &search->ranges[i];
        if (range->flat)
            continue;
        int d = objective->dimensions++;
        search->moving[d] = i;
        objective->low[d] = asinh(range->low / range->unit);
        objective->high[d] = asinh(range->high / range->unit);
        start.x[d] = asinh(search->best.value[i] / range->unit);
    }
    return !objective->dimensions || !isfinite(start.y) || maximise(objective, &start);
}

static EstimateStatus status_of(const JointSearch *search, int index) {
    const Range *range = &search->ranges[index];
    if (range->flat)
        return ESTIMATE_UNKNOWN;
    double value = search->best.value[index];
    for (int side = -1; side <= 1; side += 2) {
        ProfilePoint beside = search->best;
        beside.value[index] = value + side * 1e-4 * hypot(value, range->unit);
        if (beside.value[index] < range->low || beside.value[index] > range->high ||
            !profile_allows(search->profile, &beside))
            return ESTIMATE_BOUNDARY;
    }
    return ESTIMATE_INTERIOR;
}

bool profile_search_several(const Profile *profile, ProfilePoint *best, EstimateStatus *status) {
    JointSearch search = {.profile = profile, .best = *best};
    bool ok = choose_start(&search);
    for (int i = 0; ok && i < profile->count; i++)
        ok = scan(&search, i);
    /* One may have had no effect only because of where a later one stood. */
    for (int i = 0; ok && i < profile->count - 1; i++)
        ok = !search.ranges[i].flat || scan(&search, i);
    ok = ok && climb(&search);
    for (int i = 0; ok && i < profile->count; i++)
        status[i] = status_of(&search, i);
    *best = search.best;
    return ok;
}
