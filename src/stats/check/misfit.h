/* What a calibration says is wrong, and the scheme to try next. */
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
} Misfits;

/* Each term is split where that gains most. It is a misfit if the two ratios differ by a factor of
 * 1.3, and by more than chance allows. */
Misfits misfits_find(const Calibration *calibration);

/* The scheme to try next, with its parameters marked `fit`. A preset that corrects the largest
 * misfit joins the scheme, or has its held parameter fitted; failing that it is `learned`. False if
 * nothing is off, or `learned` already fits all that is. */
bool check_suggestion(const Check *check, Spec *next);
