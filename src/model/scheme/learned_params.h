/* The parameters of `learned`: `picks`, and then a factor for each bin of each term but the first,
 * named by where the bin starts: `degree.2`, ..., `own.1`, ... */
#pragma once

#include "model/learned/learned_weights.h"
#include "model/scheme/param_info.h"

enum { LEARNED_PICKS, LEARNED_PARAMS = 89 };

extern const ParamInfo learned_params[LEARNED_PARAMS];

/* The number, in the Spec, of the factor of a bin other than the first. */
int learned_param(Term term, int bin);

/* Whether a Spec's `value` and `fit` hold one of the term's factors away from 1. */
bool learned_has_factor(const double *value, const bool *fit, Term term);

/* Fails with ERROR_USAGE if they do so for a term that is not among `terms`. */
bool learned_check(const double *value, const bool *fit, TermSet terms, Error *err);
