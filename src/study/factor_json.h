/* The estimates of factors as JSON, for the cache. */
#pragma once

#include "stats/fit/factor_fit.h"

#include <jansson.h>

/* For the cache: all that a fit of factors has besides its parameters. Decoding fails on what
 * encoding did not write. */
json_t *factor_estimates_encode(const Fit *fit);
bool factor_estimates_decode(const json_t *encoded, Fit *fit);
