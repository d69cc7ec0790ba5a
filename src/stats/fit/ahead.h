/* How many features there will be after more actions. The weights play no part in that. */
#pragma once

#include "stats/fit/estimates.h"

enum { AHEAD_POINTS = 50, MOST_BACKTESTS = 4 };

/* All features, old and new, after action t; with a 95% band. */
typedef struct {
    double t, mean, low, high;
} AheadPoint;

typedef struct {
    int train; /* the actions that were fitted */
    int known; /* the features of those */
    double dispersion;
    int points;
    AheadPoint point[AHEAD_POINTS]; /* from `train` to the last action forecast */
} Ahead;

/* Fits the first `train` actions, and forecasts `actions` more; alpha and beta are held if `given`
 * has them.
 *
 * The new features are negative binomial. Their mean m is the sum of lambda_t, and their variance
 * is phi (m + m^2 v), where v is that of ln m under Poisson counts. The dispersion phi is that of
 * single actions, or that of stretches of them if bursts last; it is at least 1. O(T). */
bool ahead_forecast(const Matrix *matrix, const Params *given, int train, int actions, Ahead *out,
                    Error *err);

static inline AheadPoint ahead_end(const Ahead *ahead) {
    return ahead->point[ahead->points - 1];
}

/* A forecast past the end of the data, and the same forecast made at earlier actions. Those look as
 * far ahead, or to the end of the data. */
typedef struct {
    Ahead future;
    int backtest_count;
    Ahead backtest[MOST_BACKTESTS]; /* the latest first */
} Outlook;

bool ahead_outlook(const Matrix *matrix, const Params *given, int actions, Outlook *out,
                   Error *err);
