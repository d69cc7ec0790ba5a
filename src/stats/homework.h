/* Synthetic datasets whose scheme and parameters a student is to find. */
#pragma once

#include "stats/fit/fit.h"

enum { HOMEWORK_STEPS = 300 };

typedef struct {
    const Spec *offered; /* the schemes to choose among; parameters marked `fit` are hidden too */
    int offered_count;
    int steps;
    uint64_t seed;
} Homework;

/* One dataset, as what it is made from and what a correct fit finds. */
typedef struct {
    int scheme;    /* its place among those offered */
    Params truth;  /* with the seed of its run */
    Fit fit;       /* under the true scheme, which has the lowest AIC */
    int second;    /* the scheme with the next lowest, or -1 if only one is offered */
    double lead;   /* how much higher that AIC is */
    Interval beta; /* from the curve of its likelihood */
    int features;
} Exercise;

/* Fills `count` exercises, in which the schemes come about equally often and in a random order.
 * Each is drawn again until its own scheme comes first; it fails if that seldom happens. */
bool homework_draw(const Homework *homework, Exercise *exercises, int count, Task *task,
                   Error *err);

/* The exercise's dataset. Neither its names nor its origin tell how it was made. */
Network *exercise_dataset(const Homework *homework, const Exercise *exercise, Task *task,
                          Error *err);
