/* The table of m1 and m2, which comparisons and predictions share. */
#pragma once

#include "render/table.h"
#include "stats/ensemble.h"

typedef struct {
    const char *name;   /* of the scheme, or NULL for a split */
    int train;          /* T* of a split */
    const Match *match; /* NULL while there is none */
    const char *problem;
} MatchRow;

/* With `starred` the rows are splits, and the scores m1* and m2*. The caller adds a title. */
Table figure_match(const MatchRow *rows, int count, bool starred);

/* For a screen, puts plain words before its heads k* and m1. Files keep the bare symbols. */
void match_heads_in_words(Table *table);
