/* The factors of `learned` as JSON. */
#pragma once

#include "stats/fit/learned_fit.h"

#include <jansson.h>

/* {"picks", "terms": {TERM: [{"from", "factor", "ci", "reuses"}]}, ...}; null under other weights.
 */
json_t *json_learned(const Fit *fit);
