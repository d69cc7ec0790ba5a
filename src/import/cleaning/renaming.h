/* Applies cleaning rules to a dataset. Each action remembers the names that they replaced, so that
 * the rules can be changed or taken back later. */
#pragma once

#include "model/data/network.h"

/* Adds the rules to the dataset's own, which they override, and applies all of them to its original
 * names. Names that meet in one action count once, with the sum of their weights. A cycle is
 * refused; `path` is the file of the rules' lines, or NULL. O(edges + rules). */
bool renaming_apply(Network *network, const Rules *rules, const char *path, Task *task, Error *err);

/* The same for the rules of a thesaurus file, or for no further ones if `path` is NULL. */
bool renaming_apply_file(Network *network, const char *path, Task *task, Error *err);

/* Gives the actions their original names back, and keeps the rules. */
bool renaming_restore(Network *network, Task *task, Error *err);
