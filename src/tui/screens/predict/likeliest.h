/* The features that a split's fit expects of the first held-out action, and what came of them. */
#pragma once

#include "tui/state/explorer.h"

typedef struct {
    int feature;
    double p;
    bool shown; /* by that action */
    int later;  /* the held-out actions that show it */
} LikelyFeature;

typedef struct {
    int train;                     /* T* */
    ARRAY(LikelyFeature) features; /* by falling P; empty while they are not known */
} Likeliest;

/* `split` is of the session's dataset, or NULL while there is none. */
const Likeliest *likeliest_of(Explorer *explorer, const Prediction *split);

/* A table at the right of a wide area, or else a line below it; takes that off the area. */
void likeliest_draw(Explorer *explorer, const Likeliest *likeliest, Area *area);

bool likeliest_save(Explorer *explorer, const Likeliest *likeliest, Tables *out);
