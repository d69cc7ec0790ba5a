/* The past actions whose features fill the pools `own` and `circle` of each action. They follow
 * from the teams alone, so every run shares them. */
#pragma once

#include "model/factors/terms.h"

/* A past action whose every use is `times` items of a pool. Or, with `times` 0, all the past
 * actions of one prolific agent, which would be too many to list again for each action. */
typedef struct {
    int number; /* of the action, or of the agent */
    int times;
    unsigned char pool, bin; /* the bin is that of `own_lag` */
} PastAction;

typedef ARRAY(PastAction) PastActions;

typedef struct {
    const Teams *teams;
    int steps;
    size_t *first; /* [agent]: its actions are action[first[agent]] up to first[agent + 1] */
    int *action;
    int *prolific; /* [agent]: its number among the prolific ones, from 1; or 0 */
    int prolific_count;

    int listed_steps; /* the actions whose lists are kept, as far as there was room */
    size_t *ends;
    PastActions listed;
} TeamPast;

/* O(the past actions of each action's members and partners). */
TeamPast *team_past_new(const Teams *teams, int steps);
void team_past_free(TeamPast *past); /* also takes NULL */

/* One thread's workspace; zero is a new one. */
typedef struct {
    const PastAction *items; /* the last answer: those of `own`, then those of `circle` */
    size_t count;

    PastActions found;
    int *place; /* [action][bin]: + 1, in `found` */
    int *agent_seen, *action_seen;
} PastReader;

/* Fills `items` for action t, which is later than the one read before. */
void past_read(PastReader *reader, const TeamPast *past, int t);
void past_reader_free(PastReader *reader);

/* How many actions the agent has before t. */
int past_action_count(const TeamPast *past, int agent, int t);
