/* What the Data screen tells of one dataset. */
#pragma once

#include "render/table.h"
#include "tui/state/explorer.h"

/* "40 actions, 12 agents, 90 features" */
void describe_sizes(const Network *network, Text *out);

/* For a pager: the origin, every note, and the skipped records. */
void describe_reading(const Network *network, Text *out);

/* Where room is short the last notes come first, as they tell what was left out. */
void draw_notes(const Strings *notes, Area area);
int notes_height(const Strings *notes, Area area);

/* Zero is nothing asked for yet. */
typedef struct {
    char *reference; /* that was last asked for */
    bool is_open;    /* it is the session's dataset */
    bool ready;
    Error problem;
    char *origin;
    Text sizes, import_options;
    Strings notes, warnings;
    Table facts, features, agents;
} Details;

/* Loads in a background job, unless `reference` is there or on its way. `open` is its source if
 * that is in memory, or NULL. Call details_clear() before `details` goes. */
void details_want(Explorer *explorer, Details *details, const char *reference,
                  const OpenDataset *open);
void details_clear(Explorer *explorer, Details *details);

void details_draw(Explorer *explorer, const Details *details, Area area);

/* Takes at most a third off the top of the area. */
void draw_warnings(const Strings *warnings, Area *area);
