/* All features, or all agents, as points on log-log axes. Points that would coincide are one. */
#pragma once

#include "figures/profile/names.h"
#include "render/plot.h"
#include "stats/profile/agent_profile.h"
#include "stats/profile/feature_profile.h"

Plot figure_birth_against_degree(const ProfileNames *names, const FeatureSummaries *features);

/* Leaves out the agents that nobody adopted anything from. */
Plot figure_actions_against_adopted(const ProfileNames *names, const AgentSummaries *agents);

/* A copy of one of those. The point (x, y) gets a mark of its own, with that label. */
Plot scatter_with_mark(const Plot *scatter, const char *label, double x, double y);
