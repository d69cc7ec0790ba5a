/* The bins of every old feature's cell, as a matrix is read row by row.
 *
 * A cell's bins are its feature's stratum (degree, idle and age), which changes seldom, and its
 * relation to the team (own and circle), which most features lack. */
#pragma once

#include "model/factors/relations.h"

enum { STRATUM_COUNT = DEGREE_BINS * TIME_BINS * TIME_BINS };

static inline int stratum_of(int degree_bin, int idle_bin, int age_bin) {
    return (degree_bin * TIME_BINS + idle_bin) * TIME_BINS + age_bin;
}

/* The bin of a cell term. */
static inline int cell_term_bin(int stratum, int relation, Term term) {
    return term == TERM_DEGREE ? stratum / (TIME_BINS * TIME_BINS)
           : term == TERM_IDLE ? stratum / TIME_BINS % TIME_BINS
           : term == TERM_AGE  ? stratum % TIME_BINS
           : term == TERM_OWN  ? relation_own_bin(relation)
                               : relation == RELATION_CIRCLE;
}

typedef struct {
    const Matrix *matrix;
    TermSet terms;
    int t; /* the next action: rows before it have been read */

    /* [feature], for the L_{t-1} old ones */
    int *degree, *birth, *last;
    uint16_t *stratum;
    Relations relations;

    int64_t *uses; /* [stratum]: the sum of its features' degrees */
    int *occupied; /* the strata with uses, in no order */
    int occupied_count;
    int *place; /* [stratum]: in `occupied` */

    Ints *members; /* [stratum]: its features, in no order; NULL unless they are listed */
    int *slot;     /* [feature]: among its stratum's members */
} CellBins;

/* Starts at t = 1. The matrix may still be growing, up to `features`, and its rows may be in any
 * order. Every cell is in the first bin of a term that is not among `terms`; but `circle` needs
 * `own`, and brings it in. */
void cell_bins_init(CellBins *bins, const Matrix *matrix, const Teams *teams, int features,
                    TermSet terms);
void cell_bins_free(CellBins *bins);

/* Keeps `members` from now on, which must be t = 1. */
void cell_bins_list_members(CellBins *bins, int features);

/* Reads the rows up to action `t`, which the teams must reach, without turning to the teams
 * between. O(row log t) for each row's strata, and see relations_focus(). */
void cell_bins_jump(CellBins *bins, int t);

static inline int cell_bin(const CellBins *bins, int k, Term term) {
    return cell_term_bin(bins->stratum[k], bins->relations.of[k], term);
}
