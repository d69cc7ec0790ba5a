/* `own`: for each feature, its most uses so far by one member of the acting team. */
#pragma once

#include "model/bag.h"
#include "model/cast.h"

typedef struct {
    const Cast *cast;
    Bag *bags;          /* [agent] */
    int *last_action;   /* [agent] */
    int *own, *scratch; /* [feature] */
    int *used;          /* the features with own > 0 */
    int used_count;
    int focus; /* the action that `own` is for */
} Habits;

void habits_init(Habits *habits, const Cast *cast, int features);
void habits_free(Habits *habits); /* also takes a zeroed one */

/* Records action t's features. With `focus`, also turns to the team of action t + 1. */
void habits_advance(Habits *habits, int t, const int *features, size_t count, bool focus);
