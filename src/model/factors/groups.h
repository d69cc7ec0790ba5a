/* The actions of a dataset in a few groups, by one of its columns. */
#pragma once

#include "model/data/teams.h"

typedef struct {
    int count;
    int *of;        /* [t]: the group of action t, or -1 for an empty cell */
    Strings names;  /* [group] */
    bool ordered;   /* the groups are of numbers or periods, and rise */
    bool quartiles; /* the numbers were too many, and were cut at their quartiles */
    int pooled;     /* how many rare texts share the last group, "other" */
} Groups;

/* At most `most` groups, which is 4 or more. Texts come by falling frequency, then by name. Those
 * that find no room are pooled, and so are those with under 10 actions and under 1% of all.
 *
 * Only the actions up to the teams' horizon, if they have one, shape the groups. A later value that
 * fits none of them is in no group. An unknown column is a usage error that lists the known ones.
 */
bool groups_of_column(const Teams *teams, const char *column, int most, Groups *out, Error *err);

/* With every action in no group yet. */
Groups groups_new(int actions);

/* Takes over the name, and returns the group's number. */
int groups_add(Groups *groups, char *name);

void groups_free(Groups *groups); /* also takes a zeroed one */
