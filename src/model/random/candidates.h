/* Cells whose uniform u is under a bound on their P, listed ahead for a window of actions. */
#pragma once

#include "model/random/rng.h"

/* A listed u is within this share of the true one. */
#define CANDIDATE_ERROR 1e-5

typedef struct {
    int feature;
    float u;
} ListedCell;

typedef ARRAY(ListedCell) ListedCells;

/* The cells of actions from..to-1. A cell may be listed again, with the same u or a larger one. */
typedef struct {
    Rng rng;
    int from, to;
    ListedCells *rows; /* [t - from] */
} Window;

static inline void window_add(const Window *window, int t, int feature, float u) {
    ListedCells *row = &window->rows[t - window->from];
    ARRAY_PUSH(*row, (ListedCell){feature, u});
}
