/* Groups of actions, or periods, each held against one model of all of them. */
#pragma once

#include "model/sim/model.h"
#include "stats/surprises/periods.h"

enum { MOST_GROUPS = 12 };

typedef enum {
    MEASURE_NEW, /* new features, against the sum of lambda_t */
    MEASURE_OLD, /* old features, against the sum of P */
    MEASURE_OWN, /* old features that a member had used, against the sum of their P */
    MEASURE_COUNT
} Measure;

extern const char *const measure_keys[MEASURE_COUNT];

/* [measure][t] */
typedef struct {
    double *observed[MEASURE_COUNT], *expected[MEASURE_COUNT];
} ActionCounts;

/* For the model's data. O(T L). Free the result in either case. */
bool action_counts_find(const Model *model, ActionCounts *out, Task *task, Error *err);
void action_counts_free(ActionCounts *counts);

typedef struct {
    double observed, expected;
    double low, high; /* the 95% interval of their ratio, which takes each action as a cluster */
} GroupCount;

typedef struct {
    int actions;
    GroupCount of[MEASURE_COUNT];
} GroupRow;

typedef struct {
    char *column; /* NULL for periods */
    PeriodUnit unit;
    Groups groups;
    GroupRow *rows;          /* [group] */
    GroupRow all;            /* of every action, in a group or not */
    double p[MEASURE_COUNT]; /* of block_shuffle_p(); NaN for periods */
} GroupSurprises;

/* Forms the groups of a column or, if that is NULL, the periods. Free the result in either case. */
bool group_surprises_begin(const Network *data, const char *column, GroupSurprises *out,
                           Error *err);

/* Adds up each group's counts, and tests them. Fails only if cancelled. */
bool group_surprises_count(const Model *model, const ActionCounts *counts, GroupSurprises *out,
                           Task *task, Error *err);
void group_surprises_free(GroupSurprises *surprises);

/* Whether the groups differ in that measure, at 5% for the three together (Bonferroni). */
bool groups_differ(const GroupSurprises *surprises, Measure measure);
