/* rng_block() for many counters at once, with the widest vectors that the processor has. */
#pragma once

#include "base/vectors.h"
#include "model/random/rng.h"

enum { PHILOX_LANES = 16 };

/* Each array has room for `count` rounded up to a multiple of PHILOX_LANES. */
typedef struct {
    const uint32_t *a, *b, *c;
    uint32_t *word[4];
    size_t count;
} PhiloxBatch;

/* word[w][i] = rng_block(rng, purpose, a[i], b[i], c[i]).v[w], whatever `vectors`. */
void philox_batch(VectorSet vectors, Rng rng, Purpose purpose, const PhiloxBatch *batch);
