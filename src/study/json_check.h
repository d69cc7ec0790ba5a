/* The JSON of `check`, as a new reference. */
#pragma once

#include "stats/check/check.h"

#include <jansson.h>

/* `asked` is the scheme as the user gave it. */
json_t *json_check(const Spec *asked, const Check *check, const Strings *verdict);
