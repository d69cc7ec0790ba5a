/* What the model does on average at given parameters: its exact means, and an ensemble. */
#pragma once

#include "tui/state/derived.h"

typedef struct {
    Means means;
    Ensemble ensemble; /* it may have no runs */
} Averages;

/* For the key's source, steps, parameters and runs. With an index of AVERAGES_PREVIEW it first fits
 * what the weights leave free, and makes no runs where the mean of e(t) is exact. */
extern const DerivedKind averaging;
enum { AVERAGES_PREVIEW = -1 };

/* The mean of e(t): exact, or read off the ensemble, or NaN. It is a Curve of an Averages. */
double averages_edges(const void *context, int t);
