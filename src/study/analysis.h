/* The analyses of stats/, through the results cached in the library. A cached result equals a
 * recomputed one in every bit. Safe from any thread. */
#pragma once

#include "stats/check/check.h"
#include "stats/compare.h"
#include "stats/predict.h"
#include "study/open_dataset.h"

typedef enum {
    CACHE_USE,       /* compute, and cache, what is not there yet */
    CACHE_RECOMPUTE, /* compute anew, and cache */
    CACHE_ONLY       /* never compute: takes a millisecond or two, and fails if nothing is cached */
} CachePolicy;

enum { DEFAULT_RUNS = 100 }; /* of a comparison, check or prediction */

/* The paper's shares of the actions to predict from. */
enum { DEFAULT_SHARE_COUNT = 3 };
extern const double default_shares[DEFAULT_SHARE_COUNT];

typedef struct {
    Params given; /* NaN for what is to be fitted */
    int runs;     /* for a fit, of its bootstrap */
    KStars kstars;
    bool bootstrap; /* whether a comparison refits its runs */
    CachePolicy cache;
    bool checked;    /* whether a comparison has traits and a held-out log-loss */
    bool fewer_runs; /* of a comparison or prediction; see ComparePlan */
} Analysis;

/* fit_network(), and fit_bootstrap() if there are runs. */
bool study_fit(const OpenDataset *source, const Analysis *analysis, Fit *out, Task *task,
               Error *err);

/* fit_for_exploring(); only `given` and `cache` count. */
bool study_explore(const OpenDataset *source, const Analysis *analysis, Fit *out, Task *task,
                   Error *err);

/* The fit, its columns, compare_fit() if there are runs, and then the held-out log-loss if it is
 * checked. */
bool study_compare(const OpenDataset *source, const Analysis *analysis, Comparison *out, Task *task,
                   Error *err);

/* columns_test() of the fit that `given` leads to. */
bool study_columns(const OpenDataset *source, const Analysis *analysis, ColumnTests *out,
                   Task *task, Error *err);

/* check_fit(), of `fit` if the caller has made it from `given` already, or else of its own. */
bool study_check(const OpenDataset *source, const Analysis *analysis, const Fit *fit, Check *out,
                 Task *task, Error *err);

/* predict_split(), with T* = `train` */
bool study_predict(const OpenDataset *source, const Analysis *analysis, int train, Prediction *out,
                   Task *task, Error *err);
