/* rng_block() for many counters at once, with the widest vectors that the processor has. */
#pragma once

#include "model/random/rng.h"

typedef enum { VECTORS_NONE, VECTORS_AVX2, VECTORS_AVX512 } VectorSet;

/* The best of this processor; it also has those before it. */
VectorSet vectors_available(void);

/* Marks a function that may use such a set, and so runs only where that is available. */
#if defined(__x86_64__) && defined(__GNUC__)
#define X86_VECTORS
#define FOR_AVX2 __attribute__((target("avx2")))
#define FOR_AVX512 __attribute__((target("avx512f")))
#else
#define FOR_AVX2
#define FOR_AVX512
#endif

enum { PHILOX_LANES = 16 };

/* Each array has room for `count` rounded up to a multiple of PHILOX_LANES. */
typedef struct {
    const uint32_t *a, *b, *c;
    uint32_t *word[4];
    size_t count;
} PhiloxBatch;

/* word[w][i] = rng_block(rng, purpose, a[i], b[i], c[i]).v[w], whatever `vectors`. */
void philox_batch(VectorSet vectors, Rng rng, Purpose purpose, const PhiloxBatch *batch);
