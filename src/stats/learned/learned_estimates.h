/* What a fit of `learned` gives besides its parameters' values. */
#pragma once

#include "model/learned/terms.h"

typedef struct {
    int bins;                /* up to the last seen in the data; 0 for a term that is left out */
    double reuses[MAX_BINS]; /* in each bin */
    double error[MAX_BINS];  /* the standard error of ln factor; 0 unless it was fitted */
    double lost;             /* the log-likelihood lost without the term; NaN until it is ranked */
} TermEstimates;

typedef struct {
    TermEstimates term[TERM_COUNT];
    double picks_error;
    double penalty; /* half the sum of squared differences between neighbouring log factors */
    double reuses;
} LearnedEstimates;
