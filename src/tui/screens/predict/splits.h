/* The Predict screen's state: its splits of the data, and the jobs that fill them in. */
#pragma once

#include "tui/dialogs/analysis_options.h"
#include "tui/screens/predict/likeliest.h"
#include "tui/widgets/pane.h"

enum { OWN_SPLIT = DEFAULT_SHARE_COUNT, SPLIT_COUNT };

typedef struct {
    int train; /* 0 for a split that is not in use */
    bool looked_up, ready;
    Prediction result;
    Error problem;
} Split;

typedef struct {
    Split splits[SPLIT_COUNT]; /* the paper's, then the user's own if T* is none of those */
    int train;                 /* T* */
    Spec spec;
    AnalysisOptions options;
    int working; /* the T* of the job, while it runs */
    bool started, stopped;
    bool errors; /* the plots show the errors alone */
    Pane pane;
    Likeliest likeliest;
} PredictScreen;

/* For the Screen. */
void splits_update(Explorer *explorer);
void splits_release(Explorer *explorer, void *screen);

Split *split_at(PredictScreen *screen, int train); /* or NULL */

/* The largest T*, or 0 without data. */
int last_train(const Explorer *explorer);

/* The splits in use, or only those with a result, by falling T*. Returns how many. */
int sorted_splits(const PredictScreen *screen, bool ready, const Split **sorted);
