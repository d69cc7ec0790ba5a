/* The indicators as parameters move: at every combination of their evenly spaced values. */
#pragma once

#include "stats/fit/fit.h"
#include "stats/indicators.h"

enum { MAX_SWEPT = 4, MAX_SWEEP_POINTS = 1000, MAX_COMBINATIONS = 10000 };

#define SWEPT_STEPS "steps" /* varies like a parameter */

/* A sweep has two indicators more, which no single matrix has. */
enum {
    INDICATOR_LOGLIK = MAX_INDICATORS, /* of the data, new and old features together */
    INDICATOR_BETA_ERROR               /* the standard deviation of beta, fitted to each run */
};

const IndicatorInfo *sweep_indicator_info(Indicator indicator);
const char *sweep_indicator_option(Indicator indicator); /* what --indicator takes for it */
bool sweep_indicator_lookup(const char *name, Indicator *indicator, Error *err);

typedef struct {
    char name[PARAM_NAME_SIZE]; /* of the parameter */
    double from, to;
    int points; /* evenly spaced, ends included */
} SweepRange;

/* Reads "PARAM=FROM:TO:POINTS"; fails with ERROR_USAGE. */
bool sweep_parse(const char *text, SweepRange *range, Error *err);

/* Its value number `index`, from 0. Steps are rounded. */
double sweep_range_value(const SweepRange *range, int index);

typedef struct {
    bool done;
    double values[MAX_SWEPT]; /* [range] */
    Indicators expected, mean, sd;
    double loglik, beta_error; /* NaN unless they were asked for */
} SweepPoint;

/* Plain data, and too large for the stack. Start from zero. */
typedef struct {
    SweepRange ranges[MAX_SWEPT]; /* the last moves fastest */
    int range_count;
    int runs;          /* with none it gives exact means only */
    IndicatorSet more; /* to measure besides those SHOWN_FOR_RUNS */
    int count;         /* of points */
    SweepPoint point[MAX_COMBINATIONS];
} Sweep;

/* Adds a range. Fails with ERROR_USAGE if it is there already, or makes the points too many. */
bool sweep_add(Sweep *sweep, const SweepRange *range, Error *err);

/* Sets the parameters and the steps to those of a point, which need not be done. */
bool sweep_settings(const Sweep *sweep, int point, Params *params, int *steps, Error *err);

/* Works out `count` points from `first` on. `params`, `data` and `steps` are as for model_new(). */
bool sweep_fill(Sweep *sweep, int first, int count, const Params *params, const Network *data,
                int steps, Task *task, Error *err);

/* An indicator at a point: its exact mean where there is one, and that of the runs otherwise. NaN
 * until the point is done. */
double sweep_value(const Sweep *sweep, int point, Indicator indicator);
