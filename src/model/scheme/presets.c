/* The table of presets. */
#include "model/scheme/presets.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

/* Defines a factor as an expression in the variables `v` and the preset's parameter `eta`. */
#define FACTOR(name, expression)                                                                   \
    static double name(const double *v, const double *param) {                                     \
        const double eta = *param;                                                                 \
        (void)v, (void)eta;                                                                        \
        return expression;                                                                         \
    }

FACTOR(constant, eta)
FACTOR(fitness, v[VAR_FITNESS])
FACTOR(fitness_share, v[VAR_FITNESS_SHARE])
FACTOR(by_pubs, exp(-eta / (v[VAR_PUBS] + 1)))
FACTOR(by_collaborators, exp(-eta / (v[VAR_COLLABORATORS] + 1)))
FACTOR(by_coauthors, exp(-eta / (v[VAR_COAUTHORS] + 1)))
FACTOR(recency, pow(v[VAR_IDLE], -eta))
FACTOR(habit, (1 + v[VAR_OWN]) / (1 + v[VAR_OWN] + eta))
FACTOR(discount, 1 - eta / v[VAR_DEGREE])
FACTOR(drawn, v[VAR_DRAW])
FACTOR(follower_weight, exp(-(eta *v[VAR_FOLLOWERS])))

#define SOURCE(function, variable) .factor[FACTOR_SOURCE] = {function, USES(variable)}
#define FEATURE(function, variable) .factor[FACTOR_FEATURE] = {function, USES(variable)}
#define ACTOR(function, variable) .factor[FACTOR_ACTOR] = {function, USES(variable)}

#define ETA(...)                                                                                   \
    .param_count = 1, .params = &(const ParamInfo) {                                               \
        "eta", "The weights' own parameter: see the formula for W.", __VA_ARGS__                   \
    }

/* 0 or more. For `followers`, the range of a fit is in units of 1/G. */
#define UNBOUNDED_ETA(usual, from, to)                                                             \
    ETA(usual, .high = INFINITY, .search_low = (from), .search_high = (to))

const Preset presets[] = {
    {"flat", "1", "W = 1", "Every past use counts the same, so popularity alone decides.",
     .options = 0},
    {"const", "appendix", "W = eta",
     "Every past use is damped by the same amount, so all reuse is rarer.",
     ETA(0.5, .high = 1, .low_excluded = true, .step = 0.05, .search_low = 1e-4, .search_high = 1),
     .factor[FACTOR_ACTOR] = {constant, 0}},
    {"urn", "2", "W = G, the fitness of the past action's team; B_t = c + sum of all past W",
     "Each action adds G balls to a feature's urn: red if it shows it, black if not.",
     OPTION_C | OPTION_COLUMN | OPTION_DIST, SOURCE(fitness, VAR_FITNESS), .urn = true},
    {"static", "2", "W = G / max G, G = the fixed fitness of the past action's team",
     "Some agents pass their features on better than others, and always did.",
     OPTION_COLUMN | OPTION_DIST, SOURCE(fitness_share, VAR_FITNESS_SHARE)},
    {"pub", "3", "W = exp(-eta/M), M = 1 + most actions by one agent of the past action",
     "Features spread better from agents who have done more.", UNBOUNDED_ETA(1, 1e-3, 1e3),
     SOURCE(by_pubs, VAR_PUBS)},
    {"col", "3", "W = exp(-eta/M), M = 1 + most collaborators (self included) of a past agent",
     "Features spread better from agents who have worked with more people.",
     UNBOUNDED_ETA(1, 1e-3, 1e3), SOURCE(by_collaborators, VAR_COLLABORATORS)},
    {"coauthors", "3", "W = exp(-eta/M), M = 1 + most co-authors (self excluded) of a past agent",
     "Like col, but an agent is not counted among its own collaborators.",
     UNBOUNDED_ETA(1, 1e-3, 1e3), SOURCE(by_coauthors, VAR_COAUTHORS)},
    {"recency", "4", "W = idle^-eta, idle = actions since the feature was last used",
     "A feature fades while nobody uses it.", UNBOUNDED_ETA(0.1, 1e-4, 10),
     FEATURE(recency, VAR_IDLE)},
    {"habit", "4", "W = (1+n)/(1+n+eta), n = most uses of the feature by one acting agent",
     "Agents return to the features that they have used themselves.", UNBOUNDED_ETA(1, 1e-3, 1e3),
     FEATURE(habit, VAR_OWN)},
    {"feature", "4", "W = W_k, drawn once when the feature is born",
     "Some features are born more appealing, and can overtake older ones.", OPTION_DIST,
     FEATURE(drawn, VAR_DRAW)},
    {"followers", "5", "W = exp(-eta G), G = most followers in the acting team",
     "Agents with many followers reuse fewer old features.", UNBOUNDED_ETA(1, 1e-3, 50),
     ACTOR(follower_weight, VAR_FOLLOWERS)},
    {"inclination", "5", "W = W_t, drawn for each action (or agent) with mean eta",
     "Some actions are keen to reuse old features and others are not.", OPTION_PER,
     ETA(0.5, .high = 1, .low_excluded = true, .high_excluded = true, .step = 0.05),
     ACTOR(drawn, VAR_DRAW)},
    {"edge", "6", "W = W_jk, the feature's weight in the past action over that row's largest",
     "A feature spreads better from actions that gave it more weight.", .edge = true},
    {"discount", "4", "W = 1 - eta/d, d = the feature's uses so far",
     "Rare features come back less often than their few uses suggest.",
     ETA(0.5, .high = 1, .high_excluded = true, .step = 0.05, .search_low = 1e-4,
         .search_high = 0.9999),
     FEATURE(discount, VAR_DEGREE), .discount = true},
    {"learned", "4", "W = t P / d, P = 1 - exp(-mu_t w / Z_t), w = d times a factor for each term",
     "The data sets the weights: a factor for each range of degree, age and more.", OPTION_TERMS,
     .family = &learned_family},
    {"mixture", "5", "W = t P / d, P = 1 - exp(-g r), r = the expected picks from four pools",
     "Features come from everyone's past, the team's own, its partners', or chance.", OPTION_TERMS,
     .family = &mixture_family},
};

const int preset_count = COUNT(presets);

const Preset *preset_find(const char *name) {
    for (int i = 0; i < preset_count; i++)
        if (strcmp(presets[i].name, name) == 0)
            return &presets[i];
    return NULL;
}
