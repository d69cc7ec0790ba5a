/* Flips: draws that are set by hand, while every other keeps its uniform. */
#pragma once

#include "base/error.h"

enum { MAX_FLIPS = 32 };

typedef struct {
    int action;
    int feature; /* from 0, as numbered in the run; users see it from 1 */
    bool shown;
} Flip;

/* Plain data, in order of action and then of feature. */
typedef struct {
    int count;
    Flip items[MAX_FLIPS];
} Flips;

const Flip *flips_find(const Flips *flips, int action, int feature); /* or NULL */

/* Adds a flip, or replaces that of the same cell. Fails with ERROR_USAGE when there is no room. */
bool flips_set(Flips *flips, Flip flip, Error *err);
void flips_remove(Flips *flips, int action, int feature);
bool flips_equal(const Flips *a, const Flips *b);

/* Adds those of "120:#54=1,130:7=0". Fails with ERROR_USAGE. */
bool flips_parse(const char *text, Flips *flips, Error *err);

/* "120:#54=1,130:#7=0", or ""; the caller frees it. */
char *flips_format(const Flips *flips);
