/* The box of parameters on the Run screen, and the tuning of each. */
#pragma once

#include "tui/state/explorer.h"

typedef enum {
    KNOB_WEIGHTS,
    KNOB_ETA,
    KNOB_ALPHA,
    KNOB_BETA,
    KNOB_DELTA,
    KNOB_SEED,
    KNOB_COUNT
} Knob;

/* The box, and below it what the selected knob means. */
void knobs_draw(const Session *session, List *list, Area area);

/* By `notches` of a size that suits the knob; they may be negative. */
void knob_turn(Explorer *explorer, Knob knob, int notches);

void knob_ask(Explorer *explorer, Knob knob);
