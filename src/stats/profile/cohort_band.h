/* What the model expects of a feature born at one action: the law of its degree through time. */
#pragma once

#include "model/sim/model.h"

enum { COHORT_BAND_POINTS = 120 };

typedef struct {
    SchemeName scheme; /* that it assumes */
    int born, steps;
    int samples;                 /* the simulated features that it comes from; 0 if it is exact */
    int first_birth, last_birth; /* theirs: `born`, unless too few are born just then */
    int points;                  /* rising times from `born` to `steps` */
    double t[COHORT_BAND_POINTS], mean[COHORT_BAND_POINTS];
    double low[COHORT_BAND_POINTS], high[COHORT_BAND_POINTS]; /* the 5th and 95th percentile */
    Doubles chance;                                           /* [degree], at `steps` */
} CohortBand;

/* Exact where P_t(k) depends only on t and the degree, as under `flat`, and that is quick;
 * otherwise cohort_band_simulate(). 1 <= born <= steps <= model->steps. Free `band` in either case.
 */
bool cohort_band(const Model *model, int born, int steps, CohortBand *band, Task *task, Error *err);

/* Where features do not affect each other, from runs with no features but a thousand or more born
 * at `born`. Otherwise from whole runs, which takes much longer. */
bool cohort_band_simulate(const Model *model, int born, int steps, CohortBand *band, Task *task,
                          Error *err);

void cohort_band_free(CohortBand *band);

/* The chances of a final degree below and above this one. */
double cohort_band_below(const CohortBand *band, int degree);
double cohort_band_above(const CohortBand *band, int degree);

/* From 0 to 100: the share below, and half the share that ties. */
double cohort_band_percentile(const CohortBand *band, int degree);
