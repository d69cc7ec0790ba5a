/* All that a scheme reads of a cast. It does not depend on eta, so a search for eta makes one. */
#pragma once

#include "model/schedule.h"

typedef struct {
    const Cast *cast;
    int steps;
    Schedule *schedule; /* NULL without a source factor */
    Levels actor;       /* level t - 2 is action t's; none without an actor factor */
    bool drawn_actor;   /* W_t is drawn anew in each run, and has no levels */
} Roster;

/* `spec` must be one that spec_supported() accepts. */
Roster *roster_new(const Spec *spec, const Cast *cast, int steps, uint64_t seed, Task *task,
                   Error *err);
void roster_free(Roster *roster);
