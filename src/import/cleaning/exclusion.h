/* Which features --exclude names. */
#pragma once

#include "model/data/network.h"

/* Sets excluded[k] for each feature in `list`, which may be NULL, and returns their count. Commas
 * part the names, but for those within a feature's name. A name that no feature has exactly counts
 * in any case and without its #, and a * in it stands for any text. One that still matches nothing
 * adds a warning. O(features) for each such name. */
int exclusion_mark(Network *network, const char *list, bool *excluded);
