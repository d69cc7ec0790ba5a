/* The indicators as one parameter moves. */
#pragma once

#include "stats/fit/fit.h"
#include "stats/indicators.h"

enum { MAX_SWEEP_POINTS = 1000 };

typedef struct {
    char name[PARAM_NAME_SIZE]; /* of the parameter */
    double from, to;
    int points;        /* evenly spaced, ends included */
    IndicatorSet more; /* to measure besides those SHOWN_FOR_RUNS */
} SweepRange;

typedef struct {
    double value;
    Indicators expected, mean, sd;
} SweepPoint;

typedef struct {
    SweepRange range;
    int runs;
    SweepPoint point[MAX_SWEEP_POINTS];
} Sweep;

/* Reads "PARAM=FROM:TO:POINTS"; fails with ERROR_USAGE. */
bool sweep_parse(const char *text, SweepRange *range, Error *err);

/* `params`, `data` and `steps` are as for model_new(). With no runs it gives exact means only. */
bool sweep_run(const Params *params, const Network *data, int steps, const SweepRange *range,
               int runs, Sweep *out, Task *task, Error *err);
