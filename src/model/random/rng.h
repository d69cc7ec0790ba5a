/* Counter-based random numbers (Philox): every draw is a pure function of the seed, the run, its
 * purpose and up to three coordinates. */
#pragma once

#include "base/memory.h"
#include "model/random/philox.h"

typedef struct {
    uint64_t seed;
    uint32_t run; /* below 2^24 */
} Rng;

/* These numbers fix what a seed means: never change one. */
typedef enum {
    DRAW_NEW_COUNT,   /* t */
    DRAW_CELL_COARSE, /* t / 16, birth, rank */
    DRAW_CELL_FINE,   /* t, birth, rank */
    DRAW_EDGE,        /* t, birth, rank */
    DRAW_FEATURE,     /* birth, rank */
    DRAW_ACTOR,       /* t, attempt, slot */
    DRAW_AGENT,       /* agent */
    DRAW_POPULATION,  /* t, slot, choice */
    DRAW_TREE = 128   /* node, birth, rank; and the 127 after it, for a node's later draws */
} Purpose;

/* A feature's name in every run of a seed, whatever the parameters. */
typedef struct {
    int birth, rank; /* its action, and its place among that action's new features */
} Identity;

enum { CELLS_PER_BLOCK = 16 };

static inline Philox32 rng_block(Rng rng, Purpose purpose, uint32_t a, uint32_t b, uint32_t c) {
    Philox32 counter = {{a, b, c, rng.run << 8 | purpose}};
    return philox32(counter, (uint32_t)rng.seed, (uint32_t)(rng.seed >> 32));
}

/* A cell's uniform is (coarse + fine) / 256. One block holds a feature's coarse bytes for 16
 * actions in a row, and that byte alone settles most cells. */
static inline unsigned rng_coarse_byte(const Philox32 *block, int t) {
    unsigned place = (unsigned)t % CELLS_PER_BLOCK;
    return block->v[place / 4] >> (8 * (place % 4)) & 0xff;
}

static inline Philox32 rng_coarse_block(Rng rng, int t, Identity feature) {
    return rng_block(rng, DRAW_CELL_COARSE, t / CELLS_PER_BLOCK, feature.birth, feature.rank);
}

/* 44 bits of two words, which leaves a double room for the coarse byte above them. */
static inline double rng_fraction(uint32_t high, uint32_t low) {
    return ((double)((int64_t)high << 12 | low >> 20) + 0.5) * 0x1p-44;
}

/* Each uniform lies strictly between 0 and 1. */
double rng_uniform(Rng rng, Purpose purpose, int a, int b, int c);
double rng_cell(Rng rng, int t, Identity feature);

typedef enum { DIST_UNIFORM, DIST_TRUNCEXP } Distribution;

/* Quantile functions, so that a larger parameter never gives a smaller draw. */
int quantile_poisson(double lambda, double u);
int quantile_poisson_from(double lambda, double none, double u); /* none = exp(-lambda) */
double quantile_distribution(Distribution dist, double u);
double quantile_inclination(double eta, double u); /* Beta(2 eta, 2 - 2 eta) */

/* Action t's draw from a gamma law with mean 1 and that standard deviation. A nearby `spread`
 * nearly always gives a nearby draw. */
double rng_gamma(Rng rng, int t, double spread);

double distribution_density(Distribution dist, double w);
