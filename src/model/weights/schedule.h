/* How source weights change through time. They do not depend on F or on the parameters, so this is
 * worked out once for every run and every fit.
 *
 * Actions that always share a weight, such as those of one team, form a unit. Units that share a
 * weight for now form a group. Under one counter, as in `pub`, a group is all that one agent leads,
 * so a prolific agent's next action is one change and not one for each earlier action. */
#pragma once

#include "base/task.h"
#include "model/weights/covariates.h"

typedef struct {
    int group, level; /* the group's weight becomes that of the level */
} LevelChange;

typedef struct {
    int unit, group; /* the unit joins the group */
    int latest;      /* the unit's last action before this one, or 0 */
} Move;

/* After each action t < steps come its settings, then its moves; action t's own unit then has a
 * group. Those of t run from ends[t-1] to ends[t]. */
typedef struct {
    int units, groups;
    bool changing;     /* a past action's weight can change */
    bool by_leader;    /* group g is agent g's; the last is for actions with no agent */
    int *unit;         /* [t] */
    int *previous;     /* [t]: the unit's action before t, or 0 */
    int *last_setting; /* [group]: the action after which it is last set */
    ARRAY(LevelChange) settings;
    ARRAY(Move) moves;
    size_t *setting_ends, *move_ends;
    Levels levels;
} Schedule;

Schedule *schedule_new(const Covariates *covariates, Task *task, Error *err);
void schedule_free(Schedule *schedule);

/* For the two ways of grouping. */
bool schedule_by_leader(Schedule *schedule, const Covariates *covariates, Task *task, Error *err);
bool schedule_by_class(Schedule *schedule, const Covariates *covariates, Task *task, Error *err);

/* Ends action t's changes: one move for each unit in `moved`, to its place in `group_of`. `latest`
 * is each unit's last action, and is brought up to t. */
void schedule_close_step(Schedule *schedule, int t, const Ints *moved, const int *group_of,
                         int *latest);

/* The source weights at one time. */
typedef struct {
    const Schedule *schedule;
    const double *level_value;
    int *group;    /* [unit] */
    double *value; /* [group] */
} Sources;

void sources_init(Sources *sources, const Schedule *schedule, const double *level_value);
void sources_free(Sources *sources);

/* Applies the changes after action t. Starting again from t = 1 needs no reset. */
void sources_advance(Sources *sources, int t);

static inline double sources_of_unit(const Sources *sources, int unit) {
    return sources->value[sources->group[unit]];
}

static inline double sources_of_action(const Sources *sources, int action) {
    return sources_of_unit(sources, sources->schedule->unit[action]);
}
