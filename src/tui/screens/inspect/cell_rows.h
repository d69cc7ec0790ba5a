/* The Inspect screen's list of features, each with its numbers and a bar for its P. */
#pragma once

#include "tui/screens/inspect/inspector.h"

/* Returns the lines used. */
int cell_rows_draw(Inspector *inspector, bool focused, Area area);
