/* Makes batches of random bits and exponentials. */
#include "model/random/draw_stream.h"

#include "base/vectors.h"

#include <math.h>
#include <string.h>

enum { BATCH = 1024, PER_BLOCK = 4, LANES = 8 };

/* The compiler's portable vectors: plain loops where the processor has none. */
typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Words __attribute__((vector_size(4 * LANES)));

/* -ln u for uniforms u made of 31 bits, to single precision, several at a time: the
 * C library's logarithm would be the sampler's largest cost. With u = 2^n m and m within a factor
 * of sqrt 2 of 1, ln m = 2 atanh((m - 1) / (m + 1)), whose series is short. */
static inline __attribute__((always_inline)) void to_exponentials(float *values) {
    Words bits;
    memcpy(&bits, values, sizeof bits);
    const int32_t root_half = 0x3f3504f3;
    Floats u = __builtin_convertvector((bits & INT32_MAX) | 1, Floats) * 0x1p-31F;
    Words shifted = (Words)u - root_half;
    Floats n = __builtin_convertvector(shifted >> 23, Floats);
    Floats m = (Floats)((shifted & 0x7fffff) + root_half);
    Floats s = (m - 1) / (m + 1), z = s * s;
    Floats result = -(n * (float)M_LN2 + s * (2 + z * (2.F / 3 + z * (2.F / 5 + z * (2.F / 7)))));
    memcpy(values, &result, sizeof result);
}

void draw_stream_start(DrawStream *stream, Rng rng) {
    stream->rng = rng;
    stream->position = 0;
    stream->used = stream->count = 0;
}

void draw_stream_free(DrawStream *stream) {
    free(stream->bits);
    free(stream->exponential);
}

static inline __attribute__((always_inline)) void fill_by(DrawStream *stream) {
    Rng rng = stream->rng;
    uint64_t position = stream->position;
    uint32_t *bits = stream->bits;
    float *exponential = stream->exponential;
    size_t count = stream->count;
    for (size_t i = 0; i < count; i += PER_BLOCK) {
        Philox64 block = philox64((Philox64){{position++}}, rng.seed, rng.run);
#pragma GCC unroll 4
        for (int lane = 0; lane < PER_BLOCK; lane++) {
            uint32_t high = block.v[lane] >> 32;
            bits[i + lane] = (uint32_t)block.v[lane];
            memcpy(exponential + i + lane, &high, sizeof high);
        }
    }
    memset(bits + count, 0, sizeof(Words));
    memset(exponential + count, 0, sizeof(Floats));
    for (size_t i = 0; i < count; i += LANES)
        to_exponentials(exponential + i);
    stream->position = position;
}

FOR_AVX2 static void fill_avx2(DrawStream *stream) {
    fill_by(stream);
}

/* Draws that are left over are dropped. */
void draw_stream_refill(DrawStream *stream, size_t count) {
    count = (8 * count + BATCH) / PER_BLOCK * PER_BLOCK;
    if (count + LANES > stream->capacity) {
        stream->capacity = 2 * count;
        stream->bits = xrealloc(stream->bits, stream->capacity, sizeof(uint32_t));
        stream->exponential = xrealloc(stream->exponential, stream->capacity, sizeof(float));
    }
    stream->count = count;
    stream->used = 0;
    if (vectors_available() >= VECTORS_AVX2)
        fill_avx2(stream);
    else
        fill_by(stream);
}
