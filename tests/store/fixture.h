/* What the tests of the library share. */
#pragma once

#include "store/library.h"
#include "support/support.h"

/* A small synthetic dataset with one of everything: weights, attributes, gaps, notes, a skipped
 * record and names that SQL could mistake. */
Network *awkward_network(const char *name);

/* A synthetic dataset of that many actions, with ten features each. */
Network *long_network(const char *name, int actions);

/* Saves the network, replacing any of its name, and frees it. */
void save_taken(const char *path, Network *network);

/* Requires the library to hold exactly this network under its name, and frees it. */
void assert_holds(const char *path, Network *network);

/* Runs SQL on a connection of its own. Rows end in ';' and cells are parted by '|'. The text lasts
 * until the next call. */
const char *run_sql(const char *path, const char *sql);

uint64_t file_hash(const char *path);
