/* A case of the paper's appendix: simulated mean, exact mean and asymptotes together. */
#pragma once

#include "figures/growth.h"
#include "model/theory/theory.h"

/* `ensemble` is NULL while there is none. */
Plot figure_theory(const TheoryCase *theory, const Params *params, const Means *means,
                   const Ensemble *ensemble, bool log);

/* Each of those curves over the exact mean, which shows how fast an asymptote is reached. */
Plot figure_theory_ratios(const TheoryCase *theory, const Params *params, const Means *means,
                          const Ensemble *ensemble, bool log);

/* Their values at the last step, each over the exact mean. */
Table figure_theory_values(const TheoryCase *theory, const Params *params, const Means *means,
                           const Ensemble *ensemble);
