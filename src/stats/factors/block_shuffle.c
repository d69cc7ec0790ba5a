/* A permutation test of groups, within blocks of consecutive actions. */
#include "stats/factors/block_shuffle.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <string.h>

enum { BLOCK_ACTIONS = 20 };

static bool shares_date_with_next(const Network *data, int t) {
    const char *date = data->labels[t].date, *next = data->labels[t + 1].date;
    return date && next && !strcmp(date, next);
}

Ints shuffle_blocks(const Network *data) {
    int actions = data->matrix.actions;
    Ints ends = {0};
    for (int t = 1, start = 0; t <= actions - BLOCK_ACTIONS / 2; t++) {
        if (t - start >= BLOCK_ACTIONS && !shares_date_with_next(data, t)) {
            ARRAY_PUSH(ends, t);
            start = t;
        }
    }
    ARRAY_PUSH(ends, actions);
    return ends;
}

/* The actions that are in a group, block by block. */
typedef struct {
    Ints group, block_ends;
    Doubles residual;
    int group_count;
    double *actions, *total; /* [group] */
} Sample;

/* Adds actions first..last, and returns whether shuffling them can change anything. */
static bool add_block(Sample *sample, const Groups *groups, const double *observed,
                      const double *expected, int first, int last) {
    double all_observed = 0, all_expected = 0;
    for (int t = first; t <= last; t++) {
        all_observed += groups->of[t] < 0 ? 0 : observed[t];
        all_expected += groups->of[t] < 0 ? 0 : expected[t];
    }
    double ratio = all_expected > 0 ? all_observed / all_expected : 0;
    size_t start = sample->group.count;
    bool mixed = false;
    for (int t = first; t <= last; t++) {
        if (groups->of[t] < 0)
            continue;
        ARRAY_PUSH(sample->group, groups->of[t]);
        ARRAY_PUSH(sample->residual, observed[t] - ratio * expected[t]);
        sample->actions[groups->of[t]]++;
        mixed |= groups->of[t] != sample->group.items[start];
    }
    ARRAY_PUSH(sample->block_ends, (int)sample->group.count);
    return mixed && all_observed > 0;
}

static double statistic(const Sample *sample) {
    memset(sample->total, 0, sample->group_count * sizeof(double));
    for (size_t i = 0; i < sample->group.count; i++)
        sample->total[sample->group.items[i]] += sample->residual.items[i];
    double sum = 0;
    for (int group = 0; group < sample->group_count; group++)
        if (sample->actions[group] > 0)
            sum += sample->total[group] * sample->total[group] / sample->actions[group];
    return sum;
}

static void shuffle(Sample *sample, const gsl_rng *rng) {
    int *group = sample->group.items;
    for (size_t block = 0, start = 0; block < sample->block_ends.count; block++) {
        size_t end = sample->block_ends.items[block];
        for (size_t i = start + 1; i < end; i++) {
            size_t other = start + (size_t)(gsl_rng_uniform(rng) * (double)(i - start + 1));
            int moved = group[i];
            group[i] = group[other];
            group[other] = moved;
        }
        start = end;
    }
}

bool block_shuffle_p(const Network *data, const Groups *groups, const double *observed,
                     const double *expected, uint64_t seed, double *p, Task *task, Error *err) {
    Sample sample = {.group_count = groups->count,
                     .actions = NEW(double, groups->count),
                     .total = NEW(double, groups->count)};
    Ints ends = shuffle_blocks(data);
    bool testable = false;
    for (size_t block = 0; block < ends.count; block++)
        testable |= add_block(&sample, groups, observed, expected,
                              block ? ends.items[block - 1] + 1 : 1, ends.items[block]);
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    gsl_rng_set(rng, (uint32_t)(seed ^ seed >> 32));
    double real = statistic(&sample) * (1 - 1e-9) - 1e-12; /* a tie must not be lost to rounding */
    int as_large = 1;
    bool ok = true;
    for (int i = 0; ok && testable && i < SHUFFLES; i++) {
        shuffle(&sample, rng);
        as_large += statistic(&sample) >= real;
        ok = task_advance(task, 0, err);
    }
    gsl_rng_free(rng);
    ARRAY_FREE(ends);
    ARRAY_FREE(sample.group);
    ARRAY_FREE(sample.block_ends);
    ARRAY_FREE(sample.residual);
    free(sample.actions);
    free(sample.total);
    *p = testable ? as_large / (SHUFFLES + 1.0) : NAN;
    return ok;
}
