#include "model/traits.h"

#include "model/careers.h"
#include "model/dice.h"

#include <math.h>

static const double LARGEST_VALUE = 1e18; /* its 8th power must stay finite in the likelihood */

/* Each action's largest value among its agents. Agents with NaN have the mean of the others, and so
 * has an action with no agent, unless `own` gives it a value. */
static double *team_largest(const Cast *cast, const double *of_agent, const double *own,
                            double mean) {
    double *largest = NEW(double, cast->actions + 1);
    for (int t = 1; t <= cast->actions; t++) {
        double value = own && !cast_team_size(cast, t) ? own[t] : NAN;
        for (int i = 0; i < cast_team_size(cast, t); i++) {
            double member = of_agent[cast_team(cast, t)[i]];
            value = fmax(value, isnan(member) ? mean : member);
        }
        largest[t] = isnan(value) ? mean : value;
    }
    return largest;
}

static double mean_of_known(const double *values, int count) {
    double sum = 0, known = 0;
    for (int i = 0; i < count; i++) {
        sum += isnan(values[i]) ? 0 : values[i];
        known += !isnan(values[i]);
    }
    return known > 0 ? sum / known : NAN;
}

/* An agent's value is the last recorded with it. Where no agent has one, actions keep their own. */
static double *last_seen(const Cast *cast, const Attribute *attribute, bool keep_own, Error *err) {
    for (int t = 1; t <= cast->actions; t++) {
        if (attribute->value[t] < 0 || attribute->value[t] > LARGEST_VALUE) {
            error_set(err, ERROR_FAILED, "action %d: %s is %g, and a weight needs it from 0 to %g",
                      t, attribute->name, attribute->value[t], LARGEST_VALUE);
            return NULL;
        }
    }
    double *of_agent = NEW(double, cast->agents);
    for (int agent = 0; agent < cast->agents; agent++)
        of_agent[agent] = NAN;
    for (int t = 1; t <= cast->actions; t++)
        for (int i = 0; !isnan(attribute->value[t]) && i < cast_team_size(cast, t); i++)
            of_agent[cast_team(cast, t)[i]] = attribute->value[t];
    double mean = mean_of_known(of_agent, cast->agents);
    if (isnan(mean)) {
        mean = mean_of_known(attribute->value + 1, cast->actions);
        keep_own = true;
    }
    double *largest = NULL;
    if (isnan(mean))
        error_set(err, ERROR_FAILED, "none of the first %d actions has a value for %s",
                  cast->actions, attribute->name);
    else
        largest = team_largest(cast, of_agent, keep_own ? attribute->value : NULL, mean);
    free(of_agent);
    return largest;
}

static double *drawn_per_agent(const Cast *cast, const Spec *spec, uint64_t seed) {
    double *of_agent = NEW(double, cast->agents);
    for (int agent = 0; agent < cast->agents; agent++) {
        double u = dice_uniform((Dice){.seed = seed}, DRAW_AGENT, agent, 0, 0);
        of_agent[agent] = spec->per_agent ? quantile_inclination(spec->eta, u)
                                          : quantile_distribution(spec->dist, u);
    }
    double *largest = team_largest(cast, of_agent, NULL, mean_of_known(of_agent, cast->agents));
    free(of_agent);
    return largest;
}

static double *fitness(const Cast *cast, const Spec *spec, uint64_t seed, bool share, Error *err) {
    double *value = *spec->column ? last_seen(cast, cast_attribute(cast, spec->column), false, err)
                                  : drawn_per_agent(cast, spec, seed);
    if (!value || !share || (cast->endless && !*spec->column))
        return value; /* among endless draws, the largest is 1 */
    double largest = 0;
    for (int t = 1; t <= cast->actions; t++)
        largest = fmax(largest, value[t]);
    for (int t = 1; largest > 0 && t <= cast->actions; t++)
        value[t] /= largest;
    return value;
}

static double *own_values(const Traits *traits, const Attribute *attribute, Error *err) {
    double *value = NEW(double, traits->steps + 1);
    for (int t = 1; t <= traits->steps; t++) {
        value[t] = attribute ? attribute->value[t] : cast_team_size(traits->cast, t);
        if (attribute && isnan(value[t])) {
            error_set(err, ERROR_FAILED, "action %d has no value for %s, which the formula needs",
                      t, attribute->name);
            free(value);
            return NULL;
        }
    }
    return value;
}

static double *fixed_values(const Traits *traits, const Factor *factor, Variable v,
                            const Spec *spec, uint64_t seed, Error *err) {
    const Cast *cast = traits->cast;
    if (v == VAR_FOLLOWERS)
        return last_seen(cast, cast_attribute(cast, FOLLOWERS), true, err);
    if (v == VAR_FITNESS || v == VAR_FITNESS_SHARE)
        return fitness(cast, spec, seed, v == VAR_FITNESS_SHARE, err);
    if (v == VAR_DRAW)
        return drawn_per_agent(cast, spec, seed);
    return own_values(traits, factor->attribute[v], err); /* none is VAR_TEAM_SIZE */
}

bool traits_init(Traits *traits, const Spec *spec, FactorKind kind, const Cast *cast, int steps,
                 uint64_t seed, Error *err) {
    *traits = (Traits){.cast = cast, .steps = steps};
    Factor *factor = factor_new(spec, kind, cast, err);
    bool ok = factor != NULL;
    if (ok)
        traits->uses = factor->uses & ~USES(VAR_ETA);
    for (Variable v = VAR_PUBS; ok && v < VAR_LIMIT; v++) {
        if (!(traits->uses & USES(v)))
            continue;
        if (v == VAR_PUBS)
            traits->after[v] = careers_actions(cast, steps);
        else if (USES(v) & USES_COUNTERS)
            traits->after[v] = careers_collaborators(cast, steps, v == VAR_COLLABORATORS);
        else
            ok = (traits->fixed[v] = fixed_values(traits, factor, v, spec, seed, err)) != NULL;
    }
    factor_free(factor);
    return ok;
}

void traits_free(Traits *traits) {
    for (Variable v = 0; v < VAR_LIMIT; v++) {
        free(traits->fixed[v]);
        free(traits->after[v]);
    }
}

void traits_load(const Traits *traits, int t, double *variable) {
    for (unsigned left = traits->uses; left; left &= left - 1) {
        int v = __builtin_ctz(left);
        if (traits->fixed[v])
            variable[v] = traits->fixed[v][t];
    }
}

int levels_add(Levels *levels, const double *variable, int action) {
    for (unsigned left = levels->uses; left; left &= left - 1)
        ARRAY_PUSH(levels->values, variable[__builtin_ctz(left)]);
    ARRAY_PUSH(levels->action, action);
    return (int)levels->action.count - 1;
}

void levels_load(const Levels *levels, int level, double *variable) {
    size_t next = (size_t)level * __builtin_popcount(levels->uses);
    for (unsigned left = levels->uses; left; left &= left - 1)
        variable[__builtin_ctz(left)] = levels->values.items[next++];
}

void levels_free(Levels *levels) {
    ARRAY_FREE(levels->values);
    ARRAY_FREE(levels->action);
}
