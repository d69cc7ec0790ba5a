/* Reading a file, and what came of it as text to compare. All of it lasts until the next read. */
#pragma once

#include "import/import.h"
#include "support/support.h"

/* `options` are names and values in turn, parted by |, as in "dates|dmy"; or "". The result has a
 * line "date|agents|features" for each action, with a feature's weight unless it is 1; or else it
 * is "error: " and the message. */
const char *read_paths(const char *const *paths, size_t count, const char *options);
const char *read_path(const char *path, const char *options);
const char *read_text(const char *content, const char *options);

const Network *last_network(void);
const char *last_notes(void); /* and then the warnings, each after "warning: " */
double last_number(const char *attribute, int t);

/* Makes a scratch folder, and returns its path. */
const char *scratch_folder(const char *name);

/* A group teardown. */
int forget_reads(void **state);

/* A file, in which ` stands for ", and its result as above. If it has follower counts, a line such
 * as "followers 12 7" follows. Of an error, the start of the cause is enough. */
typedef struct {
    const char *source, *expected, *content;
} Export;

/* Runs a test for each. */
int run_exports(const Export *exports, size_t count);
