/* Who performs each action, and the numbers and short texts recorded with it. */
#pragma once

#include "base/names.h"
#include "base/task.h"

#include <stdbool.h>
#include <stdint.h>

#define FOLLOWERS "followers" /* the attribute that the `followers` scheme reads */

typedef struct {
    char *name;
    double *value; /* value[t] for t = 1..T; NaN where there is none */
} Attribute;

/* A column of short texts, such as a conference or a country. */
typedef struct {
    char *name;
    Names values; /* the distinct ones, by first appearance; a view may not use the last ones */
    int *value;   /* value[t] for t = 1..T: its number in `values`, or -1 where there is none */
} TextColumn;

/* The team of action t is member[ends[t-1]] up to member[ends[t]], as listed and without repeats.
 * Agents count from 0 in order of first appearance. A copy with fewer `actions` is a view. */
typedef struct {
    int actions, agents;
    size_t *ends; /* for t = 0..T */
    int *member;
    int attribute_count;
    Attribute *attributes;
    int text_column_count;
    TextColumn *text_columns;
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

/* The text column of that name, in any case if none has it exactly. If there is none it returns
 * NULL, and fills `err`, unless that is NULL, with a usage error that lists the known ones. */
const TextColumn *teams_text_column(const Teams *teams, const char *name, Error *err);

/* NULL where action t has no value. */
static inline const char *text_column_at(const TextColumn *column, int t) {
    return column->value[t] < 0 ? NULL : names_get(&column->values, column->value[t]);
}

/* How many of the first actions have each value. The caller frees it. */
int *text_column_counts(const TextColumn *column, int actions);

/* Gives `to` its own copy of the text columns, with the same numbers for the values. Its action t
 * takes those of action order[t], or of t if `order` is NULL; actions past the end get none. */
void teams_copy_text_columns(Teams *to, const Teams *from, const int *order);

/* The first `actions` of the seeded population, for runs without data: small teams of recurring
 * agents, a few of them prolific, with follower counts. A longer one starts with a shorter one. */
bool teams_populate(Teams *teams, int actions, uint64_t seed, Task *task, Error *err);

void teams_free(Teams *teams);
