#include "stats/fit/power_sums.h"

#include <math.h>
#include <stdbool.h>

enum { NODES = 10, FIRST_BITS = 5, SMALLEST_BLOCK = 1 << FIRST_BITS };

/* The blocks of one size. */
struct BlockLevel {
    int size;
    int node[NODES]; /* places in a block */
    int smooth_from; /* g is smooth on every block that starts this far from the origin, or more */
    Powers *weights; /* [block][node] */
};

/* Chebyshev's points, rounded. */
static void place_nodes(BlockLevel *level) {
    for (int i = 0; i < NODES; i++)
        level->node[i] = (int)lround((level->size - 1) * (1 - cos(M_PI * i / (NODES - 1))) / 2);
}

/* Lagrange's polynomials at a place in the block. */
static void basis_at(const BlockLevel *level, int place, double *basis) {
    for (int i = 0; i < NODES; i++) {
        double above = 1, below = 1;
        for (int j = 0; j < NODES; j++) {
            above *= j == i ? 1 : place - level->node[j];
            below *= j == i ? 1 : level->node[i] - level->node[j];
        }
        basis[i] = above / below;
    }
}

/* Whether g and its square are their polynomials, at every place of the block from x. */
static bool is_smooth(const BlockLevel *level, const double *basis, const Powers *of_age, int x) {
    double g[NODES], square[NODES];
    for (int i = 0; i < NODES; i++) {
        g[i] = of_age[x + level->node[i]].power[0];
        square[i] = of_age[x + level->node[i]].power[1];
    }
    for (int place = 0; place < level->size; place++, basis += NODES) {
        double first = 0, second = 0;
        for (int i = 0; i < NODES; i++) {
            first += basis[i] * g[i];
            second += basis[i] * square[i];
        }
        const double *exact = of_age[x + place].power;
        if (fabs(first - exact[0]) > 1e-9 * exact[0] || fabs(second - exact[1]) > 1e-8 * exact[1])
            return false;
    }
    return true;
}

/* Blocks overlap by half, so that no step in g can hide between two. */
static void find_smooth_part(BlockLevel *level, const Powers *of_age, int actions) {
    double *basis = NEW(double, (size_t)level->size *NODES);
    for (int place = 0; place < level->size; place++)
        basis_at(level, place, basis + (size_t)place * NODES);
    level->smooth_from = actions;
    for (int x = actions - level->size; x >= 1 && is_smooth(level, basis, of_age, x);
         x -= level->size / 2)
        level->smooth_from = x;
    free(basis);
}

/* Adds to each block's weights the value at one place in it; those are `stride` apart in `from`.
 * A block's polynomials are polynomials on its halves too, so the halves' weights stand in for c.
 */
static void add_weights(BlockLevel *level, int blocks, int place, const Powers *from,
                        size_t stride) {
    double basis[NODES];
    basis_at(level, place, basis);
    for (size_t block = 0; block < (size_t)blocks; block++)
        for (int i = 0; i < NODES; i++)
            for (int p = 0; p < POWERS; p++)
                level->weights[block * NODES + i].power[p] +=
                    basis[i] * from[block * stride].power[p];
}

static void add_levels(PowerSums *sums, int actions) {
    while (actions >> sums->level_count > 4 * SMALLEST_BLOCK)
        sums->level_count++;
    sums->levels = NEW(BlockLevel, sums->level_count);
    for (int n = 0; n < sums->level_count; n++) {
        BlockLevel *level = &sums->levels[n];
        level->size = SMALLEST_BLOCK << n;
        place_nodes(level);
        find_smooth_part(level, sums->of_age, actions);
        int blocks = (actions + 1) / level->size;
        level->weights = NEW(Powers, (size_t)blocks * NODES);
        for (int place = 0; !n && place < level->size; place++)
            add_weights(level, blocks, place, sums->of_time + place, level->size);
        for (int i = 0; n && i < 2 * NODES; i++)
            add_weights(level, blocks, i / NODES * level[-1].size + level[-1].node[i % NODES],
                        level[-1].weights + i, (size_t)2 * NODES);
    }
}

void power_sums_init(PowerSums *sums, const double *scale, const double *aging, int actions) {
    *sums = (PowerSums){.of_time = xcalloc_aligned(actions + 2, sizeof(Powers))};
    for (int t = actions; t >= 2; t--) {
        sums->of_time[t] = powers_of(scale[t]);
        if (!aging)
            powers_add(&sums->of_time[t], &sums->of_time[t + 1]);
    }
    if (!aging)
        return;
    sums->of_age = NEW(Powers, actions + 1);
    for (int x = 1; x < actions; x++)
        sums->of_age[x] = powers_of(aging[x]);
    add_levels(sums, actions);
}

void power_sums_free(PowerSums *sums) {
    for (int n = 0; n < sums->level_count; n++)
        free(sums->levels[n].weights);
    free(sums->levels);
    free(sums->of_time);
    free(sums->of_age);
}

Powers power_sums_aging(const PowerSums *sums, int origin, int from, int end) {
    Powers total = {0};
    for (int t = from; t < end;) {
        int n = MIN(__builtin_ctz(t), 31 - __builtin_clz(end - t)) - FIRST_BITS;
        n = MIN(n, sums->level_count - 1);
        while (n >= 0 && t - origin < sums->levels[n].smooth_from)
            n--;
        const Powers *age = sums->of_age + (t - origin);
        if (n < 0) {
            for (int stop = MIN((t | (SMALLEST_BLOCK - 1)) + 1, end); t < stop; t++)
                powers_add_product(&total, &sums->of_time[t], age++);
            continue;
        }
        const BlockLevel *level = &sums->levels[n];
        const Powers *weights = level->weights + (size_t)(t >> (n + FIRST_BITS)) * NODES;
        for (int i = 0; i < NODES; i++)
            powers_add_product(&total, &weights[i], &age[level->node[i]]);
        t += level->size;
    }
    return total;
}
