/* Running text that wraps within an area, and whose names open their pages. */
#pragma once

#include "tui/state/explorer.h"

/* Start from {explorer, area, run, real}. An area of no height measures. */
typedef struct {
    Explorer *explorer;
    Area area;
    const Run *run;
    bool real;
    int x, y;
} Flow;

void flow_text(Flow *flow, Style style, const char *text);
void flow_printf(Flow *flow, Style style, const char *format, ...) PRINTF_LIKE(3, 4);

/* A feature's or agent's name, or "action 12". It is never parted. */
void flow_name(Flow *flow, Style style, LinkKind kind, int index);

/* "ann, bo, cy": `items`, or without them the numbers from `first` on. Those that the area has no
 * room for are counted: "ann and 7 more". */
void flow_names(Flow *flow, Style style, LinkKind kind, const int *items, int first, int count);

/* " by ann, bo", then for a real action its date and title. */
void flow_action(Flow *flow, int t);

/* Takes those that were drawn off the top of `area`. */
void flow_end(const Flow *flow, Area *area);
