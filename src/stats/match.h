/* m1 and m2: how a run agrees with the real matrix, cell by cell and in L_t. */
#pragma once

#include "model/data/matrix.h"

enum { MAX_KSTARS = 16 };

/* The limits k* on the columns compared, besides "all". */
typedef struct {
    int count;
    int value[MAX_KSTARS];
} KStars;

typedef struct {
    int kstar;
    double m1, m1_zero, precision, recall;
} Agreement;

typedef struct {
    double m2;
    int count; /* the first is for all features, with kstar = L_T */
    Agreement agreement[MAX_KSTARS + 1];
} Match;

/* What one run adds to a Match, for one k*. */
typedef struct {
    double m1, m1_zero, m2;       /* means over its actions; NaN if none has a denominator */
    double real, simulated, both; /* ones, in m1's columns */
} RunMatch;

/* Fills kstars->count + 1 entries from the rows after `start`. O(edges) for each. */
void match_run(const Matrix *real, const Matrix *run, int start, const KStars *kstars,
               RunMatch *entries);

/* `entries` holds those of each run in turn. */
Match match_summarise(const Matrix *real, const KStars *kstars, const RunMatch *entries, int runs);
