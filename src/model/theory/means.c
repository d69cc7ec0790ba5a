/* The exact means of L_t and e(t), by recursion over the actions. */
#include "model/theory/means.h"

#include <gsl/gsl_integration.h>
#include <math.h>

enum { QUADRATURE_NODES = 32 }; /* the integrand is close to t^w, and very smooth */

/* sum_{j<t} source(t,j) r_j, kept up through the schedule's changes. */
typedef struct {
    Sources sources;
    double *of_unit, *of_group; /* their sums of r_j */
    double total;
} Mass;

static void mass_advance(Mass *mass, int t, double row) {
    Sources *sources = &mass->sources;
    const Schedule *schedule = sources->schedule;
    for (size_t i = schedule->setting_ends[t - 1]; i < schedule->setting_ends[t]; i++) {
        LevelChange setting = schedule->settings.items[i];
        double value = sources->level_value[setting.level];
        mass->total += (value - sources->value[setting.group]) * mass->of_group[setting.group];
        sources->value[setting.group] = value;
    }
    for (size_t i = schedule->move_ends[t - 1]; i < schedule->move_ends[t]; i++) {
        Move move = schedule->moves.items[i];
        double moved = mass->of_unit[move.unit];
        int from = sources->group[move.unit];
        mass->total += (sources->value[move.group] - sources->value[from]) * moved;
        mass->of_group[from] -= moved;
        mass->of_group[move.group] += moved;
        sources->group[move.unit] = move.group;
    }
    int unit = schedule->unit[t];
    mass->of_unit[unit] += row;
    mass->of_group[sources->group[unit]] += row;
    mass->total += sources_of_unit(sources, unit) * row;
}

/* eta, where q = scale (degree - eta) and nothing else varies with the feature; otherwise NaN. */
static double exact_discount(const Weights *weights) {
    const Spec *spec = &weights->spec;
    if (weights->schedule || weights->edge || weights->feature_factor.uses != USES(VAR_DEGREE))
        return NAN;
    for (int i = 0; i < spec->preset_count; i++)
        if (spec->presets[i]->discount)
            return spec->value[spec_first_param(spec, i)];
    return NAN;
}

/* Adds `share` of mu_e(t) for a constant feature factor. The mean of row t is
 *     lambda_t + (delta/2) L + (1 - delta) feature scale (e - discount L),
 * with L and e the means at t - 1, and e weighted by the sources where they differ. */
static void add_edges(const Params *params, const Weights *weights, Means *means, double feature,
                      double discount, double share) {
    const Schedule *schedule = weights->schedule;
    Mass mass = {0};
    if (schedule) {
        sources_init(&mass.sources, schedule, weights->level_value);
        mass.of_unit = NEW(double, schedule->units);
        mass.of_group = NEW(double, schedule->groups);
    }
    double delta = params->delta, edges = 0;
    for (int t = 1; t <= weights->design->steps; t++) {
        double before = means->features[t - 1];
        double row = means->features[t] - before + delta / 2 * before +
                     (1 - delta) * feature * weights->scale[t] *
                         (schedule ? mass.total : edges - discount * before);
        edges += row;
        means->edges[t] += share * edges;
        if (schedule && t < weights->design->steps)
            mass_advance(&mass, t, row);
    }
    sources_free(&mass.sources);
    free(mass.of_unit);
    free(mass.of_group);
}

/* The mean of what each run draws anew for its actions and edges. */
static double mean_of_draws(const Weights *weights) {
    double mean = weights->design->drawn_actor ? spec_mean_inclination(&weights->spec) : 1, sum = 0;
    for (size_t i = 0; i < weights->edge_pool_size; i++)
        sum += weights->edge_pool[i];
    if (weights->edge)
        mean *= weights->edge_pool_size ? sum / (double)weights->edge_pool_size : 0.5;
    return mean;
}

static void integrate_over_feature_weights(const Params *params, const Weights *weights,
                                           Means *means) {
    gsl_integration_glfixed_table *nodes = gsl_integration_glfixed_table_alloc(QUADRATURE_NODES);
    for (size_t i = 0; i < QUADRATURE_NODES; i++) {
        double w, share;
        gsl_integration_glfixed_point(0, 1, i, &w, &share, nodes);
        add_edges(params, weights, means, w * mean_of_draws(weights), 0,
                  share * distribution_density(params->spec.dist, w));
    }
    gsl_integration_glfixed_table_free(nodes);
}

/* An upper bound: an action shows no more old features than it has picks, or than there are. */
static void add_picks(const Params *params, const Weights *weights, Means *means) {
    for (int t = 1; t <= means->steps; t++) {
        double before = means->features[t - 1], picks = 0;
        EACH_BIT(pool, weights->factors->in_use.pools) {
            picks += pool_picks(weights->factors, &weights->design->picks, pool, t);
        }
        means->edges[t] = means->edges[t - 1] + means->features[t] - before +
                          params->delta / 2 * before + (1 - params->delta) * fmin(picks, before);
    }
}

static Means compute(const Params *params, const Weights *weights, bool with_edges) {
    size_t slots = (size_t)weights->design->steps + 1;
    Means means = {weights->design->steps, NEW(double, slots),
                   with_edges ? NEW(double, slots) : NULL};
    for (int t = 1; t <= weights->design->steps; t++)
        means.features[t] = means.features[t - 1] + params_lambda(params, t);
    const FeatureFactor *feature_factor = &weights->feature_factor;
    double discount = exact_discount(weights);
    if (with_edges && weights->factors)
        add_picks(params, weights, &means);
    else if (with_edges && feature_factor->drawn)
        integrate_over_feature_weights(params, weights, &means);
    else if (with_edges && !isnan(discount))
        add_edges(params, weights, &means, mean_of_draws(weights), discount, 1);
    else if (with_edges)
        add_edges(params, weights, &means, feature_factor->largest * mean_of_draws(weights), 0, 1);
    return means;
}

Means means_compute(const Params *params, const Weights *weights) {
    const FeatureFactor *feature_factor = &weights->feature_factor;
    if (weights->factors)
        return compute(params, weights, false);
    return compute(params, weights,
                   feature_factor->kind == FEATURE_FACTOR_DRAWN || !feature_factor->uses ||
                       !isnan(exact_discount(weights)));
}

Means means_at_most(const Params *params, const Weights *weights) {
    return compute(params, weights, true);
}

Indicators means_indicators(const Means *means, int t) {
    return indicators_from(t, means->features[t], means->edges ? means->edges[t] : NAN);
}

void means_free(Means *means) {
    free(means->features);
    free(means->edges);
    *means = (Means){0};
}
