/* Which actions --where keeps. */
#pragma once

#include "model/data/network.h"

/* Sets kept[t] for t = 1..T. The conditions are COLUMN=VALUE or COLUMN!=VALUE, parted by
 * semicolons. A column is a text column or a numeric attribute. A VALUE that no action has exactly
 * counts in any case, and may list several between commas; an empty one means that there is none.
 * Conditions on different columns must all hold, and of several = on one column any. An unknown
 * column or value is an error that lists the known ones. */
bool where_mark(const Teams *teams, const char *conditions, bool *kept, Error *err);
