#include "model/sim/arrivals.h"

int *arrivals_draw(const Params *params, int number, int steps) {
    Rng rng = {params->seed, number};
    int *features = NEW(int, (size_t)steps + 1);
    for (int t = 1; t <= steps; t++)
        features[t] = features[t - 1] + quantile_poisson(params_lambda(params, t),
                                                         rng_uniform(rng, DRAW_NEW_COUNT, t, 0, 0));
    return features;
}

Identity arrivals_identity(const int *features, int last, int feature) {
    int low = 1, high = last;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (features[middle] > feature)
            high = middle;
        else
            low = middle + 1;
    }
    return (Identity){low, feature - features[low - 1]};
}

static bool check_flip(const int *features, Flip flip, Error *err) {
    int t = flip.action, old = features[t - 1];
    if (flip.feature < old)
        return true;
    if (flip.feature < features[t])
        error_set(err, ERROR_USAGE, "it is born there, and only its later uses are drawn");
    else if (old)
        error_set(err, ERROR_USAGE, "in this run that action chooses among #1 to #%d", old);
    else
        error_set(err, ERROR_USAGE, "in this run no feature is born before that action");
    error_prefix(err, "#%d cannot be flipped at action %d", flip.feature + 1, t);
    return false;
}

bool arrivals_check_flips(const int *features, int last, const Flips *flips, Error *err) {
    for (int i = 0; i < flips->count && flips->items[i].action <= last; i++)
        if (!check_flip(features, flips->items[i], err))
            return false;
    return true;
}

static int last_action(const Flips *flips) {
    return flips->count ? flips->items[flips->count - 1].action : 0;
}

bool flips_check(const Params *params, int steps, Error *err) {
    const Flips *flips = &params->flips;
    int last = last_action(flips);
    if (last > steps)
        return FAIL_USAGE(err, "#%d cannot be flipped at action %d: the run ends at action %d",
                          flips->items[flips->count - 1].feature + 1, last, steps);
    int *features = arrivals_draw(params, 0, last);
    bool ok = arrivals_check_flips(features, last, flips, err);
    free(features);
    return ok;
}

static bool follow_flip(const int *before, const int *after, Flip *flip, Error *err) {
    if (!check_flip(before, *flip, err))
        return false;
    Identity identity = arrivals_identity(before, flip->action, flip->feature);
    int feature = arrivals_feature(after, identity), born = identity.birth;
    if (feature < 0) {
        int count = after[born] - after[born - 1];
        return FAIL_USAGE(err,
                          "the flip of #%d at action %d no longer exists: #%d was new "
                          "feature %d of action %d, which now brings %d",
                          flip->feature + 1, flip->action, flip->feature + 1, identity.rank + 1,
                          born, count);
    }
    flip->feature = feature;
    return true;
}

bool flips_follow(const Params *from, Params *to, Error *err) {
    Flips *flips = &to->flips;
    int *before = arrivals_draw(from, 0, last_action(flips));
    int *after = arrivals_draw(to, 0, last_action(flips));
    int kept = 0, count = flips->count;
    for (int i = 0; i < count; i++) { /* features keep their order, so the flips do */
        flips->items[kept] = flips->items[i];
        kept += follow_flip(before, after, &flips->items[kept], err);
    }
    flips->count = kept;
    free(before);
    free(after);
    return kept == count;
}
