/* Draws the points of the tree sampler's nodes, and lists the cells under a bound. */
#include "model/random/tree_cells.h"

#include "model/random/philox_batch.h"

#include <math.h>
#include <stdbool.h>

/* These numbers fix what a seed means. */
enum { LEAST_SPAN = 16, SPAN_BITS = 3, PLACE_BITS = 27, MOST_BLOCKS = 128 };

static int span_width(int t) {
    return MAX((1 << (31 - __builtin_clz(t))) >> SPAN_BITS, LEAST_SPAN);
}

int tree_span_end(int t) {
    return (t | (span_width(t) - 1)) + 1;
}

/* One level of a tree: nodes of `width` actions, with the points of floor <= y < ceiling. */
typedef struct {
    int width;
    double floor, ceiling;
} Level;

/* The largest power of 4 below `width`, or 0. */
static int child_width(int width) {
    return width > 1 ? 1 << ((__builtin_ctz(width) - 1) & ~1) : 0;
}

static Level level_at(int width, double floor) {
    return (Level){width, floor, width > 1 ? 1.0 / child_width(width) : INFINITY};
}

static Level level_above(Level level) {
    return level_at(child_width(level.width), level.ceiling);
}

static inline uint32_t node_number(int start, int width) {
    return 2U * start + width;
}

/* Point i of a node takes two words of block i / 2: its action from the low bits, and from the
 * rest a uniform v. It lies -ln(v) / width above the point before. */
static inline Philox32 node_block(Rng rng, Identity feature, int start, int width, int block) {
    return rng_block(rng, DRAW_TREE + block, node_number(start, width), feature.birth,
                     feature.rank);
}

static inline double point_uniform(const uint32_t *words) {
    int64_t bits = (int64_t)words[0] << (32 - PLACE_BITS) | words[1] >> PLACE_BITS;
    return ((double)bits + 0.5) / (double)(INT64_C(1) << (64 - PLACE_BITS));
}

static inline int point_action(const uint32_t *words, int start, int width) {
    return start + (int)(words[1] & (width - 1));
}

/* The height of the level's lowest point over t, or infinity. */
static double lowest_point(Rng rng, Identity feature, Level level, int t) {
    int start = t & -level.width;
    double product = 1, least = exp((level.floor - level.ceiling) * level.width);
    for (int b = 0; b < MOST_BLOCKS; b++) {
        Philox32 block = node_block(rng, feature, start, level.width, b);
        for (const uint32_t *words = block.v; words < block.v + 4; words += 2) {
            product *= point_uniform(words);
            if (product <= least)
                return INFINITY;
            if (point_action(words, start, level.width) == t)
                return level.floor - log(product) / level.width;
        }
    }
    return INFINITY;
}

double tree_cell(Rng rng, int t, Identity feature) {
    for (Level level = level_at(span_width(t), 0);; level = level_above(level)) {
        double y = lowest_point(rng, feature, level, t);
        if (y < INFINITY)
            return -expm1(-y);
    }
}

/* lowest_point() for the features open[0..count-1] together, block by block and with no branch on
 * the draws. A feature with such a point gets the product of the v up to it; the others keep 0. */
static void lowest_points(Rng rng, int t, Level level, const Identity *features, const int *open,
                          int count, double *found) {
    int start = t & -level.width, left[TREE_ROW_CHUNK];
    double least = exp((level.floor - level.ceiling) * level.width), product[TREE_ROW_CHUNK];
    uint32_t node[TREE_ROW_CHUNK], birth[TREE_ROW_CHUNK] = {0}, rank[TREE_ROW_CHUNK] = {0};
    uint32_t word[4][TREE_ROW_CHUNK];
    for (int i = 0; i < TREE_ROW_CHUNK; i++)
        node[i] = node_number(start, level.width);
    for (int i = 0; i < count; i++) {
        left[i] = open[i];
        product[i] = 1;
    }
    for (int b = 0; count && b < MOST_BLOCKS; b++) {
        for (int i = 0; i < count; i++) {
            birth[i] = features[left[i]].birth;
            rank[i] = features[left[i]].rank;
        }
        philox_batch(
            vectors_available(), rng, DRAW_TREE + b,
            &(PhiloxBatch){node, birth, rank, {word[0], word[1], word[2], word[3]}, count});
        int kept = 0;
        for (int i = 0; i < count; i++) {
            const uint32_t words[] = {word[0][i], word[1][i], word[2][i], word[3][i]};
            double first = product[i] * point_uniform(words);
            double second = first * point_uniform(words + 2);
            bool at_first = (first > least) & (point_action(words, start, level.width) == t);
            bool at_second = (second > least) & (point_action(words + 2, start, level.width) == t);
            found[left[i]] = at_first * first + (at_second & !at_first) * second;
            left[kept] = left[i];
            product[kept] = second;
            kept += (second > least) & !at_first & !at_second;
        }
        count = kept;
    }
}

void tree_cells_of_row(Rng rng, int t, const Identity *features, int count, double *u) {
    int open[TREE_ROW_CHUNK];
    for (int i = 0; i < count; i++)
        open[i] = i;
    for (Level level = level_at(span_width(t), 0); count; level = level_above(level)) {
        lowest_points(rng, t, level, features, open, count, u);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (u[open[i]] > 0)
                u[open[i]] = -expm1(log(u[open[i]]) / level.width - level.floor);
            else
                open[kept++] = open[i];
        }
        count = kept;
    }
}

/* 1 - exp(-y), to within CANDIDATE_ERROR. */
static inline float uniform_of_height(double y) {
    if (y >= 1)
        return (float)-expm1(-y);
    double square = y * y, fourth = square * square;
    double first = (1 - y * (1. / 2)) + square * (1. / 6 - y * (1. / 24));
    double second = (1. / 120 - y * (1. / 720)) + square * (1. / 5040 - y * (1. / 40320));
    return (float)(y * (first + fourth * (second + fourth * (1. / 362880))));
}

/* Lists the level's points with low <= y < high. A height is compared as the product of the v up
 * to it, so that only a listed point needs a logarithm. */
static void list_level(const Window *window, int feature, Identity identity, Level level,
                       double low, double high) {
    int width = level.width, blocks = width > 1 ? MOST_BLOCKS : 1, words_used = width > 1 ? 4 : 2;
    double least = exp((level.floor - MIN(high, level.ceiling)) * width), step = 1.0 / width;
    double most = low > level.floor ? exp((level.floor - low) * width) : 1;
    for (int start = window->from & -width; start < window->to; start += width) {
        double product = 1;
        for (int b = 0; b < blocks && product > least; b++) {
            Philox32 block = node_block(window->rng, identity, start, width, b);
            for (const uint32_t *words = block.v; words < block.v + words_used; words += 2) {
                product *= point_uniform(words);
                if (product <= least)
                    break;
                int t = point_action(words, start, width);
                if (product <= most && t >= window->from && t < window->to)
                    window_add(window, t, feature,
                               uniform_of_height(level.floor - log(product) * step));
            }
        }
    }
}

static double height_of_uniform(double u) {
    return u < 1 ? -log1p(-u) : INFINITY;
}

void tree_cells_list(const Window *window, int feature, Identity identity, float low, float high) {
    double bottom = low > 0 ? height_of_uniform(low) : 0, top = height_of_uniform(high);
    for (Level level = level_at(span_width(window->from), 0); level.floor < top;
         level = level_above(level))
        if (level.ceiling > bottom)
            list_level(window, feature, identity, level, bottom, top);
}
