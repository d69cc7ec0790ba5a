/* Results as the JSON that the library keeps. Unlike the commands' JSON it loses nothing. One
 * routine per result serves both directions, so the two cannot drift apart. */
#pragma once

#include "stats/check/check.h"
#include "stats/compare.h"
#include "stats/predict.h"

typedef enum {
    RESULT_FIT,
    RESULT_COMPARISON,
    RESULT_PREDICTION,
    RESULT_CHECK,
    RESULT_COLUMNS
} ResultType;

/* `result` is a Fit, Comparison, Prediction, Check or ColumnTests. The caller frees the text, if
 * there is one.
 */
char *result_encode(ResultType type, const void *result);

/* `given` supplies the scheme and the seed. False if the text is not such a result. */
bool result_decode(ResultType type, const char *json, const Params *given, void *result);
