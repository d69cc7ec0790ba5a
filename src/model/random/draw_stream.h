/* The sparse sampler's random numbers: one stream for each run, made in batches. */
#pragma once

#include "model/random/rng.h"

/* Each draw is 32 random bits and, independent of them, a standard exponential. */
typedef struct {
    const uint32_t *bits;
    const float *exponential;
} Draws;

typedef struct {
    Rng rng;
    uint64_t position;
    uint32_t *bits;
    float *exponential;
    size_t used, count, capacity;
} DrawStream;

/* `stream` is zeroed, or has been used before. */
void draw_stream_start(DrawStream *stream, Rng rng);
void draw_stream_free(DrawStream *stream);
void draw_stream_refill(DrawStream *stream, size_t count);

/* The next draws, which last until the next call. A vector may read a few past their end. */
static inline Draws draw_stream_take(DrawStream *stream, size_t count) {
    if (stream->used + count >= stream->count)
        draw_stream_refill(stream, count);
    size_t first = stream->used;
    stream->used += count;
    return (Draws){stream->bits + first, stream->exponential + first};
}

static inline double draw_stream_uniform(uint32_t bits) {
    return (bits + 0.5) * 0x1p-32;
}
