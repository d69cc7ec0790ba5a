/* What a scheme's weights make of one agent, through time. */
#pragma once

#include "model/sim/model.h"

/* One factor of W: the agent's value, and the mean over all actions so far. */
typedef struct {
    Doubles t, own, all;
} WeightCurve;

/* A curve is empty if the scheme has no such factor. */
typedef struct {
    WeightCurve source; /* the mean of source(t,j) over its actions j < t, at up to 200 times */
    WeightCurve actor;  /* actor(t) at each of its actions but the very first of all */
    bool by_agent;      /* the scheme has one of the two, though the curves may still be empty */
    bool own_uses;      /* it reads the team's own uses of a feature */
} AgentWeight;

/* `actions` are the agent's, rising and at most `steps` <= model->steps. A drawn W_t is that of the
 * run with the model's seed. Under `learned`, actor(t) is the team's part of mu_t. O(200 T). */
AgentWeight agent_weight(const Model *model, const Ints *actions, int steps);
void agent_weight_free(AgentWeight *weight);
