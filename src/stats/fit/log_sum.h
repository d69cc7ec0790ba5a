/* Sums of ln(base + slope x) over millions of x in [0, 1], for any base and slope, from a
 * histogram.
 *
 * A bin is 1/256 of a power of two wide, and holds the first moments of d = x - its centre. With
 * r = slope d / (base + slope centre), so that |r| <= 1/512, three terms of ln(1 + r) err by under
 * 4e-12. */
#pragma once

#include "base/memory.h"

#include <stdint.h>
#include <string.h>

enum {
    LOG_SUM_SHIFT = 52 - 8, /* a double's bits above this number its bin */
    LOG_SUM_OCTAVES = 60,
    LOG_SUM_FIRST = (1023 - LOG_SUM_OCTAVES) << 8,
    LOG_SUM_BINS = (LOG_SUM_OCTAVES << 8) + 1
};

typedef struct {
    double moment[4]; /* sum d^p */
} LogBin;

typedef struct {
    LogBin *bins;
    Ints used;
    double zeros;  /* how many x were 0 */
    Doubles apart; /* those too small for a bin */
} LogSum;

/* Empties a zeroed or used sum. */
void log_sum_reset(LogSum *sum);
void log_sum_free(LogSum *sum);

static inline double log_sum_centre(size_t bin) {
    uint64_t bits = ((uint64_t)bin + LOG_SUM_FIRST) << LOG_SUM_SHIFT | 1ULL << (LOG_SUM_SHIFT - 1);
    double centre;
    memcpy(&centre, &bits, sizeof centre);
    return centre;
}

void log_sum_add_apart(LogSum *sum, double x);

static inline void log_sum_add(LogSum *sum, double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    size_t index = (bits >> LOG_SUM_SHIFT) - LOG_SUM_FIRST;
    if (index >= LOG_SUM_BINS) {
        log_sum_add_apart(sum, x);
        return;
    }
    double *moment = sum->bins[index].moment, d = x - log_sum_centre(index);
    if (moment[0] == 0)
        sum->used.items[sum->used.count++] = (int)index;
    moment[0] += 1;
    moment[1] += d;
    moment[2] += d * d;
    moment[3] += d * d * d;
}

void log_sum_merge(LogSum *into, const LogSum *from);
double log_sum_count(const LogSum *sum);

/* sum ln(base + slope x), for base and slope of 0 or more. O(bins in use). */
double log_sum_value(const LogSum *sum, double base, double slope);

/* Its derivative, when base and slope change at these rates. */
double log_sum_derivative(const LogSum *sum, double base, double slope, double base_rate,
                          double slope_rate);
