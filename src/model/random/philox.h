/* The Philox generators of Salmon, Moraes, Dror and Shaw (2011): four random words as a function of
 * a counter and a key. They give the numbers of the authors' library, Random123, which is not used
 * because Homebrew has no package of it. */
#pragma once

#include <stdint.h>

typedef struct {
    uint32_t v[4];
} Philox32;

typedef struct {
    uint64_t v[4];
} Philox64;

/* The multipliers, and what each round adds to the two words of the key. */
#define PHILOX_M4x32_0 UINT32_C(0xd2511f53)
#define PHILOX_M4x32_1 UINT32_C(0xcd9e8d57)
#define PHILOX_W32_0 UINT32_C(0x9e3779b9)
#define PHILOX_W32_1 UINT32_C(0xbb67ae85)
#define PHILOX_M4x64_0 UINT64_C(0xd2e7470ee14c6c93)
#define PHILOX_M4x64_1 UINT64_C(0xca5a826395121157)
#define PHILOX_W64_0 UINT64_C(0x9e3779b97f4a7c15)
#define PHILOX_W64_1 UINT64_C(0xbb67ae8584caa73b)

/* Philox4x32, with ten rounds. */
static inline __attribute__((always_inline)) Philox32 philox32(Philox32 x, uint32_t key0,
                                                               uint32_t key1) {
#pragma GCC unroll 10
    for (int round = 0; round < 10; round++, key0 += PHILOX_W32_0, key1 += PHILOX_W32_1) {
        uint64_t p = (uint64_t)PHILOX_M4x32_0 * x.v[0], q = (uint64_t)PHILOX_M4x32_1 * x.v[2];
        x = (Philox32){{(uint32_t)(q >> 32) ^ x.v[1] ^ key0, (uint32_t)q,
                        (uint32_t)(p >> 32) ^ x.v[3] ^ key1, (uint32_t)p}};
    }
    return x;
}

/* The high word of a product, from 32-bit halves: for processors without 128-bit integers. */
static inline uint64_t high_word_by_halves(uint64_t a, uint64_t b) {
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
}

/* Returns the product's low word. */
static inline uint64_t wide_product(uint64_t a, uint64_t b, uint64_t *high) {
#ifdef __SIZEOF_INT128__
    unsigned __int128 product = (unsigned __int128)a * b;
    *high = (uint64_t)(product >> 64);
    return (uint64_t)product;
#else
    *high = high_word_by_halves(a, b);
    return a * b;
#endif
}

/* Philox4x64, with seven rounds: the fewest with which it passes BigCrush. */
static inline __attribute__((always_inline)) Philox64 philox64(Philox64 x, uint64_t key0,
                                                               uint64_t key1) {
#pragma GCC unroll 7
    for (int round = 0; round < 7; round++, key0 += PHILOX_W64_0, key1 += PHILOX_W64_1) {
        uint64_t p_high, p = wide_product(PHILOX_M4x64_0, x.v[0], &p_high);
        uint64_t q_high, q = wide_product(PHILOX_M4x64_1, x.v[2], &q_high);
        x = (Philox64){{q_high ^ x.v[1] ^ key0, q, p_high ^ x.v[3] ^ key1, p}};
    }
    return x;
}
