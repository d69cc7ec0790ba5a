/* Many blocks of the generator at once, on vectors. */
#include "model/random/philox_batch.h"

#include <string.h>

static void philox_plain(Rng rng, Purpose purpose, const PhiloxBatch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        Philox32 block = rng_block(rng, purpose, batch->a[i], batch->b[i], batch->c[i]);
        for (int w = 0; w < 4; w++)
            batch->word[w][i] = block.v[w];
    }
}

#ifdef X86_VECTORS
#include <immintrin.h>

/* Philox4x32-10. A word sits in the low half of a 64-bit lane, which is all that `multiply` reads;
 * the even counters are x[0] and the odd ones x[1]. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DEFINE_PHILOX(name, attributes, Native, multiply)                                          \
    attributes static void name(Rng rng, Purpose purpose, const PhiloxBatch *batch) {              \
        typedef uint64_t Lanes __attribute__((vector_size(sizeof(Native))));                       \
        const Lanes zero = {0}, m0 = zero + PHILOX_M4x32_0, m1 = zero + PHILOX_M4x32_1;            \
        const PhiloxBatch io = *batch;                                                             \
        Lanes key[10][2];                                                                          \
        for (uint64_t round = 0; round < 10; round++) {                                            \
            key[round][0] = zero + (rng.seed + round * PHILOX_W32_0);                              \
            key[round][1] = zero + ((rng.seed >> 32) + round * PHILOX_W32_1);                      \
        }                                                                                          \
        for (size_t i = 0; i < io.count; i += sizeof(Lanes) / 4) {                                 \
            Lanes a, b, c, d = zero + (rng.run << 8 | purpose);                                    \
            memcpy(&a, io.a + i, sizeof a);                                                        \
            memcpy(&b, io.b + i, sizeof b);                                                        \
            memcpy(&c, io.c + i, sizeof c);                                                        \
            Lanes x[2][4] = {{a, b, c, d}, {a >> 32, b >> 32, c >> 32, d}};                        \
            _Pragma("GCC unroll 20") for (int step = 0; step < 20; step++) {                       \
                Lanes *v = x[step % 2];                                                            \
                Lanes p = (Lanes)multiply((Native)v[0], (Native)m0);                               \
                Lanes q = (Lanes)multiply((Native)v[2], (Native)m1);                               \
                v[0] = q >> 32 ^ v[1] ^ key[step / 2][0];                                          \
                v[2] = p >> 32 ^ v[3] ^ key[step / 2][1];                                          \
                v[1] = q;                                                                          \
                v[3] = p;                                                                          \
            }                                                                                      \
            _Pragma("GCC unroll 4") for (int w = 0; w < 4; w++) {                                  \
                Lanes both = (x[0][w] & UINT32_MAX) | x[1][w] << 32;                               \
                memcpy(io.word[w] + i, &both, sizeof both);                                        \
            }                                                                                      \
        }                                                                                          \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_PHILOX(philox_avx2, FOR_AVX2, __m256i, _mm256_mul_epu32)
DEFINE_PHILOX(philox_avx512, FOR_AVX512, __m512i, _mm512_mul_epu32)

void philox_batch(VectorSet vectors, Rng rng, Purpose purpose, const PhiloxBatch *batch) {
    (vectors == VECTORS_AVX512 ? philox_avx512
     : vectors == VECTORS_AVX2 ? philox_avx2
                               : philox_plain)(rng, purpose, batch);
}
#else
void philox_batch(VectorSet vectors, Rng rng, Purpose purpose, const PhiloxBatch *batch) {
    (void)vectors;
    philox_plain(rng, purpose, batch);
}
#endif
