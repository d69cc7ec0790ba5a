/* Fitting on the first T* actions and predicting the rest. */
#pragma once

#include "stats/ensemble.h"
#include "stats/fit/fit.h"

typedef struct {
    int train;          /* T* */
    Fit fit;            /* of the first T* actions alone */
    Ensemble simulated; /* its bands start at T* */
    Match match;        /* m1* and m2* */
    double logloss;     /* one step ahead, in nats per held-out action */
    double precision_at_10;
} Prediction;

/* T* = round(share * T) */
int predict_train_size(const Network *data, double share);

/* Fails, saying why, if T* leaves too little to fit or nothing to predict. With no runs it only
 * fits and scores. */
bool predict_split(const Network *data, const Params *given, int train, int runs,
                   const KStars *kstars, Prediction *out, Task *task, Error *err);

/* Adds the runs to a split that has none. `kstars` may be NULL. */
bool predict_runs(const Network *data, int runs, const KStars *kstars, Prediction *split,
                  Task *task, Error *err);

/* The split's fitted model on all of `data`, in which action t's P reads nothing recorded after t.
 * It points to `view`, which this fills. */
Model *predict_model(const Network *data, const Prediction *split, Network *view, Task *task,
                     Error *err);

/* Fills the log-loss and the precision, over actions T* + 1..last. */
bool predict_score(const Model *model, int last, Prediction *out, Task *task, Error *err);
