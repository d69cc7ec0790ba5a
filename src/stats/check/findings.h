/* The effects that a fit of factors may state.
 *
 * Each term is tested as a whole, under a fit that lets actions differ in size. It must pass both
 * tests of term_test.h, at 1% over all terms together. A column must also beat itself, shuffled
 * among actions close in time. Where dates are tied, the effect must survive reshuffling them. */
#pragma once

#include "stats/fit/factor_fit.h"

/* Fills each term's effect, p and bins; and with one pool its `lost`, by fitting again without it.
 * It does nothing for a scheme without factors. */
bool fit_findings(const Network *data, Fit *fit, Task *task, Error *err);
