/* What a check finds wrong, and the scheme to try next. */
#pragma once

#include "stats/check/check.h"

/* A term whose low and high bins come back at different rates, against what the model expects. */
typedef struct {
    Term term;
    int split;                    /* the first of the high bins */
    double low_ratio, high_ratio; /* observed over expected, on each side */
    double deviance;              /* twice the log-likelihood that a factor for each side gains */
} Misfit;

typedef struct {
    double ratio;   /* observed over expected, in all */
    bool total_off; /* that is both large and beyond chance */
    int count;
    Misfit misfit[CELL_TERMS]; /* by falling deviance */
    TermSet withheld;          /* those that do not survive reshuffling the tied dates */
} Misfits;

/* Each term is split where that gains most. It is a misfit if the two ratios differ by a factor of
 * 1.3, and by more than chance allows among actions of such unequal sizes. */
Misfits misfits_find(const Check *check);

/* The reuses of the data. */
double check_reuses(const Check *check);

/* Whether there are too few actions or reuses for even a twofold fault to show. */
bool check_has_too_little_data(const Check *check);

/* Whether a term or a trait is off that other weights might match. */
bool check_finds_fault(const Check *check);

/* The trait in which the runs feed on their own draws and leave the data far behind: the top
 * degree, or mean O. NO_INDICATOR if they do not run away. */
Indicator check_runaway(const Check *check);

/* The scheme to try next, with its parameters marked `fit`. A preset that corrects the largest
 * misfit joins the scheme, or has its held parameter fitted. Failing that it is `mixture`, or
 * `learned` for a misfit of age, which only that has a term for. False if nothing is off, or no
 * scheme is left to try. */
bool check_suggestion(const Check *check, Spec *next);
