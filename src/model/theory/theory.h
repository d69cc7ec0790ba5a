/* The cases of the paper's appendix, and their asymptotes. */
#pragma once

#include "model/scheme/params.h"

typedef struct {
    const char *label;                               /* its formula, in ASCII */
    double (*value)(const Params *params, double t); /* NaN where it does not apply */
} Asymptote;

typedef struct {
    const char *name; /* one word, for options and lessons */
    const char *title;
    const char *note; /* what to see in it, and any correction to the paper */
    bool edges;       /* it is about mu_e(t), not L_t */
    double beta, delta;
    const char *weights;
    Asymptote asymptotes[2]; /* the second has a NULL label if there is only one */
} TheoryCase;

extern const TheoryCase theory_cases[];
extern const int theory_case_count;

/* The case's parameters, with alpha 30 and seed 1. Its asymptotes follow changes to alpha, beta and
 * eta. */
Params theory_params(const TheoryCase *theory);
