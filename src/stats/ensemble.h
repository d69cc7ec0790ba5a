/* Many runs of one model: their indicators, their spread through time, and their match with data.
 */
#pragma once

#include "model/sim/runs.h"
#include "stats/degrees.h"
#include "stats/indicators.h"
#include "stats/match.h"

enum { BAND_POINTS = 200 };

/* The mean and the 5th and 95th percentile over runs. */
typedef struct {
    double mean[BAND_POINTS], low[BAND_POINTS], high[BAND_POINTS];
} Band;

typedef struct {
    int runs;
    Indicators mean, sd;  /* at the last step; sd is NaN for one run */
    Indicators low, high; /* their 2.5th and 97.5th percentile */
    int points;           /* rising times, close enough for both linear and log axes */
    double t[BAND_POINTS];
    Band features, edges;
} Ensemble;

typedef struct {
    int runs;
    bool by_cell; /* as in RunPlan */
    int start;    /* T*: real rows that every run keeps; needs data and the sparse sampler */
    KStars kstars;
    IndicatorSet more;     /* to measure besides those SHOWN_FOR_RUNS */
    DegreeSpread *degrees; /* if not NULL, receives the degree distribution at the last step */
    Matrix *first_run;     /* if not NULL, receives run 0, with rising rows */
} EnsemblePlan;

/* `match` may be NULL; otherwise the runs are compared with the model's data after `start`. */
bool ensemble_run(const Model *model, const EnsemblePlan *plan, Ensemble *ensemble, Match *match,
                  Task *task, Error *err);
