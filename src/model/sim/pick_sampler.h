/* The sparse sampler of schemes with factors: the same law as the direct one, from the picks
 * themselves. This part draws the new features and the coin flips, and writes the rows. */
#pragma once

#include "model/random/draw_stream.h"
#include "model/sim/model.h"

typedef struct {
    const Model *model;
    const Matrix *rows; /* so far */
    int features;       /* at the end */
    bool alone;         /* the seed's single run, and not one of an ensemble */
    DrawStream stream;

    int t;         /* the action being drawn */
    int *drawn_at; /* [feature]: the last action whose cell is settled */
    Ints row;
} PickRun;

/* A family's part. */
struct PickSampler {
    void *(*open)(PickRun *run);
    void (*close)(void *state);
    void (*go_to)(void *state, int t); /* reads the rows before t */
    void (*draw)(void *state);         /* settles the old features that are picked */
};

extern const PickSampler learned_sampler, mixture_sampler;

static inline double pick_run_uniform(PickRun *run) {
    return draw_stream_uniform(*draw_stream_take(&run->stream, 1).bits);
}

/* The first word on a cell holds. */
static inline void pick_run_settle(PickRun *run, int k, bool shown) {
    if (shown && run->drawn_at[k] != run->t)
        ARRAY_PUSH(run->row, k);
    run->drawn_at[k] = run->t;
}

/* The first place whose running total exceeds x, or else the last. */
static inline int search_totals(const double *totals, int count, double x) {
    int low = 0;
    while (count > 1) {
        int half = count / 2;
        low += totals[low + half - 1] <= x ? half : 0;
        count -= half;
    }
    return low;
}

/* Run `number` of the seed, into a new matrix, which the caller frees even on failure. Its first
 * `start` rows are those of the model's data. */
bool pick_sample(const Model *model, int start, int number, bool alone, Matrix *rows, Task *task,
                 Error *err);
