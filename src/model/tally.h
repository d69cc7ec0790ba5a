/* Every feature's state as a matrix is read row by row, so that any q_t(k) takes constant time. The
 * direct sampler, the likelihood and the inspector all read their probabilities here. */
#pragma once

#include "model/habits.h"
#include "model/weights.h"

/* A feature had this sum, and this last use, from action `since` until the row just read. */
typedef struct {
    double sum;
    int since, last;
    int feature;
} Span;

typedef struct {
    const Weights *weights;
    const Matrix *matrix;
    Dice dice;
    int t;        /* the next action: rows before it have been read */
    double scale; /* scale[t], with any drawn W_t */

    /* [feature] */
    double *sum;   /* S_k(t) */
    double *drawn; /* W_k, or NULL */
    int *degree, *birth, *last;
    int *since; /* the first action that its sum holds for; a reader may move it on */

    Span *ended; /* the spans that the last row ended, one at most for a feature */
    int ended_count;

    Sources sources;
    Bag *bags; /* [group]: its features, while its weight may yet change */
    int *scratch;
    Habits habits;
    Appraiser appraiser;
} Tally;

/* Starts at t = 1. The matrix may still be growing, up to `features`. */
void tally_init(Tally *tally, const Weights *weights, const Matrix *matrix, int features,
                Dice dice);
void tally_free(Tally *tally);

/* Reads row t < steps, and moves on to t + 1. */
void tally_advance(Tally *tally);

/* From t = 1 straight to `t`, in O(e(t)). The tally cannot advance afterwards. */
void tally_jump(Tally *tally, int t);

static inline Identity tally_identity(const Tally *tally, int feature) {
    int birth = tally->birth[feature];
    return (Identity){birth, feature - tally->matrix->features[birth - 1]};
}

/* feature(t,k), less any drawn W_k. */
static inline double tally_appeal(Tally *tally, int k) {
    if (tally->weights->appeal.kind < APPEAL_TABLE)
        return 1;
    int t = tally->t;
    return appraiser_value(&tally->appraiser,
                           (Past){t, tally->degree[k], t - tally->birth[k], t - tally->last[k],
                                  tally->habits.own ? tally->habits.own[k] : 0});
}

/* q_t(k). Rounding can leave a sum that has fallen a hair below 0. */
static inline double tally_attachment(Tally *tally, int k) {
    double attachment = tally->scale * tally->sum[k] * tally_appeal(tally, k);
    return MAX(attachment, 0);
}
