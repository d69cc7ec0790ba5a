/* The search for a scheme's free parameters: each one's grid in turn, then all together. Each
 * becomes x = asinh(value / unit), which is linear near 0 and logarithmic far from it; the unit is
 * about the least value that matters. */
#include "stats/fit/profile.h"

#include <math.h>
#include <string.h>

enum { MOST_ROUNDS = 5 };

static const double PAST_THE_GRID =
    1e6;                               /* how many times further than its grid a parameter may go */
static const double NOTICEABLE = 0.01; /* a difference in log-likelihood */

typedef struct {
    double low, high, unit;
    bool flat; /* the likelihood is the same for all its values */
} Range;

typedef struct {
    const Profile *profile;
    ProfilePoint best;
    ARRAY(ProfilePoint) tried;
    Range ranges[MAX_DIMENSIONS];
    int moving[MAX_DIMENSIONS]; /* the parameter of each dimension */
    Objective objective;
} Search;

static bool is_formula(const Profile *profile) {
    return !profile->given->spec.preset_count;
}

static ParamInfo info_of(const Profile *profile, int index) {
    return spec_param(&profile->given->spec, profile->param[index]);
}

static const ProfilePoint *find_tried(const Search *search, const ProfilePoint *point) {
    for (size_t i = 0; i < search->tried.count; i++) {
        int same = 0;
        while (same < MAX_DIMENSIONS && search->tried.items[i].value[same] == point->value[same])
            same++;
        if (same == MAX_DIMENSIONS)
            return &search->tried.items[i];
    }
    return NULL;
}

