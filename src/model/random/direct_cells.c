/* Lists a window's cells under a bound, from the first byte of each uniform. */
#include "model/random/direct_cells.h"

#include "model/random/philox_batch.h"

#include <string.h>

void direct_cells_list(const Window *window, int feature, Identity identity, float low,
                       float high) {
    Philox32 block = rng_coarse_block(window->rng, window->from, identity);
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

enum { MOST_CELLS = DIRECT_CHUNK * CELLS_PER_BLOCK + PHILOX_LANES };

/* Bit 8 b + w of a feature's marks stands for byte b of its word w, which is action 4 w + b of the
 * block. It is set when that coarse byte alone does not put u over the bound. */
static inline __attribute__((always_inline)) void mark_cells(const uint32_t *restrict coarse,
                                                             const float *restrict bound,
                                                             uint32_t wanted,
                                                             uint32_t *restrict marks) {
    const uint32_t tops = 0x80808080;
    for (int i = 0; i < DIRECT_CHUNK; i++) {
        int32_t most = (int32_t)(bound[i] * 256);
        uint32_t limit = MIN(most, 255), mark = 0;
        limit |= limit << 8;
        limit |= limit << 16;
#pragma GCC unroll 4
        for (int w = 0; w < 4; w++) { /* a byte's top bit settles it, or else the other seven do */
            uint32_t bytes = coarse[w * DIRECT_CHUNK + i], rest = (limit | tops) - (bytes & ~tops);
            mark |= (((~bytes & limit) | (~(bytes ^ limit) & rest)) & tops) >> (7 - w);
        }
        marks[i] = mark & wanted;
    }
}

/* The compiler turns that loop into the vectors of each set. */
#define DEFINE_MARK_CELLS(name, attributes)                                                        \
    attributes static void name(const uint32_t *restrict coarse, const float *restrict bound,      \
                                uint32_t wanted, uint32_t *restrict marks) {                       \
        mark_cells(coarse, bound, wanted, marks);                                                  \
    }

DEFINE_MARK_CELLS(mark_cells_plain, __attribute__((noinline)))
DEFINE_MARK_CELLS(mark_cells_avx2, FOR_AVX2)
DEFINE_MARK_CELLS(mark_cells_avx512, FOR_AVX512)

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
    uint32_t blocks[DIRECT_CHUNK], coarse[4 * DIRECT_CHUNK], marks[DIRECT_CHUNK];
    for (int i = 0; i < DIRECT_CHUNK; i++)
        blocks[i] = block;
    int size = end - first;
    if (size < DIRECT_CHUNK)
        memset(coarse, 0, sizeof coarse);
    philox_batch(vectors, window->rng, DRAW_CELL_COARSE,
                 &(PhiloxBatch){blocks,
                                (const uint32_t *)birth + first,
                                (const uint32_t *)rank + first,
                                {coarse, coarse + DIRECT_CHUNK, coarse + 2 * DIRECT_CHUNK,
                                 coarse + 3 * DIRECT_CHUNK},
                                size});
    (vectors == VECTORS_AVX512 ? mark_cells_avx512
     : vectors == VECTORS_AVX2
         ? mark_cells_avx2
         : mark_cells_plain)(coarse, bound + first, marks_of_window(window), marks);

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
        cells.coarse[count] = (uint8_t)(coarse[bit % 8 * DIRECT_CHUNK + i] >> (bit & ~7));
        cells.feature[count] = first + i;
        cells.birth[count] = birth[first + i];
        cells.rank[count] = rank[first + i];
        marks[i] &= marks[i] - 1;
        if (!marks[i])
            j++;
    }
    list_marked(window, &cells, count, bound, vectors);
}
