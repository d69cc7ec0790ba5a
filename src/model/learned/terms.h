/* The terms that `learned` has factors for and that `check` calibrates by, and their bins. A cell
 * is an action t and a feature k born before it; everything is counted before t. */
#pragma once

#include <stdbool.h>

typedef enum {
    TERM_DEGREE,
    TERM_IDLE,
    TERM_AGE,
    TERM_OWN,
    TERM_CIRCLE,
    TERM_TIME,
    TERM_PUBS,
    TERM_TEAM_SIZE,
    TERM_FOLLOWERS,
    TERM_COUNT
} Term;

enum {
    CELL_TERMS = TERM_TIME, /* the first terms are a cell's; the others an action's */
    ACTION_TERMS = TERM_COUNT - CELL_TERMS,
    DEGREE_BINS = 25,
    TIME_BINS = 13, /* also of `idle` and `age` */
    OWN_BINS = 5,
    MAX_BINS = DEGREE_BINS
};

/* A bit for each term. */
typedef unsigned TermSet;
#define TERM_BIT(term) (1U << (term))
#define ALL_TERMS (TERM_BIT(TERM_COUNT) - 1)

/* Bins start at `first`, `second`, and from there at `ratio` times the one before. The last has no
 * end. */
typedef struct {
    const char *name;
    const char *meaning; /* of its value, in a few words */
    int bins, first, second, ratio;
} TermInfo;

extern const TermInfo term_info[TERM_COUNT];

int term_find(const char *name); /* or -1 */

/* Where a bin starts, and the bin of a value. O(bins). */
double term_bin_start(Term term, int bin);
int term_bin(Term term, double value);

/* "1", "4-15" or, when `open` or at the term's last bin, "8+". */
typedef struct {
    char text[32];
} BinLabel;

BinLabel term_bin_label(Term term, int bin, bool open);
