/* The sparse sampler's random numbers: one stream for each run, made in batches. */
#pragma once

#include "model/dice.h"

/* Each draw is 32 random bits and, independent of them, a standard exponential. */
typedef struct {
    const uint32_t *bits;
    const float *exponential;
} Draws;

typedef struct {
    Dice dice;
    uint64_t position;
    uint32_t *bits;
    float *exponential;
    size_t used, count, capacity;
} Stream;

/* `stream` is zeroed, or has been used before. */
void stream_start(Stream *stream, Dice dice);
void stream_free(Stream *stream);
void stream_refill(Stream *stream, size_t count);

/* The next draws, which last until the next call. */
static inline Draws stream_take(Stream *stream, size_t count) {
    if (stream->used + count >= stream->count)
        stream_refill(stream, count);
    size_t first = stream->used;
    stream->used += count;
    return (Draws){stream->bits + first, stream->exponential + first};
}

static inline double stream_uniform(uint32_t bits) {
    return (bits + 0.5) * 0x1p-32;
}
