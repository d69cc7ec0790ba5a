/* Whether a term has an effect: one test of all its fitted factors against 1. */
#pragma once

#include "stats/factors/covariance.h"

/* The term's slots that were fitted. */
SlotList term_slots(const FactorCovariance *covariance, Pool pool, Term term);

/* Wald's test, from the curvature. A few unusual actions in a small bin can mislead it. */
double wald_p(const FactorCovariance *covariance, const FactorSearch *best, const SlotList *tested);

/* The score test with each action as a cluster, which a few actions cannot mislead, though many
 * similar ones can. It takes one pass, at the best values without the term, as the curvature gives
 * them; `at` receives that pass. */
bool cluster_score_p(const FactorCovariance *covariance, const FactorSearch *best,
                     const SlotList *tested, Derivatives *at, double *p, Task *task, Error *err);
