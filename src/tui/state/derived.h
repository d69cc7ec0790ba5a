/* The one cache of what screens work out in jobs. A screen asks for what it shows before every
 * drawing; the cache starts the work that is missing, and stops and drops what nobody asks for. */
#pragma once

#include "figures/profile/names.h"
#include "tui/state/session.h"

enum { KEY_NUMBERS = 8 };

/* All that a result depends on, and all that its job may read; the rest stays zero. The cache holds
 * the source and the runs, and copies the text and the team. */
typedef struct {
    const OpenDataset *source;
    Run *run, *other;
    bool real;
    int steps; /* the actions to read */
    int index; /* a feature, an agent or an action, as the kind has it */
    double numbers[KEY_NUMBERS];
    Analysis analysis; /* its `cache` is set for the job */
    const char *text;
    Ints team;
} DerivedKey;

typedef struct {
    JobKind job; /* DERIVED_JOB() */
    size_t size; /* of the result, which starts zeroed */
    bool (*compute)(const DerivedKey *key, void *result, Task *task, Error *err);
    void (*release)(void *result);           /* also after a failure; or NULL */
    bool (*is_quick)(const DerivedKey *key); /* then it is done at once, with no thread; or NULL */
    bool stored;  /* it may be in the library, so CACHE_ONLY is tried at once */
    bool patient; /* a job ends before the next begins, so that a held key shows results */
    int spare;    /* the results to keep besides the last, once nobody asks for them */
} DerivedKind;

bool derived_work(void *data, Task *task, Error *err);
void derived_finish(Explorer *explorer, void *data, const Error *err);
void derived_release_work(void *data);

/* `label` is shown with the progress. With "", the work is silent and Esc passes it by. */
#define DERIVED_JOB(label)                                                                         \
    { label, derived_work, derived_finish, derived_release_work, sizeof(label) == 1 }

/* It lasts as long as it is asked for before each drawing. */
typedef struct {
    DerivedKey key;
    void *result;  /* NULL until it is done */
    Error problem; /* why there will be none */
    bool running;
} Derived;

/* Never NULL. The keys of one kind are worked out one at a time, in the order of asking. */
const Derived *derived_want(Explorer *explorer, const DerivedKind *kind, const DerivedKey *key);

/* The result of that key if it is there, with no work; or NULL. */
void *derived_find(const Explorer *explorer, const DerivedKind *kind, const DerivedKey *key);

/* The same as derived_want(); but until that is done, this screen's last result of the kind, if
 * any. */
const Derived *derived_or_last(Explorer *explorer, const DerivedKind *kind, const DerivedKey *key);

/* Its result; or NULL, after drawing a notice that says why there is none. */
void *derived_or_notice(const Derived *derived, Area area);

/* Lets the work that Esc has stopped go on. */
void derived_resume(Explorer *explorer);

/* For the event loop: before and after all the asking of one drawing; and for a new source. */
void derived_begin(Explorer *explorer);
void derived_end(Explorer *explorer);
void derived_clear(Explorer *explorer);

/* The key for one side of the session's run, which exists, up to explorer_horizon(). */
DerivedKey derived_key(Explorer *explorer, bool real, int index);

/* A view of the key's actions, and whether one pass over them needs no thread. */
Matrix derived_matrix(const DerivedKey *key);
bool derived_is_quick(const DerivedKey *key);

ProfileNames derived_names(const DerivedKey *key);
