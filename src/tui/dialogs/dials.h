/* A few settings in a strip, of which the arrows turn the selected one. */
#pragma once

#include "tui/state/explorer.h"

enum { MAX_DIALS = 7 };

typedef struct {
    const char *name; /* NULL for one that does not apply */
    const char *meaning;
    double value, low, high;
    double step; /* 0 for whole numbers that go 1, 2, 5, 10, ... */
    bool whole;
    const char *const *choices; /* if set, the value is an index into these */
    const char *option;         /* its name in a view, if that is not `name` */
    bool restored;              /* a view has set it */
} Dial;

typedef struct {
    Dial dial[MAX_DIALS];
    int selected;
    bool changed; /* until its owner clears it */
} Dials;

Dial dial_real(const char *name, const char *meaning, double value, double low, double high,
               double step);
Dial dial_whole(const char *name, const char *meaning, double value, double low, double high,
                double step);
Dial dial_choice(const char *name, int value, const char *const *choices, int count);

void dials_select(Dials *dials, int direction);
void dials_turn(Explorer *explorer, Dials *dials, int direction);
void dials_ask(Explorer *explorer, Dials *dials);

ViewOption dial_option(Dial *dial);

/* Along the rows, or with `column` one to a row; takes those rows off the top of the area. */
void dials_draw(const Dials *dials, bool column, Area *area);
