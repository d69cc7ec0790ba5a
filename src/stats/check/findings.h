/* The effects that a fit of factors may state. */
#pragma once

#include "stats/fit/learned_fit.h"

/* Tests each term of the fit. It does nothing for a scheme without factors. */
static inline bool fit_findings(const Network *data, Fit *fit, Task *task, Error *err) {
    return !spec_has_factors(&fit->params.spec) || learned_rank_terms(data, fit, task, err);
}
