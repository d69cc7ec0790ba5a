/* The lines typed by hand. They are kept in a file, so that they outlast the dataset that is open
 * and the program itself. */
#pragma once

#include "base/text.h"

typedef struct {
    Strings lines;
    bool synthetic; /* they started as made-up data */
} Draft;

#define DRAFT_FILE "by-hand.txt" /* in actfeat's data folder */

bool draft_read(const char *path, Draft *draft); /* false if there is none */
bool draft_write(const char *path, const Draft *draft, Error *err);

Draft draft_sample(void);
Draft draft_copy(const Draft *draft);
bool draft_equal(const Draft *a, const Draft *b);

/* `line` is taken over. */
void draft_insert(Draft *draft, int place, char *line);
void draft_replace(Draft *draft, int place, char *line);
void draft_remove(Draft *draft, int place);

/* All on one line, for --screen: a semicolon between lines, and a backslash before any other. */
void draft_join(const Draft *draft, Text *out);
Draft draft_split(const char *joined);
