#include "model/weights/covariates.h"

#include "model/data/agent_counts.h"
#include "model/random/rng.h"

#include <math.h>

static const double LARGEST_VALUE = 1e18; /* its 8th power must stay finite in the likelihood */

/* The last action that the values of earlier actions may depend on. */
static int horizon_of(const Teams *teams) {
    return teams->horizon ? teams->horizon : teams->actions;
}

/* The largest value among action t's agents. Those with NaN have `mean`, and so has an action with
 * no agent, unless `own` is a number. */
static double team_largest(const Teams *teams, int t, const double *of_agent, double own,
                           double mean) {
    double value = teams_size(teams, t) ? NAN : own;
    for (int i = 0; i < teams_size(teams, t); i++) {
        double member = of_agent[teams_members(teams, t)[i]];
        value = fmax(value, isnan(member) ? mean : member);
    }
    return isnan(value) ? mean : value;
}

static void record_value(const Teams *teams, int t, double value, double *of_agent) {
    for (int i = 0; !isnan(value) && i < teams_size(teams, t); i++)
        of_agent[teams_members(teams, t)[i]] = value;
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
static double *last_seen(const Teams *teams, const Attribute *attribute, bool keep_own,
                         Error *err) {
    for (int t = 1; t <= teams->actions; t++) {
        if (attribute->value[t] < 0 || attribute->value[t] > LARGEST_VALUE) {
            error_set(err, ERROR_FAILED, "action %d: %s is %g, and a weight needs it from 0 to %g",
                      t, attribute->name, attribute->value[t], LARGEST_VALUE);
            return NULL;
        }
    }
    double *of_agent = NEW(double, teams->agents);
    for (int agent = 0; agent < teams->agents; agent++)
        of_agent[agent] = NAN;
    int horizon = horizon_of(teams);
    for (int t = 1; t <= horizon; t++)
        record_value(teams, t, attribute->value[t], of_agent);
    double mean = mean_of_known(of_agent, teams->agents);
    if (isnan(mean)) {
        mean = mean_of_known(attribute->value + 1, horizon);
        keep_own = true;
    }
    double *largest = isnan(mean) ? NULL : NEW(double, teams->actions + 1);
    if (!largest)
        error_set(err, ERROR_FAILED, "none of the first %d actions has a value for %s", horizon,
                  attribute->name);
    for (int t = 1; largest && t <= teams->actions; t++) {
        if (t > horizon)
            record_value(teams, t, attribute->value[t], of_agent);
        largest[t] = team_largest(teams, t, of_agent, keep_own ? attribute->value[t] : NAN, mean);
    }
    free(of_agent);
    return largest;
}

double *covariates_followers(const Teams *teams, Error *err) {
    return last_seen(teams, teams_attribute(teams, FOLLOWERS), true, err);
}

static double *drawn_per_agent(const Teams *teams, const Spec *spec, uint64_t seed) {
    double *of_agent = NEW(double, teams->agents);
    for (int agent = 0; agent < teams->agents; agent++) {
        double u = rng_uniform((Rng){.seed = seed}, DRAW_AGENT, agent, 0, 0);
        of_agent[agent] = spec->per_agent ? quantile_inclination(spec_mean_inclination(spec), u)
                                          : quantile_distribution(spec->dist, u);
    }
    double mean = mean_of_known(of_agent, teams->agents);
    double *largest = NEW(double, teams->actions + 1);
    for (int t = 1; t <= teams->actions; t++)
        largest[t] = team_largest(teams, t, of_agent, NAN, mean);
    free(of_agent);
    return largest;
}

static double *fitness(const Teams *teams, const Spec *spec, uint64_t seed, bool share,
                       Error *err) {
    double *value = *spec->column
                        ? last_seen(teams, teams_attribute(teams, spec->column), false, err)
                        : drawn_per_agent(teams, spec, seed);
    if (!value || !share || (teams->endless && !*spec->column))
        return value; /* among endless draws, the largest is 1 */
    double largest = 0;
    for (int t = 1; t <= horizon_of(teams); t++)
        largest = fmax(largest, value[t]);
    for (int t = 1; t <= teams->actions; t++) /* past the horizon, a new record counts as 1 */
        value[t] = value[t] > largest ? 1 : largest > 0 ? value[t] / largest : 0;
    return value;
}

static double *own_values(const Covariates *covariates, const Attribute *attribute, Error *err) {
    double *value = NEW(double, covariates->steps + 1);
    for (int t = 1; t <= covariates->steps; t++) {
        value[t] = attribute ? attribute->value[t] : teams_size(covariates->teams, t);
        if (attribute && isnan(value[t])) {
            error_set(err, ERROR_FAILED, "action %d has no value for %s, which the formula needs",
                      t, attribute->name);
            free(value);
            return NULL;
        }
    }
    return value;
}

static double *fixed_values(const Covariates *covariates, const Factor *factor, Variable v,
                            const Spec *spec, uint64_t seed, Error *err) {
    const Teams *teams = covariates->teams;
    if (v == VAR_FOLLOWERS)
        return covariates_followers(teams, err);
    if (v == VAR_FITNESS || v == VAR_FITNESS_SHARE)
        return fitness(teams, spec, seed, v == VAR_FITNESS_SHARE, err);
    if (v == VAR_DRAW)
        return drawn_per_agent(teams, spec, seed);
    return own_values(covariates, factor->attribute[v], err); /* none is VAR_TEAM_SIZE */
}

bool covariates_init(Covariates *covariates, const Spec *spec, FactorKind kind, const Teams *teams,
                     int steps, uint64_t seed, Error *err) {
    *covariates = (Covariates){.teams = teams, .steps = steps};
    Factor *factor = factor_new(spec, kind, teams, err);
    bool ok = factor != NULL;
    if (ok)
        covariates->uses = factor->uses & ~(spec->per_agent ? 0 : USES(VAR_DRAW));
    for (Variable v = VAR_PUBS; ok && v < VAR_LIMIT; v++) {
        if (!(covariates->uses & USES(v)))
            continue;
        if (v == VAR_PUBS)
            covariates->after[v] = agent_counts_actions(teams, steps);
        else if (USES(v) & USES_COUNTERS)
            covariates->after[v] = agent_counts_collaborators(teams, steps, v == VAR_COLLABORATORS);
        else
            ok = (covariates->fixed[v] = fixed_values(covariates, factor, v, spec, seed, err)) !=
                 NULL;
    }
    factor_free(factor);
    return ok;
}

void covariates_free(Covariates *covariates) {
    for (Variable v = 0; v < VAR_LIMIT; v++) {
        free(covariates->fixed[v]);
        free(covariates->after[v]);
    }
}

void covariates_load(const Covariates *covariates, int t, double *variable) {
    for (unsigned left = covariates->uses; left; left &= left - 1) {
        int v = __builtin_ctz(left);
        if (covariates->fixed[v])
            variable[v] = covariates->fixed[v][t];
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
