/* Who performs each action, and the numbers recorded with it. */
#pragma once

#include "base/memory.h"
#include "base/task.h"

#include <stdbool.h>
#include <stdint.h>

#define FOLLOWERS "followers" /* the attribute that the `followers` scheme reads */

typedef struct {
    char *name;
    double *value; /* value[t] for t = 1..T; NaN where there is none */
} Attribute;

/* The team of action t is member[ends[t-1]] up to member[ends[t]], as listed and without repeats.
 * Agents count from 0 in order of first appearance. A copy with fewer `actions` is a view. */
typedef struct {
    int actions, agents;
    size_t *ends; /* for t = 0..T */
    int *member;
    int attribute_count;
    Attribute *attributes;
    bool endless; /* a population: the first of an endless series of teams */
    int horizon;  /* if not 0, what is read of action t ignores the actions after both this and t */
} Teams;

static inline int teams_size(const Teams *teams, int t) {
    return (int)(teams->ends[t] - teams->ends[t - 1]);
}

static inline const int *teams_members(const Teams *teams, int t) {
    return teams->member + teams->ends[t - 1];
}

/* A view of the first actions and their agents. Do not free it. */
Teams teams_head(const Teams *teams, int actions);

/* NULL if there is none of that name. */
const Attribute *teams_attribute(const Teams *teams, const char *name);

/* The first `actions` of the seeded population, for runs without data: small teams of recurring
 * agents, a few of them prolific, with follower counts. A longer one starts with a shorter one. */
bool teams_populate(Teams *teams, int actions, uint64_t seed, Task *task, Error *err);

void teams_free(Teams *teams);
