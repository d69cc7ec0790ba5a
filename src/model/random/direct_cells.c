#include "model/random/direct_cells.h"

#include "model/random/philox_batch.h"

#include <string.h>

void direct_cells_list(const Window *window, int feature, Identity identity, float low,
                       float high) {
    philox4x32_ctr_t block = rng_coarse_block(window->rng, window->from, identity);
    for (int t = window->from; t < window->to; t++) {
        float coarse = (float)rng_coarse_byte(&block, t);
        if (coarse >= 256 * high || coarse + 1 < 256 * low)
            continue;
        double fine = rng_uniform(window->rng, DRAW_CELL_FINE, t, identity.birth, identity.rank);
        double u = (coarse + fine) / 256;
        if (u >= low && u < high)
            window_add(window, t, feature, (float)u);
    }
}

/* The compiler's portable vectors. */
typedef uint32_t Words __attribute__((vector_size(16)));
typedef int32_t Integers __attribute__((vector_size(16)));
typedef uint8_t Bytes __attribute__((vector_size(16)));
typedef float Floats __attribute__((vector_size(16)));

enum { MOST_CELLS = DIRECT_CHUNK * CELLS_PER_BLOCK + PHILOX_LANES };

/* Bit 8 b + w of a feature's marks stands for byte b of its word w, which is action 4 w + b of the
 * block. It is set when that coarse byte alone does not put u over the bound. */
static void mark_cells(uint32_t coarse[4][DIRECT_CHUNK], const float *bound, int count,
                       uint32_t wanted, uint32_t *marks) {
    for (int i = 0; i < count; i += 4) {
        Floats bounds;
        memcpy(&bounds, bound + i, sizeof bounds);
        Integers most = __builtin_convertvector(bounds * 256, Integers);
        Words limit = (Words)(most | (most > 255)) & 255, mark = {0};
        limit |= limit << 8;
        limit |= limit << 16;
#pragma GCC unroll 4
        for (int w = 0; w < 4; w++) {
            Bytes bytes;
            memcpy(&bytes, coarse[w] + i, sizeof bytes);
            mark |= (Words)(bytes <= (Bytes)limit) & 0x01010101U << w;
        }
        mark &= wanted;
        memcpy(marks + i, &mark, sizeof mark);
    }
}

static uint32_t marks_of_window(const Window *window) {
    uint32_t wanted = 0;
    for (unsigned t = window->from; t < (unsigned)window->to; t++)
        wanted |= 1U << (t % 4 * 8 + t % CELLS_PER_BLOCK / 4);
    return wanted;
}

/* The cells that need the rest of their uniform. */
typedef struct {
    uint32_t t[MOST_CELLS], birth[MOST_CELLS], rank[MOST_CELLS], fine[4][MOST_CELLS];
    int feature[MOST_CELLS];
    uint8_t coarse[MOST_CELLS];
} MarkedCells;

static void list_marked(const Window *window, MarkedCells *cells, int count, const float *bound,
                        VectorSet vectors) {
    for (int i = count; i % PHILOX_LANES; i++)
        cells->t[i] = cells->birth[i] = cells->rank[i] = 0;
    philox_batch(vectors, window->rng, DRAW_CELL_FINE,
                 &(PhiloxBatch){cells->t,
                                cells->birth,
                                cells->rank,
                                {cells->fine[0], cells->fine[1], cells->fine[2], cells->fine[3]},
                                count});
    for (int i = 0; i < count; i++) {
        double u = (cells->coarse[i] + rng_fraction(cells->fine[0][i], cells->fine[1][i])) / 256;
        if (u < bound[cells->feature[i]])
            window_add(window, (int)cells->t[i], cells->feature[i], (float)u);
    }
}

void direct_cells_list_chunk(const Window *window, int first, int end, const int *birth,
                             const int *rank, const float *bound) {
    VectorSet vectors = vectors_available();
    uint32_t block = window->from / CELLS_PER_BLOCK;
    uint32_t blocks[DIRECT_CHUNK], coarse[4][DIRECT_CHUNK], marks[DIRECT_CHUNK];
    for (int i = 0; i < DIRECT_CHUNK; i++)
        blocks[i] = block;
    int size = end - first, padded = (size + 3) / 4 * 4;
    philox_batch(vectors, window->rng, DRAW_CELL_COARSE,
                 &(PhiloxBatch){blocks,
                                (const uint32_t *)birth + first,
                                (const uint32_t *)rank + first,
                                {coarse[0], coarse[1], coarse[2], coarse[3]},
                                padded});
    mark_cells(coarse, bound + first, padded, marks_of_window(window), marks);

    /* About one feature in 16 has a mark: too many to find them by a branch. */
    int marked[DIRECT_CHUNK + 1], left = 0, count = 0;
#pragma GCC unroll 4
    for (int i = 0; i < size; i++) {
        marked[left] = i;
        left += marks[i] != 0;
    }
    MarkedCells cells;
    for (int j = 0; j < left; count++) {
        int i = marked[j], bit = __builtin_ctz(marks[i]);
        cells.t[count] = block * CELLS_PER_BLOCK + bit % 8 * 4 + bit / 8;
        cells.coarse[count] = (uint8_t)(coarse[bit % 8][i] >> (bit & ~7));
        cells.feature[count] = first + i;
        cells.birth[count] = birth[first + i];
        cells.rank[count] = rank[first + i];
        marks[i] &= marks[i] - 1;
        if (!marks[i])
            j++;
    }
    list_marked(window, &cells, count, bound, vectors);
}
