/* What the model expects of a feature born at one action: the law of its degree through time. */
#pragma once

#include "model/sim/model.h"

enum { DEGREE_BAND_POINTS = 120 };

typedef struct {
    int born, steps;
    int samples;                 /* the simulated features that it comes from; 0 if it is exact */
    int first_birth, last_birth; /* theirs: `born`, unless too few are born just then */
    int points;                  /* rising times from `born` to `steps` */
    double t[DEGREE_BAND_POINTS], mean[DEGREE_BAND_POINTS];
    double low[DEGREE_BAND_POINTS], high[DEGREE_BAND_POINTS]; /* the 5th and 95th percentile */
    Doubles chance;                                           /* [degree], at `steps` */
} DegreeBand;

/* Exact where P_t(k) depends only on t and the degree, as under `flat`, and that is quick;
 * otherwise degree_band_simulate(). 1 <= born <= steps <= model->steps. Free `band` in either case.
 */
bool degree_band(const Model *model, int born, int steps, DegreeBand *band, Task *task, Error *err);

/* Where features do not affect each other, from runs with no features but a thousand or more born
 * at `born`. Otherwise from whole runs, which takes much longer. */
bool degree_band_simulate(const Model *model, int born, int steps, DegreeBand *band, Task *task,
                          Error *err);

void degree_band_free(DegreeBand *band);

/* The chances of a final degree below and above this one. */
double degree_band_below(const DegreeBand *band, int degree);
double degree_band_above(const DegreeBand *band, int degree);

/* From 0 to 100: the share below, and half the share that ties. */
double degree_band_percentile(const DegreeBand *band, int degree);
