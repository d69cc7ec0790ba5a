/* The search for one positive parameter, here called eta, on the scale of its logarithm. */
#include "stats/fit/profile.h"
#include "stats/fit/search.h"

#include <math.h>
#include <string.h>

static const double TOLERANCE = 1e-4; /* in ln eta */

typedef struct {
    const Profile *profile;
    ProfilePoint grid[MOST_GRID_POINTS];
    int points;
    ProfilePoint best;
    bool failed;
} LineSearch;

static SearchPoint as_sample(ProfilePoint point) {
    return (SearchPoint){log(*point.value), fmin(-point.loglik, 1e100)};
}

static ProfilePoint try_eta(LineSearch *search, double log_eta) {
    ProfilePoint point = {.value = {exp(log_eta)}};
    Profile quiet = *search->profile;
    Task part = {.threads = task_threads(quiet.task), .parent = quiet.task};
    quiet.task = &part;
    search->failed = search->failed || !profile_evaluate(&quiet, &point) ||
                     !task_advance(search->profile->task, 1, quiet.err);
    if (point.valid && point.loglik > search->best.loglik)
        search->best = point;
    return point;
}

static double cost_at(double log_eta, void *context) {
    LineSearch *search = context;
    ProfilePoint point = try_eta(search, log_eta);
    return search->failed ? NAN : as_sample(point).y;
}

/* The last eta with weights in range, on the way from a valid one to an invalid one. */
static double find_edge(const Profile *profile, double inside, double outside) {
    while (fabs(log(inside / outside)) > TOLERANCE / 100 &&
           task_advance(profile->task, 0, profile->err)) {
        ProfilePoint middle = {.value = {sqrt(inside * outside)}};
        *(profile_allows(profile, &middle) ? &inside : &outside) = *middle.value;
    }
    return inside;
}

/* Leaves only valid points in the grid, with the edges of their range among them. */
static void trim_grid(LineSearch *search) {
    ProfilePoint kept[MOST_GRID_POINTS];
    int count = 0;
    for (int i = 0; i < search->points; i++) {
        ProfilePoint point = search->grid[i];
        for (int beside = i - 1; !point.valid && beside <= i + 1; beside += 2) {
            if (beside < 0 || beside >= search->points || !search->grid[beside].valid)
                continue;
            double inside = *search->grid[beside].value;
            double edge = find_edge(search->profile, inside, *search->grid[i].value);
            if (edge != inside)
                point = try_eta(search, log(edge));
        }
        if (point.valid)
            kept[count++] = point;
    }
    memcpy(search->grid, kept, count * sizeof *kept);
    search->points = count;
}

/* Returns whether the best value is inside the range. */
static bool refine(LineSearch *search, int index) {
    ProfilePoint middle = search->best = search->grid[index];
    ProfilePoint low = search->grid[MAX(index - 1, 0)];
    ProfilePoint high = search->grid[MIN(index + 1, search->points - 1)];
    double negligible = 1e-11 * fabs(middle.loglik) + 1e-9;
    if (index == 0 || index == search->points - 1) {
        /* At an end: a peak inside shows as a rise just off it. */
        double inward = index == 0 ? 10 * TOLERANCE : -10 * TOLERANCE;
        ProfilePoint end = middle;
        middle = *low.value < *high.value ? try_eta(search, log(*end.value) + inward) : end;
        if (middle.loglik <= end.loglik + negligible) {
            search->best = end;
            return false;
        }
    }
    if (!(middle.loglik > fmax(low.loglik, high.loglik) + negligible))
        return false; /* a plateau, which reaches an end */
    search_minimum(cost_at, search, as_sample(low), as_sample(middle), as_sample(high), TOLERANCE,
                   1e-5);
    return true;
}

bool profile_search_one(const Profile *profile, ProfilePoint *best, EstimateStatus *status) {
    double values[MOST_GRID_POINTS];
    int count = profile_grid(profile, 0, values);
    LineSearch search = {.profile = profile, .points = count};
    for (int i = 0; i < count; i++)
        *search.grid[i].value = values[i];
    if (!profile_evaluate_all(profile, "searching for eta", search.grid, count))
        return false;
    trim_grid(&search);
    if (search.failed)
        return false;
    int top = 0, bottom = 0;
    for (int i = 1; i < search.points; i++) {
        top = search.grid[i].loglik > search.grid[top].loglik ? i : top;
        bottom = search.grid[i].loglik < search.grid[bottom].loglik ? i : bottom;
    }
    if (top == bottom) {
        *status = ESTIMATE_UNKNOWN;
        if (!profile_evaluate(profile, best))
            return false;
        *best = best->valid || !search.points ? *best : search.grid[0];
        if (!best->valid)
            error_prefix(profile->err, "no eta from %g to %g will do", *values, values[count - 1]);
        return best->valid;
    }
    task_stage(profile->task, "refining eta", 12);
    *status = refine(&search, top) ? ESTIMATE_INTERIOR : ESTIMATE_BOUNDARY;
    *best = search.best;
    return !search.failed;
}
