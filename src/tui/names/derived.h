/* A result that a screen derives from a run in a job, and holds until it asks for another. */
#pragma once

#include "figures/profile/names.h"
#include "tui/state/explorer.h"

/* All that a result depends on. */
typedef struct {
    Run *run;
    bool real;
    int steps; /* the actions to read */
    int index; /* a feature, an agent or an action, as the result has it */
    Ints team;
} DerivedKey;

typedef struct {
    JobKind job; /* DERIVED_JOB() */
    size_t size; /* of the result, which starts zeroed */
    bool (*compute)(const DerivedKey *key, void *result, Task *task, Error *err);
    void (*release)(void *result); /* also after a failure */
} DerivedKind;

/* Zero is ready. */
typedef struct {
    DerivedKey wanted, key; /* as last asked for, and as last finished */
    void *result;           /* that of `key`, or NULL */
    Error problem;          /* then why */
} Derived;

bool derived_work(void *data, Task *task, Error *err);
void derived_finish(Explorer *explorer, void *data, const Error *err);
void derived_release_work(void *data);
#define DERIVED_JOB(label, silent)                                                                 \
    { label, derived_work, derived_finish, derived_release_work, silent }

/* Starts the job, unless that key was the last asked for; with `quick`, does it here and now. One
 * that was cancelled starts again when its screen is next opened. */
void derived_want(Explorer *explorer, Derived *derived, const DerivedKind *kind, DerivedKey key,
                  bool quick);

/* The result, if it is that of the key last asked for; otherwise NULL. */
void *derived_current(const Derived *derived);

/* Why that key has no result, or NULL if it has one or may yet. */
const Error *derived_problem(const Derived *derived);

/* derived_current(); or NULL, after drawing a notice that says why. */
void *derived_or_notice(const Derived *derived, Area area);

/* Stops the job, and leaves it zeroed. */
void derived_clear(Explorer *explorer, Derived *derived, const DerivedKind *kind);

/* Whether there is a dataset to turn to; if not, it says so. */
bool has_real_side(Explorer *explorer);

/* Whether the session's run is there, and drawn to its last action. */
bool whole_run_ready(const Session *session);

/* The same; if it is not, after drawing a notice. */
bool whole_run_or_notice(Explorer *explorer, Area area);

/* The key for all the actions that the session shows of one side of its run, which exists. */
DerivedKey derived_key(const Session *session, bool real, int index);

/* A view of the key's actions, and whether one pass over them needs no thread. */
Matrix derived_matrix(const DerivedKey *key);
bool derived_is_quick(const DerivedKey *key);

ProfileNames derived_names(const DerivedKey *key);
