/* Names as people type them: placeholders for no name, and one name in several spellings. */
#pragma once

#include "base/names.h"

/* Such as "N/A", "[deleted]", or the agent "Anonymous". A word such as "null" may be a keyword, so
 * it counts only if it stands `alone`: it is all that some action lists. */
bool is_placeholder(const char *name, bool agent, bool alone);

/* Sets `key` to the name without its case and a leading @. */
void spelling_key(const char *name, Text *key);

/* For each name, the number of one name that stands for all those with its key; or NULL if no two
 * share a key. The caller frees it. O(total length). */
int *spelling_groups(const Names *names);
