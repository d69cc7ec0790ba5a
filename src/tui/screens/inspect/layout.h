/* How the Inspect screen is laid out. */
#pragma once

#include "tui/screens/inspect/inspector.h"

enum { INSPECT_WIDE = 140 }; /* from here on, the selected feature has a column of its own */

typedef struct {
    Inspector inspector;
    bool in_sources; /* the arrows move among the past actions */
    bool history;    /* it is shown in their place */
    Ints trail;      /* the actions that Enter has left */
} InspectScreen;

void inspect_draw(Explorer *explorer, InspectScreen *screen, Area area);
