/* Each agent's counts through time. Both return, for each place in teams->member up to action
 * `steps`, that agent's count just after that action. The caller frees it. */
#pragma once

#include "model/data/teams.h"

int *agent_counts_actions(const Teams *teams, int steps);

/* Distinct agents on the agent's actions. Teams are sparse bit sets, so a team of n costs each
 * member min(n, agents / 64) steps. */
int *agent_counts_collaborators(const Teams *teams, int steps, bool with_self);