/* Evaluates those that are new, and keeps the best. */
static bool try_points(Search *search, ProfilePoint *points, int count) {
    size_t known = search->tried.count;
    for (int i = 0; i < count; i++)
        if (!find_tried(search, &points[i]))
            ARRAY_PUSH(search->tried, points[i]);
    if (!profile_evaluate_all(search->profile, search->tried.items + known,
                              (int)(search->tried.count - known)))
        return false;
    for (int i = 0; i < count; i++) {
        const ProfilePoint *tried = find_tried(search, &points[i]);
        points[i] = tried ? *tried : (ProfilePoint){.loglik = -INFINITY};
        if (points[i].valid && (!search->best.valid || points[i].loglik > search->best.loglik))
            search->best = points[i];
    }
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

/* Presets start where they change little; formulas at the best of a few sizes, or else at 0. */
static bool choose_start(Search *search) {
    const Profile *profile = search->profile;
    static const double sizes[] = {1e3, 10, 1, 0.1, 1e-3, 1e-7};
    ProfilePoint points[COUNT(sizes)] = {search->best};
    int count = !is_formula(profile);
    for (int i = 0; count && i < profile->count; i++) {
        double values[MOST_GRID_POINTS];
        profile_grid(profile, i, values);
        if (!info_of(profile, i).low_excluded)
            points->value[i] = *values;
    }
    for (size_t i = 0; is_formula(profile) && i < COUNT(sizes); i++)
        count += find_signs(profile, sizes[i], &points[count]);
    if (!count)
        points[count++] = (ProfilePoint){0};
    return try_points(search, points, count);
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

static bool is_flat(const ProfilePoint *points, int count, double loglik) {
    int valid = 0, equal = 0;
    for (int i = 0; i < count; i++) {
        valid += points[i].valid;
        equal += points[i].valid && points[i].loglik == loglik;
    }
    return valid > 2 && equal == valid;
}

/* Moves each point of a grid that the formulas do not allow, if its neighbour is allowed, to the
 * edge between the two. */
static void move_to_edges(const Profile *profile, int index, ProfilePoint *points, int count) {
    bool allowed[MOST_GRID_POINTS];
    for (int i = 0; i < count; i++)
        allowed[i] = profile_allows(profile, &points[i]);
    for (int i = 1; i < count; i++) {
        if (allowed[i - 1] == allowed[i])
            continue;
        ProfilePoint *outside = &points[allowed[i] ? i - 1 : i];
        ProfilePoint inside = points[allowed[i] ? i : i - 1];
        for (int halvings = 0; halvings < 40; halvings++) {
            ProfilePoint middle = inside;
            middle.value[index] = (inside.value[index] + outside->value[index]) / 2;
            *(profile_allows(profile, &middle) ? &inside : outside) = middle;
        }
        *outside = inside;
    }
}

/* The unit, made smaller if the formulas leave the parameter far less room than that. */
static double unit_with_room(const Search *search, int index, double unit) {
    for (int power = 0; is_formula(search->profile) && power < 12; power++) {
        for (int side = -1; side <= 1; side += 2) {
            ProfilePoint beside = search->best;
            beside.value[index] += side * unit * pow(0.1, power + 1);
            if (profile_allows(search->profile, &beside))
                return unit * pow(0.1, power);
        }
    }
    return unit;
}

/* Tries one parameter's grid with the others held, and learns its range. A formula's may have
 * either sign, even if the weights allow only one while the others stand where they do. */
static bool scan(Search *search, int index) {
    double values[MOST_GRID_POINTS];
    int count = profile_grid(search->profile, index, values);
    int sides = is_formula(search->profile) ? 2 : 1;
    ProfilePoint points[2 * MOST_GRID_POINTS];
    for (int i = 0; i < sides * count; i++) {
        points[i] = search->best;
        points[i].value[index] = i < count ? values[i] : -values[i - count];
    }
    for (int side = 0; is_formula(search->profile) && side < sides; side++)
        move_to_edges(search->profile, index, &points[(size_t)side * count], count);
    if (!try_points(search, points, sides * count))
        return false;
    /* A formula's only eta is looked for above 0 first, like a preset's. */
    bool positive = sides == 1 || (search->profile->count == 1 && search->best.value[index] > 0 &&
                                   strcmp(info_of(search->profile, index).name, "eta") == 0);
    Range *range = &search->ranges[index];
    *range = (Range){.low = positive ? *values : -values[count - 1],
                     .high = values[count - 1],
                     .flat = is_flat(points, sides * count, search->best.loglik)};
    /* Alone, it is near its peak by now, where the likelihood is closest to a parabola on a linear
     * scale. */
    double size = fabs(search->best.value[index]) * (search->profile->count == 1 ? 2 : 0.25);
    range->unit = fmax(find_unit(points, count, sides, index), size);
    range->unit = unit_with_room(search, index, fmin(range->unit, (range->high - range->low) / 4));
    return true;
}

static ProfilePoint point_at(const Search *search, const Vertex *vertex) {
    const Objective *objective = &search->objective;
    ProfilePoint point = search->best;
    for (int d = 0; d < objective->dimensions; d++) {
        const Range *range = &search->ranges[search->moving[d]];
        double x = vertex->x[d];
        point.value[search->moving[d]] = x <= objective->low[d]    ? range->low
                                         : x >= objective->high[d] ? range->high
                                                                   : range->unit * sinh(x);
    }
    return point;
}

static bool allows_vertex(void *context, const Vertex *vertex) {
    const Search *search = context;
    ProfilePoint point = point_at(search, vertex);
    return profile_allows(search->profile, &point);
}

static bool evaluate_vertices(void *context, Vertex *vertices, int count) {
    ProfilePoint *points = NEW(ProfilePoint, count);
    for (int i = 0; i < count; i++)
        points[i] = point_at(context, &vertices[i]);
    bool ok = try_points(context, points, count);
    for (int i = 0; i < count; i++)
        vertices[i].y = points[i].loglik;
    free(points);
    return ok;
}

static bool climb(Search *search) {
    Objective *objective = &search->objective;
    *objective = (Objective){.evaluate = evaluate_vertices,
                             .allows = is_formula(search->profile) ? allows_vertex : NULL,
                             .context = search};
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
    return !isfinite(start.y) || maximise(objective, &start);
}

/* The best point, with one parameter at `value` instead; it is valid only if it is about as good.
 */
static bool try_instead(Search *search, int index, double value, ProfilePoint *point) {
    ProfilePoint best = *point = search->best;
    point->value[index] = value;
    bool ok = try_points(search, point, 1);
    search->best = best;
    point->valid &= !(point->loglik < best.loglik - NOTICEABLE);
    return ok;
}

static bool is_at_an_edge(const Search *search, int index) {
    const Range *range = &search->ranges[index];
    double value = search->best.value[index];
    for (int side = -1; side <= 1; side += 2) {
        ProfilePoint beside = search->best;
        beside.value[index] = value + side * 1e-4 * hypot(value, range->unit);
        if (beside.value[index] < range->low || beside.value[index] > range->high ||
            (is_formula(search->profile) && !profile_allows(search->profile, &beside)))
            return true;
    }
    return false;
}

/* Lets each parameter that stands at an end of its grid go further, if that gains noticeably. */
static bool climb_past_grids(Search *search) {
    Search before = *search;
    bool widened = false;
    for (int i = 0; i < search->profile->count; i++) {
        ParamInfo info = info_of(search->profile, i);
        Range *range = &search->ranges[i];
        double value = search->best.value[i], far = PAST_THE_GRID * range->high;
        bool down = value <= range->low && !info.low_excluded;
        bool up = value >= range->high && isinf(info.high);
        range->low = down ? fmax(info.low, -far) : range->low;
        range->high = up ? far : range->high;
        widened |= down || up;
    }
    if (widened && !climb(search))
        return false;
    if (!(search->best.loglik > before.best.loglik + NOTICEABLE)) {
        search->best = before.best;
        memcpy(search->ranges, before.ranges, sizeof before.ranges);
    }
    return true;
}

/* Gives a parameter its status. One with no effect goes back to its `given` value, and one that
 * differs from 0 only by rounding becomes 0. */
static bool settle(Search *search, int index, double given, EstimateStatus *status) {
    const Range *range = &search->ranges[index];
    double value = search->best.value[index];
    ProfilePoint point;
    if (range->flat || (range->low < 0 && fabs(value) < 1e-8 * range->unit)) {
        if (!try_instead(search, index, range->flat ? given : 0, &point))
            return false;
        search->best = point.valid ? point : search->best;
    }
    *status = range->flat                    ? ESTIMATE_UNKNOWN
              : is_at_an_edge(search, index) ? ESTIMATE_BOUNDARY
                                             : ESTIMATE_INTERIOR;
    if (*status != ESTIMATE_INTERIOR)
        return true;
    /* The likelihood may rise to a level that it keeps until the end of the range. */
    if (!try_instead(search, index, value < 0 ? range->low : range->high, &point))
        return false;
    *status = point.valid ? ESTIMATE_BOUNDARY : ESTIMATE_INTERIOR;
    return true;
}

static bool scan_and_climb(Search *search) {
    const Profile *profile = search->profile;
    bool ok = true;
    for (int i = 0; ok && i < profile->count; i++)
        ok = scan(search, i);
    /* One may have had no effect only because of where a later one stood. */
    for (int i = 0; ok && i < profile->count - 1; i++)
        ok = !search->ranges[i].flat || scan(search, i);
    if (ok && !search->best.valid && profile_evaluate(profile, &search->best) &&
        !search->best.valid)
        error_prefix(profile->err, "no values of the parameters were found that will do");
    return ok && search->best.valid && climb(search) && climb_past_grids(search);
}

bool profile_search(const Profile *profile, ProfilePoint *best, EstimateStatus *status) {
    Search search = {.profile = profile, .best = *best};
    bool ok = (profile->count == 1 || choose_start(&search)) && scan_and_climb(&search);
    /* In a formula, one parameter can set another's scale, so the units are learned again. */
    for (int round = 1; ok && is_formula(profile) && profile->count > 1 && round < MOST_ROUNDS;
         round++) {
        double before = search.best.loglik;
        ok = scan_and_climb(&search);
        if (!(search.best.loglik > before + NOTICEABLE))
            break;
    }
    for (int i = 0; ok && i < profile->count; i++)
        ok = settle(&search, i, best->value[i], &status[i]);
    *best = search.best;
    ARRAY_FREE(search.tried);
    return ok;
}
