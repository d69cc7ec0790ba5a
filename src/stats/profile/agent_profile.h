/* What agents did, and what others took up from them, in a run or in the data. Everything is
 * counted over all of `matrix`, which may have fewer actions than `teams`. */
#pragma once

#include "model/data/matrix.h"
#include "model/data/teams.h"

typedef struct {
    int agent, actions;
    int collaborators; /* the distinct other agents on its actions */
    int introduced;    /* the features born in its actions */
    long long adopted; /* their later uses, in actions without it */
} AgentSummary;

typedef ARRAY(AgentSummary) AgentSummaries;

/* One for each agent that has acted, in order of number. O(the sum of team size * row size). */
AgentSummaries agent_summaries(const Matrix *matrix, const Teams *teams);

typedef enum {
    BY_ADOPTED,
    BY_ACTIONS,
    BY_COLLABORATORS,
    BY_INTRODUCED,
    AGENT_ORDER_COUNT
} AgentOrder;

/* The largest first; ties go to the earlier agent. */
void agent_summaries_sort(AgentSummaries *summaries, AgentOrder order);

typedef struct {
    int agent, shared, first; /* the actions that the two share, and the first of them */
} Collaborator;

typedef struct {
    int feature, born, degree, adopted;
} Introduction;

typedef struct {
    AgentSummary summary;
    int steps;
    int agents, rank; /* those that have acted, and its place by `adopted`; ties share the best */
    Ints actions;     /* rising */
    ARRAY(Collaborator) collaborators; /* by falling `shared` */
    ARRAY(Introduction) introduced;    /* by falling `adopted` */
    double *adopted;                   /* [t], up to and with action t */
} AgentProfile;

/* An agent that has not acted has no actions. The cost is that of agent_summaries(). */
AgentProfile agent_profile(const Matrix *matrix, const Teams *teams, int agent);
void agent_profile_free(AgentProfile *profile);

/* [agent]: its actions among the first `steps`. The caller frees it. */
int *agent_action_totals(const Teams *teams, int steps);
