/* Finding a feature or an agent by what the user typed. */
#pragma once

#include "base/names.h"

/* The name that equals `typed`, or the only one that does but for case; otherwise -1. */
int lookup_exact(const Names *names, const char *typed);

/* Appends up to `most` names, the nearest first: those that hold `typed` as a word, then as a part,
 * then those that it misspells, whole or in one word. Among equals the one with the higher `count`
 * comes first; `count` may be NULL. Every name holds "". O(the bytes of all names). */
void lookup_nearest(const Names *names, const int *count, const char *typed, int most, Ints *out);

/* lookup_exact(); or it fails, with the nearest names. `noun` is "feature" or "agent". */
bool lookup_name(const Names *names, const int *count, const char *noun, const char *typed,
                 int *found, Error *err);
