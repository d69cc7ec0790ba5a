/* Seeded damage to a sample. */
#pragma once

#include "base/text.h"

#include <gsl/gsl_rng.h>

/* A copy of the sample with a few random changes. The caller frees it. */
Text mutate(const Text *sample, gsl_rng *random);

/* The number in that environment variable, if it is set. */
unsigned long fuzz_setting(const char *name, unsigned long otherwise);
