/* One agent, and the list of all agents. */
#pragma once

#include "figures/profile/names.h"
#include "render/plot.h"
#include "stats/profile/agent_profile.h"
#include "stats/profile/agent_weight.h"

typedef struct {
    ProfileNames names;
    const AgentProfile *profile;
    const AgentWeight *weight;
    const Spec *spec;
} AgentFigure;

/* Each appends a sentence or two. */
void describe_agent_influence(Text *out, const AgentFigure *figure);
void describe_agent_weight(Text *out, const AgentFigure *figure);

/* Its numbers in one row, with those sentences. */
Table figure_agent(const AgentFigure *figure);

/* Others' uses of its features, through time. */
Plot figure_agent_adoption(const AgentFigure *figure);

/* Its factors of W through time, beside everyone's mean. */
Plot figure_agent_weight(const AgentFigure *figure);

Table figure_agent_features(const AgentFigure *figure, RowRange rows);
Table figure_agent_collaborators(const AgentFigure *figure, RowRange rows);
Table figure_agent_actions(const AgentFigure *figure, RowRange rows);

extern const char *const agent_order_names[AGENT_ORDER_COUNT];

Table figure_agents(const ProfileNames *names, const AgentSummaries *agents, RowRange rows);
