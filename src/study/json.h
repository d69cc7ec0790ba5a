/* The JSON of the commands, as share/doc/commands.md gives it. Each returns a new reference. */
#pragma once

#include "model/sim/inspect.h"
#include "stats/compare.h"
#include "stats/predict.h"

#include <jansson.h>

json_t *json_finite(double value);   /* null unless it is finite */
json_t *json_text(const char *text); /* null for NULL; U+FFFD for bytes that are not UTF-8 */
json_t *json_spec(const Spec *spec);

json_t *json_data(const Network *data);
json_t *json_means(const Indicators *means);
json_t *json_runs(int runs, const Indicators *mean, const Indicators *sd);
json_t *json_traits(const Traits *traits);

/* Adds "real", which it takes over, "mean", "low" and "high" to the object, and returns that. */
json_t *json_with_band(json_t *object, json_t *real, double mean, double low, double high);

/* `asked` is the scheme as the user gave it. */
json_t *json_fit(const Spec *asked, const Fit *fit);
json_t *json_comparison(const Spec *asked, const Comparison *comparison);
json_t *json_prediction(const Prediction *prediction);

/* The same keys, null, and "error". */
json_t *json_failed_comparison(const Spec *asked, bool checked, const char *problem);
json_t *json_failed_prediction(int train, const char *problem);

/* `names` is NULL for a run, whose features are "#1", "#2", ... */
json_t *json_inspection(const Inspection *inspection, const Names *names);

/* {"picks", "terms": {TERM: [{"from", "factor", "ci", "reuses"}]}, ...}; null under other weights.
 */
json_t *json_learned(const Fit *fit);

/* {"spread", "pools": {POOL: {"share", "picks", "terms", ...}}, ...}; null under other weights. */
json_t *json_mixture(const Fit *fit);
