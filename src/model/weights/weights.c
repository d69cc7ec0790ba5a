/* Evaluates a scheme's factors for its teams. */
#include "model/weights/weights.h"

#include "model/scheme/term_params.h"

#include <math.h>

/* values[i] becomes the factor at level i. */
static bool evaluate_levels(const Weights *weights, FactorKind kind, const Levels *levels,
                            double *values, Error *err) {
    if (!levels->action.count)
        return true;
    Factor *factor = factor_new(&weights->spec, kind, weights->design->teams, err);
    if (!factor)
        return false;
    bool unbounded = spec_is_urn(&weights->spec), ok = true;
    for (size_t i = 0; ok && i < levels->action.count; i++) {
        levels_load(levels, (int)i, factor->variable);
        values[i] = factor_value(factor);
        ok = unbounded || factor_check(factor, values[i], err);
        if (!ok)
            error_prefix(err, "action %d", levels->action.items[i]);
    }
    factor_free(factor);
    return ok;
}

static void fill_scale(Weights *weights) {
    const Schedule *schedule = weights->design->schedule;
    bool urn = spec_is_urn(&weights->spec);
    bool shared = schedule && schedule->units == 1, follow = schedule && (urn || shared);
    Sources sources = {0};
    if (follow)
        sources_init(&sources, schedule, weights->level_value);
    weights->normaliser[1] = urn ? weights->spec.c : 1;
    for (int t = 2; t <= weights->design->steps; t++) {
        double source = 1;
        if (follow) {
            sources_advance(&sources, t - 1);
            source = sources_of_action(&sources, t - 1);
        }
        weights->normaliser[t] = weights->normaliser[t - 1] + (urn ? source : 1);
        weights->scale[t] = weights->actor[t] * (shared ? source : 1) / weights->normaliser[t];
    }
    sources_free(&sources);
    weights->schedule = shared ? NULL : schedule;
}

Weights *weights_new(const Spec *spec, WeightDesign *design, const Matrix *observed, Error *err) {
    const Schedule *schedule = design->schedule;
    size_t slots = (size_t)design->steps + 2, levels = schedule ? schedule->levels.action.count : 0;
    Weights *weights = NEW(Weights, 1);
    *weights = (Weights){.spec = *spec,
                         .family = spec_family(spec),
                         .design = design,
                         .level_value = NEW(double, levels),
                         .actor = NEW(double, slots),
                         .normaliser = NEW(double, slots),
                         .scale = NEW(double, slots),
                         .edge = spec_has_edge_weights(spec)};
    if (weights->edge && observed && observed->weight) {
        weights->edge_pool = observed->weight;
        weights->edge_pool_size = observed->edges[observed->actions];
    }
    for (size_t t = 0; t < slots; t++)
        weights->actor[t] = 1;
    if ((schedule &&
         !evaluate_levels(weights, FACTOR_SOURCE, &schedule->levels, weights->level_value, err)) ||
        !evaluate_levels(weights, FACTOR_ACTOR, &design->actor, weights->actor + 2, err) ||
        !feature_factor_init(&weights->feature_factor, spec, design->steps, err)) {
        weights_free(weights);
        return NULL;
    }
    for (size_t i = 0; i < levels; i++)
        weights->largest_source = fmax(weights->largest_source, weights->level_value[i]);
    fill_scale(weights);
    if (spec_has_factors(spec))
        spec_factors(spec, weights->factors = NEW(Factors, 1));
    return weights;
}

void weights_free(Weights *weights) {
    if (!weights)
        return;
    feature_factor_free(&weights->feature_factor);
    free(weights->level_value);
    free(weights->actor);
    free(weights->normaliser);
    free(weights->scale);
    free(weights->factors);
    free(weights);
}

PickHistory *weights_open_history(const Weights *weights, const Matrix *matrix, int features) {
    PickHistory start = {&weights->design->picks, weights->factors, matrix, .t = 1};
    return weights->family->history->open(&start, features);
}

double weights_draw_gamma(const Weights *weights, Rng rng, int t) {
    return rng_gamma(rng, t, weights->factors->spread);
}

double weights_draw_inclination(const Weights *weights, Rng rng, int t) {
    if (!weights->design->drawn_actor)
        return 1;
    return quantile_inclination(spec_mean_inclination(&weights->spec),
                                rng_uniform(rng, DRAW_ACTOR, t, 0, 0));
}

double weights_draw_feature(const Weights *weights, Rng rng, Identity feature) {
    if (!weights->feature_factor.drawn)
        return 1;
    return quantile_distribution(weights->spec.dist,
                                 rng_uniform(rng, DRAW_FEATURE, feature.birth, feature.rank, 0));
}
