/* The profile likelihood at a point, and the values at which to try it. */
#include "stats/fit/profile.h"

#include <math.h>

Spec profile_spec(const Profile *profile, const ProfilePoint *point) {
    Spec spec = profile->given->spec;
    for (int i = 0; i < profile->count; i++)
        spec.value[profile->param[i]] = point->value[i];
    return spec;
}

void profile_compile(Profile *profile) {
    const Spec *spec = &profile->given->spec;
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++)
        if (*spec->formula[kind] && kind != FACTOR_FEATURE)
            profile->formula[kind] = factor_new(spec, kind, profile->design->teams, profile->err);
}

void profile_release(Profile *profile) {
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++)
        factor_free(profile->formula[kind]);
}

static bool allows_levels(Factor *formula, const Spec *spec, const Levels *levels) {
    for (int param = 0; param < spec->param_count; param++)
        formula->spec.value[param] = spec->value[param];
    for (size_t i = 0; i < levels->action.count; i++) {
        levels_load(levels, (int)i, formula->variable);
        double value = factor_value(formula);
        if (!(value >= 0 && value <= 1))
            return false;
    }
    return true;
}

bool profile_allows(const Profile *profile, const ProfilePoint *point) {
    Spec spec = profile_spec(profile, point);
    const WeightDesign *design = profile->design;
    Factor *source = profile->formula[FACTOR_SOURCE], *actor = profile->formula[FACTOR_ACTOR];
    if ((source && design->schedule && !allows_levels(source, &spec, &design->schedule->levels)) ||
        (actor && !allows_levels(actor, &spec, &design->actor)))
        return false;
    FeatureFactor feature;
    bool allowed = feature_factor_init(&feature, &spec, design->steps, profile->err);
    feature_factor_free(&feature);
    return allowed;
}

bool profile_evaluate(const Profile *profile, ProfilePoint *point) {
    Spec spec = profile_spec(profile, point);
    Weights *weights = weights_new(&spec, profile->design, NULL, profile->err);
    point->valid = weights && likelihood_stats_collect(profile->stats, weights, profile->matrix, 2,
                                                       profile->task, profile->err);
    weights_free(weights);
    if (!point->valid) {
        point->loglik = -INFINITY;
        return profile->err->kind != ERROR_CANCELLED;
    }
    double delta = profile->given->delta;
    point->delta = isnan(delta) ? likelihood_stats_best_delta(profile->stats) : delta;
    point->loglik = likelihood_stats_loglik(profile->stats, point->delta);
    return true;
}

typedef struct {
    const Profile *profile;
    ProfilePoint *points;
    LikelihoodStats *stats; /* [worker]; the first worker has the profile's */
} PointBatch;

static bool evaluate_one(void *context, int index, int worker, Task *part, Error *err) {
    const PointBatch *batch = context;
    Profile own = *batch->profile;
    own.stats = worker ? &batch->stats[worker] : own.stats;
    own.task = part;
    own.err = err;
    return profile_evaluate(&own, &batch->points[index]);
}

bool profile_evaluate_all(const Profile *profile, ProfilePoint *points, int count) {
    if (!count)
        return true;
    int workers = task_threads(profile->task);
    PointBatch batch = {profile, points, NEW(LikelihoodStats, workers)};
    bool ok = task_parallel(profile->task, "searching for the parameters", count, evaluate_one,
                            &batch, profile->err);
    for (int i = 0; i < workers; i++)
        likelihood_stats_free(&batch.stats[i]);
    free(batch.stats);
    return ok;
}

/* The largest variable, and the smallest above 0, at which the factors are wanted. */
static void widen_to_levels(const Levels *levels, double *smallest, double *largest) {
    for (size_t i = 0; i < levels->values.count; i++) {
        double size = fabs(levels->values.items[i]);
        *largest = fmax(*largest, size);
        *smallest = size > 0 ? fmin(*smallest, size) : *smallest;
    }
}

static bool weighs_the_actor(const Spec *spec, int param) {
    int preset = spec->preset_count - 1;
    while (spec_first_param(spec, preset) > param)
        preset--;
    return spec->presets[preset]->factor[FACTOR_ACTOR].uses;
}

int profile_grid(const Profile *profile, int index, double values[MOST_GRID_POINTS]) {
    const Spec *spec = &profile->given->spec;
    ParamInfo info = spec_param(spec, profile->param[index]);
    const WeightDesign *design = profile->design;
    double smallest = 1, largest = 1, low, high;
    if (!spec->preset_count || weighs_the_actor(spec, profile->param[index]))
        widen_to_levels(&design->actor, &smallest, &largest);
    if (info.search_low > 0) {
        low = info.search_low / largest;
        high = info.search_high / smallest;
    } else {
        if (design->schedule)
            widen_to_levels(&design->schedule->levels, &smallest, &largest);
        low = pow(10, -3 - ceil(log10(largest)));
        high = pow(10, 2 + ceil(log10(fmax(largest / smallest, 10))));
    }
    int decades = (int)fmin(ceil(log10(high / low) - 1e-9), MOST_GRID_POINTS - 1);
    for (int i = 0; i <= decades; i++)
        values[i] = i == decades ? high : pow(10, log10(low) + log10(high / low) * i / decades);
    return decades + 1;
}
