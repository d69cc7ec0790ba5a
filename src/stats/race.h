/* Reruns of a history from one of its actions: which feature ends with the most uses. */
#pragma once

#include "model/sim/model.h"

typedef struct {
    int born, degree; /* its first action, and its uses when the reruns start */
    double wins;      /* the share of reruns that it ends first in; a tie is split */
    double mean_final;
} Runner;

typedef struct {
    int action, steps, runs; /* actions 1..action are kept, and the rest up to `steps` redrawn */
    int count;               /* the features born by `action` */
    Runner *features;
    double later; /* the wins of those born after it */
} Race;

/* `history` is the model's run with its seed, or its data's matrix, with rising rows and at least
 * `action` of them. The features of a run keep any weights that were drawn for them. */
bool race_run(const Model *model, const Matrix *history, int action, int runs, Race *out,
              Task *task, Error *err);
void race_free(Race *race); /* also takes a zeroed one */

/* The features by falling wins, then falling degree, then age. */
Ints race_ranking(const Race *race);

/* At most `most` features with the highest degrees after action t; on a tie, the older. */
Ints top_features(const Matrix *history, int t, int most);
