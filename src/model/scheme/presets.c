/* The weight presets. */
#include "model/scheme/preset_terms.h"

#include <math.h>

static double constant(const double *v) {
    return v[VAR_ETA];
}

static double fitness(const double *v) {
    return v[VAR_FITNESS];
}

static double fitness_share(const double *v) {
    return v[VAR_FITNESS_SHARE];
}

/* A preset uses one counter, and the others stay 0. */
static double count_weight(const double *v) {
    return exp(-v[VAR_ETA] / (v[VAR_PUBS] + v[VAR_COLLABORATORS] + v[VAR_COAUTHORS] + 1));
}

static double recency(const double *v) {
    return pow(v[VAR_IDLE], -v[VAR_ETA]);
}

static double habit(const double *v) {
    return (1 + v[VAR_OWN]) / (1 + v[VAR_OWN] + v[VAR_ETA]);
}

static double drawn(const double *v) {
    return v[VAR_DRAW];
}

static double follower_weight(const double *v) {
    return exp(-v[VAR_ETA] * v[VAR_FOLLOWERS]);
}

#define TERMS(...) (&(const PresetTerms){__VA_ARGS__})
#define SOURCE(function, variable) .term[FACTOR_SOURCE] = {function, USES(variable)}
#define FEATURE(function, variable) .term[FACTOR_FEATURE] = {function, USES(variable)}
#define ACTOR(function, variable) .term[FACTOR_ACTOR] = {function, USES(variable)}
#define SEARCH(low, high) .eta_low = (low), .eta_high = (high)

const Preset presets[] = {
    {"flat", "1", "W = 1", "Every past use counts the same, so popularity alone decides.", 0, NAN,
     0, TERMS(.edge = false)},
    {"const", "appendix", "W = eta",
     "Every past use is damped by the same amount, so all reuse is rarer.", OPTION_ETA, 0.5, 1,
     TERMS(ACTOR(constant, VAR_ETA), SEARCH(1e-4, 1))},
    {"urn", "2", "W = G, the fitness of the past action's team; B_t = c + sum of all past W",
     "Each action adds G balls to a feature's urn: red if it shows it, black if not.",
     OPTION_C | OPTION_COLUMN | OPTION_DIST, NAN, 0,
     TERMS(SOURCE(fitness, VAR_FITNESS), .urn = true)},
    {"static", "2", "W = G / max G, G = the fixed fitness of the past action's team",
     "Some agents pass their features on better than others, and always did.",
     OPTION_COLUMN | OPTION_DIST, NAN, 0, TERMS(SOURCE(fitness_share, VAR_FITNESS_SHARE))},
    {"pub", "3", "W = exp(-eta/M), M = 1 + most actions by one agent of the past action",
     "Features spread better from agents who have done more.", OPTION_ETA, 1, 0,
     TERMS(SOURCE(count_weight, VAR_PUBS), SEARCH(1e-3, 1e3))},
    {"col", "3", "W = exp(-eta/M), M = 1 + most collaborators (self included) of a past agent",
     "Features spread better from agents who have worked with more people.", OPTION_ETA, 1, 0,
     TERMS(SOURCE(count_weight, VAR_COLLABORATORS), SEARCH(1e-3, 1e3))},
    {"coauthors", "3", "W = exp(-eta/M), M = 1 + most co-authors (self excluded) of a past agent",
     "Like col, but an agent is not counted among its own collaborators.", OPTION_ETA, 1, 0,
     TERMS(SOURCE(count_weight, VAR_COAUTHORS), SEARCH(1e-3, 1e3))},
    {"recency", "4", "W = idle^-eta, idle = actions since the feature was last used",
     "A feature fades while nobody uses it.", OPTION_ETA, 0.1, 0,
     TERMS(FEATURE(recency, VAR_IDLE), SEARCH(1e-4, 10))},
    {"habit", "4", "W = (1+n)/(1+n+eta), n = most uses of the feature by one acting agent",
     "Agents return to the features that they have used themselves.", OPTION_ETA, 1, 0,
     TERMS(FEATURE(habit, VAR_OWN), SEARCH(1e-3, 1e3))},
    {"feature", "4", "W = W_k, drawn once when the feature is born",
     "Some features are born more appealing, and can overtake older ones.", OPTION_DIST, NAN, 0,
     TERMS(FEATURE(drawn, VAR_DRAW))},
    {"followers", "5", "W = exp(-eta G), G = most followers in the acting team",
     "Agents with many followers reuse fewer old features.", OPTION_ETA, 1, 0,
     TERMS(ACTOR(follower_weight, VAR_FOLLOWERS), SEARCH(1e-3, 50))},
    {"inclination", "5", "W = W_t, drawn for each action (or agent) with mean eta",
     "Some actions are keen to reuse old features and others are not.", OPTION_ETA | OPTION_PER,
     0.5, 1, TERMS(ACTOR(drawn, VAR_DRAW), .eta_is_mean = true)},
    {"edge", "6", "W = W_jk, the feature's weight in the past action over that row's largest",
     "A feature spreads better from actions that gave it more weight.", 0, NAN, 0,
     TERMS(.edge = true)},
};

const int preset_count = COUNT(presets);
