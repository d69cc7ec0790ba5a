/* One setting of the model and what follows from it. Runs and sources are shared by counting their
 * holders, on the main thread alone: a job holds what it reads from its start to its release. */
#pragma once

#include "model/theory/means.h"
#include "study/analysis.h"

/* The first hold takes the source over, and the last release frees it. Both take NULL. */
const OpenDataset *dataset_hold(const OpenDataset *source);
void dataset_release(const OpenDataset *source);

/* Work on up to this many edges takes a few milliseconds, and needs no thread. */
enum { QUICK_EDGES = 1500000 };

/* Nothing in a run changes once it is shown. A longer run of the same
 * settings repeats a shorter one's rows, so a long run is shown first as a short one. */
typedef struct Run Run;
struct Run {
    int holders;
    const OpenDataset *source; /* NULL for a run without data */
    Params given;              /* NaN for what was fitted */
    int steps;
    bool estimated; /* whether `fit` is filled */
    Fit fit;        /* only `params`, `status` and `unknown` */
    Model *model;
    Means means;
    Matrix matrix; /* the run with the model's seed */
    bool at_limit; /* a longer run failed */

    int last_action; /* that a flip may have */
    Params numbered; /* with `renumber`: the parameters whose run the flips are numbered in */
    bool renumber;
    Error dropped; /* why a flip was dropped, if one was */
    Run *owner;    /* differs only in its flips, and owns the weights and the means; or NULL */
};

/* Takes from `earlier`, which may be NULL, the estimates that still hold, and the weights and means
 * if only the flips differ. Flips that it had too stay with their features, whose numbers may
 * change. */
Run *run_new(const OpenDataset *source, const Params *given, int steps, Run *earlier);

Run *run_hold(Run *run); /* both take NULL */
void run_release(Run *run);

/* Holds `run`, which may be NULL, in the place of the one that was held there. */
void run_replace(Run **place, Run *run);

/* The dataset's matrix, or the run's own. */
const Matrix *run_matrix(const Run *run, bool real);

/* Fails, naming it, if a parameter of the weights is marked `fit`: for a run without data. */
bool check_nothing_to_fit(const Spec *spec, Error *err);

/* The two halves of the work, for a job: the fit, model and means; then the matrix. */
bool run_prepare(Run *run, CachePolicy cache, Task *task, Error *err);
bool run_simulate(Run *run, Task *task, Error *err);

/* run_simulate(), but after a flip it draws only what that can reach in `earlier`. */
bool run_replay(Run *run, const Run *earlier, Task *task, Error *err);

bool same_number(double a, double b); /* NaN is the same as NaN */
bool same_spec(const Spec *a, const Spec *b);
bool same_params(const Params *a, const Params *b);
bool same_but_for_flips(const Params *a, const Params *b);
