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

typedef struct {
    char *origin;
    Text sizes, import_options;
    Strings notes, warnings;
    Table facts, features, agents;
} Details;

/* Its result is a Details. `open` is the source if that is in memory, or NULL; `version` changes
 * when it is imported anew. */
const Derived *details_want(Explorer *explorer, const char *reference, const OpenDataset *open,
                            int version);

void details_draw(Explorer *explorer, const Derived *derived, Area area);

/* Takes at most a third off the top of the area. */
void draw_warnings(const Strings *warnings, Area *area);
