/* The factors of `learned` as JSON. */
#pragma once

#include "stats/fit/learned_fit.h"

#include <jansson.h>

/* {"picks", "terms": {TERM: [{"from", "factor", "ci", "reuses"}]}, ...}; null under other weights.
 */
/* For the cache: all that a fit of factors has besides its parameters. Decoding fails on what
 * encoding did not write. */
json_t *factor_estimates_encode(const Fit *fit);
bool factor_estimates_decode(const json_t *encoded, Fit *fit);

json_t *json_learned(const Fit *fit);
