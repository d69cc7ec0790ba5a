/* A box that finds a feature or an agent as its name is typed; the most used come first. */
#pragma once

#include "tui/state/explorer.h"

typedef struct {
    const char *title, *help; /* not copied; `help` may be NULL */
    LinkKind kind;            /* of feature or agent */
    DerivedKey among;         /* its run, side and actions; its team is ticked */
    void (*choose)(Explorer *explorer, Link link);
} NameRequest;

void name_picker_open(Explorer *explorer, const NameRequest *request);
