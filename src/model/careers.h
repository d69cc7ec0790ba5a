/* Each agent's counts through time. Both return, for each place in cast->member up to action
 * `steps`, that agent's count just after that action. The caller frees it. */
#pragma once

#include "model/cast.h"

int *careers_actions(const Cast *cast, int steps);

/* Distinct agents on the agent's actions. Teams are sparse bit sets, so a team of n costs each
 * member min(n, agents / 64) steps. */
int *careers_collaborators(const Cast *cast, int steps, bool with_self);
