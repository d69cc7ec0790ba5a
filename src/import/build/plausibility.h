/* Whether the features that were guessed look like features. */
#pragma once

#include "model/data/network.h"

/* Zero if there was no guess. */
typedef struct {
    char *source; /* where they were taken from: "the column city" */
    char *others; /* the names of unused columns that could take its place, or NULL */
    bool named;   /* the table says which they are, so only their separator was guessed */
} FeatureGuess;

/* Adds a warning for the first sign that the guess was wrong. O(edges). */
void feature_guess_check(const FeatureGuess *guess, Network *network);

void feature_guess_free(FeatureGuess *guess);
