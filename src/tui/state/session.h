/* What is being explored: the source, the parameters, their run, and the time t. */
#pragma once

#include "tui/state/history.h"
#include "tui/state/jobs.h"

enum { MAX_PINS = 3, BAND_RUNS = 100 };

/* What to open, and how. The strings are copied. */
typedef struct {
    DatasetRequest request;    /* with no reference, a run without data; its library is ignored */
    const char *settings;      /* or the name of saved settings, which stand for all the rest */
    const OpenDataset *source; /* or a source that is open already, which is held */
    bool secret;               /* a lesson made that source, and it has no name to share */
    Params given;              /* start from params_unset() */
    bool weights_given;        /* otherwise an example opens with the scheme that made it */
    bool sampler_given;        /* otherwise a long run opens with the faster sampler */
    int steps, action;         /* or 0; see session_first_action() */
    const char *screen;        /* a view of view.h to show once it is open, or NULL */
} Opening;

typedef struct {
    const OpenDataset *source; /* NULL without data */
    int serial;                /* of the source: 0 until the first has opened, and new for each */
    Opening *opening;          /* under way, or NULL */
    Params given;              /* as last asked for; NaN for what is fitted */
    int steps;                 /* the last action; without data only where End goes */
    bool delta_chosen;         /* by the user, so a new scheme does not fit it anew */

    Run *run;      /* the last complete one, or NULL */
    Run *next;     /* its successor, with means but no matrix yet, or NULL */
    Run *previous; /* its predecessor, or NULL */
    Run *pins[MAX_PINS];
    bool pin_wanted; /* once the run has caught up with the settings */
    History history;

    /* What a what-if compares with: the settings before the last change, where a series of changes
     * to one parameter counts as one. See session_baseline(). */
    bool has_baseline;
    Params baseline_given;
    Run *baseline;
    Param last_tuned; /* if the last change was to that alone; or NO_PARAM */

    Error problem; /* why there is no run, if there is none and none is coming */

    int t;        /* 1 <= t <= run->steps */
    int wanted_t; /* greater than t while the run catches up */
    bool playing;
    int speed;   /* in actions per second */
    bool real;   /* Inspect shows the real action, not the run's */
    int feature; /* the one to select in Inspect or Matrix, or -1 */

    bool secret; /* as it was opened */
} Session;

/* Where t was last sent. */
int session_target(const Session *session);

/* Where t starts unless it is given: half way, so that every view has a past to show and a future
 * to step into; but not so far that a large dataset is slow to open. */
int session_first_action(const Session *session);

/* Whether t stands there, or at the first action. */
bool session_at_start(const Session *session);

/* Whether t is the last action of a dataset. */
bool session_at_end(const Session *session);

/* `next`, or else `run`. */
Run *session_newest(const Session *session);

/* The dataset, or NULL. */
const Network *session_data(const Session *session);

/* `given`, with the newest estimates for what it leaves out. */
Params session_params(const Session *session);

/* Whether the run has yet to be drawn to the last action. */
bool session_is_partial(const Session *session);

/* Drops the previous run, the pins and the baseline. */
void session_forget(Session *session);

void session_free(Session *session);
