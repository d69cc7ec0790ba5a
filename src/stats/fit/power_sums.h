/* Sums of q_t, q_t^2, ... over a span of actions, where q_t = c_t or c_t g(t - origin), without
 * visiting each action.
 *
 * For c_t alone they are differences of suffix sums, which keep the precision as c_t falls. With g,
 * the span is cut into aligned blocks of 2^n actions. Over a block on which g is smooth it is
 * replaced by a polynomial through a few of its points, so the block adds a weighted sum of g^p at
 * those points; the weights depend on c alone. Where g is not smooth, the actions are visited. */
#pragma once

#include "base/memory.h"

enum { POWERS = 8 };

typedef struct {
    double power[POWERS]; /* power[p] is the (p + 1)th */
} Powers;

static inline Powers powers_of(double x) {
    double x2 = x * x, x4 = x2 * x2;
    return (Powers){{x, x2, x2 * x, x4, x4 * x, x4 * x2, x4 * x2 * x, x4 * x4}};
}

static inline void powers_add(Powers *restrict sum, const Powers *restrict term) {
#pragma GCC unroll 8
    for (int p = 0; p < POWERS; p++)
        sum->power[p] += term->power[p];
}

static inline void powers_add_product(Powers *restrict sum, const Powers *restrict a,
                                      const Powers *restrict b) {
#pragma GCC unroll 8
    for (int p = 0; p < POWERS; p++)
        sum->power[p] += a->power[p] * b->power[p];
}

typedef struct BlockLevel BlockLevel;

typedef struct {
    Powers *of_time; /* [t]: c_t^p; without g, their sums from t on */
    Powers *of_age;  /* [x]: g(x)^p; or NULL */
    BlockLevel *levels;
    int level_count;
} PowerSums;

/* `scale` is c_t for t = 2..actions, and `aging` is g for 1..actions-1, or NULL. O(T ln T). */
void power_sums_init(PowerSums *sums, const double *scale, const double *aging, int actions);
void power_sums_free(PowerSums *sums);

/* Over t = from..end-1, without g. O(1). */
static inline Powers power_sums_plain(const PowerSums *sums, int from, int end) {
    Powers span;
#pragma GCC unroll 8
    for (int p = 0; p < POWERS; p++)
        span.power[p] = sums->of_time[from].power[p] - sums->of_time[end].power[p];
    return span;
}

/* The same with g, to a relative error under 1e-9. O(ln (end - from)) for a smooth g. */
Powers power_sums_aging(const PowerSums *sums, int origin, int from, int end);
