/* How each feature relates to the acting team: its bins of `own` and `circle`. */
#pragma once

#include "model/factors/large_teams.h"
#include "model/factors/team_usage.h"
#include "model/factors/terms.h"

typedef struct {
    unsigned char *of; /* [feature]: its relation */
    int *related;      /* the features that have one: first the team's own, then its circle's */
    int own_count, count;

    TeamUsage usage;
    bool circle;
    Ints *joint;                   /* [agent]: its actions with another who acts more than once */
    int *agent_seen, *action_seen; /* the last focus that read each */
    Ints partners;
    LargeTeams *large; /* if not NULL, it does the work */
} Relations;

/* Without `circle`, no feature has RELATION_CIRCLE, which saves most of the time. */
void relations_init(Relations *relations, const Teams *teams, int features, bool circle);
void relations_free(Relations *relations); /* also takes a zeroed one */

/* Before the first row: `related` is to follow the order of the members and of their uses, however
 * large the teams are. The single run of the sparse sampler depends on that order. */
void relations_keep_order(Relations *relations);

/* Records row t. O(the members' distinct features). */
void relations_add_row(Relations *relations, const Matrix *matrix, int t);

/* Turns to action t's team, once the rows before it are recorded. O(the distinct features of each
 * member and of each of their past partners). */
void relations_focus(Relations *relations, int t);
