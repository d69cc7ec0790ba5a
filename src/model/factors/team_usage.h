/* `own`: for each feature, its most uses so far by one member of the acting team. */
#pragma once

#include "model/data/teams.h"
#include "model/factors/multiset.h"

typedef struct {
    const Teams *teams;
    Multiset *multisets; /* [agent] */
    int *last_action;    /* [agent] */
    int *own, *scratch;  /* [feature] */
    int *used;           /* the features with own > 0 */
    int used_count;
    int focus;      /* the action that `own` is for */
    bool keeps_all; /* a reader sets it to keep the uses of an agent's last action too */
} TeamUsage;

void team_usage_init(TeamUsage *usage, const Teams *teams, int features);
void team_usage_free(TeamUsage *usage); /* also takes a zeroed one */

/* Records action t's features. With `focus`, also turns to the team of action t + 1. */
void team_usage_advance(TeamUsage *usage, int t, const int *features, size_t count, bool focus);

/* Turns to the team of action t, once the rows before it are recorded. `used` then follows the
 * order of the members, and of their first uses. */
void team_usage_focus(TeamUsage *usage, int t);
