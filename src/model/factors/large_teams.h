/* The relations of features to very large teams. Reading each member's features would take too
 * long there, so each feature counts its uses by every agent in four planes of bits. */
#pragma once

#include "model/data/matrix.h"
#include "model/data/teams.h"

typedef struct LargeTeams LargeTeams;

/* NULL unless the teams are large enough to gain from it. */
LargeTeams *large_teams_new(const Teams *teams, int features);
void large_teams_free(LargeTeams *large); /* also takes NULL */

/* Records row t. O(row * agents / 64). */
void large_teams_add_row(LargeTeams *large, const Matrix *matrix, int t);

/* Writes the relation of each old feature to action t's team, and returns how many features are
 * old. O((features + t) * agents / 64). */
int large_teams_relate(LargeTeams *large, int t, bool circle, unsigned char *relation);
