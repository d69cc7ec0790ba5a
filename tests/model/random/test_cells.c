/* The uniforms of cells: the vector generator, the lists of small ones, and the tree's law. */
#include "support/support.h"

#include "model/random/direct_cells.h"
#include "model/random/philox_batch.h"
#include "model/random/tree_cells.h"

#include <gsl/gsl_cdf.h>

static const Rng rng = {UINT64_C(0xfedcba9876543210), 5};

/* The expected words were computed with Random123 1.14. */
static void the_generators_give_the_reference_librarys_words(void **state) {
    (void)state;
    Philox32 narrow = philox32((Philox32){{1, 0x80000002, 3, UINT32_MAX}}, 0x76543210, 0xfedcba98);
    const uint32_t narrow_words[] = {0x85e8d3c0, 0x8d202c84, 0xcdd2401d, 0x4e8165f8};
    assert_memory_equal(narrow.v, narrow_words, sizeof narrow_words);
    Philox64 wide = philox64((Philox64){{1, 0x8000000000000002, 3, UINT64_MAX}}, rng.seed, 5);
    const uint64_t wide_words[] = {0xc41eb36f7a714dd5, 0xa1a0df071f7c3817, 0x6a39274f3ee793f6,
                                   0xa8e3827379768dd7};
    assert_memory_equal(wide.v, wide_words, sizeof wide_words);
    assert_int_equal(high_word_by_halves(UINT64_MAX, UINT64_MAX), UINT64_MAX - 1);
    for (int i = 0; i < 16; i++) {
        uint64_t high;
        wide_product(wide.v[i / 4], wide.v[i % 4], &high);
        assert_int_equal(high_word_by_halves(wide.v[i / 4], wide.v[i % 4]), high);
    }
}

static void every_vector_set_gives_the_plain_generators_blocks(void **state) {
    (void)state;
    enum { SIZE = 3 * PHILOX_LANES };
    uint32_t a[SIZE], b[SIZE], c[SIZE], word[4][SIZE];
    for (uint32_t i = 0; i < SIZE; i++)
        a[i] = i, b[i] = UINT32_MAX - i * i, c[i] = i * 2654435761U;
    for (VectorSet vectors = VECTORS_NONE; vectors <= vectors_available(); vectors++) {
        memset(word, 0, sizeof word);
        philox_batch(vectors, rng, DRAW_EDGE,
                     &(PhiloxBatch){a, b, c, {word[0], word[1], word[2], word[3]}, SIZE - 3});
        for (int i = 0; i < SIZE - 3; i++)
            for (int w = 0; w < 4; w++)
                assert_int_equal(word[w][i], rng_block(rng, DRAW_EDGE, a[i], b[i], c[i]).v[w]);
    }
}

static Window window_of(int from, int to) {
    return (Window){rng, from, to, NEW(ListedCells, to - from)};
}

/* The feature's cells are listed just when u < high. */
static void check_listed(const Window *window, int feature, Identity identity, float high,
                         double (*cell)(Rng, int, Identity)) {
    for (int t = window->from; t < window->to; t++) {
        const ListedCells *row = &window->rows[t - window->from];
        double least = INFINITY, u = cell(rng, t, identity);
        for (size_t i = 0; i < row->count; i++)
            if (row->items[i].feature == feature)
                least = fmin(least, row->items[i].u);
        if (u < high)
            assert_relative(least, u, CANDIDATE_ERROR / 2);
        else
            assert_true(isinf(least));
    }
}

static void window_free(Window *window) {
    for (int t = window->from; t < window->to; t++)
        ARRAY_FREE(window->rows[t - window->from]);
    free(window->rows);
}

static const float bounds[] = {1e-4F, 0.003F, 0.02F, 0.26F, 0.7F, 1, 2};

static void the_tree_lists_the_cells_under_a_bound(void **state) {
    (void)state;
    const int starts[] = {2, 127, 300, 4100, 9000, 999999000};
    for (size_t s = 0; s < COUNT(starts); s++)
        for (int k = 0; k < 2 * (int)COUNT(bounds); k++) {
            Window window = window_of(starts[s], MIN(tree_span_end(starts[s]), starts[s] + 700));
            Identity identity = {1, k};
            float high = bounds[k / 2], middle = k % 2 ? high / 3 : 0;
            tree_cells_list(&window, k, identity, 0, middle);
            tree_cells_list(&window, k, identity, middle, high);
            check_listed(&window, k, identity, high, tree_cell);
            window_free(&window);
        }
}

static void the_direct_lists_hold_the_cells_under_a_bound(void **state) {
    (void)state;
    enum { FEATURES = DIRECT_CHUNK - 5 };
    int birth[DIRECT_CHUNK] = {0}, rank[DIRECT_CHUNK] = {0};
    float bound[DIRECT_CHUNK] = {0};
    for (int k = 0; k < FEATURES; k++)
        birth[k] = 1 + k / 7, rank[k] = k % 7, bound[k] = bounds[k % COUNT(bounds)];
    for (int from = 48; from < 60; from += 5) {
        Window together = window_of(from, 64 - from % 3), singly = window_of(from, 64);
        direct_cells_list_chunk(&together, 0, FEATURES, birth, rank, bound);
        for (int k = 0; k < FEATURES; k++) {
            Identity identity = {birth[k], rank[k]};
            direct_cells_list(&singly, k, identity, 0, bound[k] / 2);
            direct_cells_list(&singly, k, identity, bound[k] / 2, bound[k]);
            check_listed(&together, k, identity, bound[k], rng_cell);
            check_listed(&singly, k, identity, bound[k], rng_cell);
        }
        window_free(&together);
        window_free(&singly);
    }
}

static void a_rows_uniforms_are_its_cells(void **state) {
    (void)state;
    Identity features[TREE_ROW_CHUNK];
    double u[TREE_ROW_CHUNK];
    for (int k = 0; k < TREE_ROW_CHUNK; k++)
        features[k] = (Identity){1 + k / 3, k % 3};
    for (int t = 2; t < 500000000; t = 4 * t + 1) {
        int count = TREE_ROW_CHUNK - t % 7;
        tree_cells_of_row(rng, t, features, count, u);
        for (int k = 0; k < count; k++)
            assert_relative(u[k], tree_cell(rng, t, features[k]), 1e-15);
    }
}

/* Pairs of cells, one `gap` after the other, in bins whose edges straddle the tree's levels. */
static void check_pairs(int first, int gap, int rank_gap) {
    static const double edges[] = {0, 0.01, 0.05, 0.15, 0.4, 0.62, 0.8, 1};
    enum { BINS = COUNT(edges) - 1, PAIRS = 60000 };
    double count[BINS][BINS] = {{0}}, chi2 = 0;
    for (int i = 0; i < PAIRS; i++) {
        int bin[2] = {0};
        for (int side = 0; side < 2; side++) {
            double u = tree_cell(rng, first + i % 16 + side * gap, (Identity){i, side * rank_gap});
            while (u >= edges[bin[side] + 1])
                bin[side]++;
        }
        count[bin[0]][bin[1]]++;
    }
    for (int a = 0; a < BINS; a++)
        for (int b = 0; b < BINS; b++) {
            double expected = PAIRS * (edges[a + 1] - edges[a]) * (edges[b + 1] - edges[b]);
            chi2 += pow(count[a][b] - expected, 2) / expected;
        }
    assert_true(gsl_cdf_chisq_Q(chi2, BINS * BINS - 1) > 1e-4);
}

static void the_trees_cells_are_independent_uniforms(void **state) {
    (void)state;
    check_pairs(2, 1, 0);
    check_pairs(250, 2, 0);
    check_pairs(1030, 16, 0);
    check_pairs(5000, 0, 1);
}

/* The count under a small bound is binomial, over a span of half a million actions. */
static void the_trees_smallest_uniforms_come_at_their_rate(void **state) {
    (void)state;
    enum { FEATURES = 4000, FROM = 1 << 22 };
    Window window = window_of(FROM, tree_span_end(FROM));
    const float bound = 2e-5F;
    for (int k = 0; k < FEATURES; k++)
        tree_cells_list(&window, k, (Identity){7, k}, 0, bound);
    double *count = NEW(double, FEATURES), total = 0, squares = 0;
    double mean = (double)bound * (window.to - FROM);
    for (int t = FROM; t < window.to; t++)
        for (size_t i = 0; i < window.rows[t - FROM].count; i++)
            count[window.rows[t - FROM].items[i].feature]++;
    for (int k = 0; k < FEATURES; k++)
        total += count[k], squares += pow(count[k] - mean, 2);
    assert_near(total / FEATURES, mean, 4 * sqrt(mean / FEATURES));
    assert_near(squares / FEATURES, mean, 4 * sqrt((mean + 2 * mean * mean) / FEATURES));
    free(count);
    window_free(&window);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generators_give_the_reference_librarys_words),
        cmocka_unit_test(every_vector_set_gives_the_plain_generators_blocks),
        cmocka_unit_test(the_tree_lists_the_cells_under_a_bound),
        cmocka_unit_test(the_direct_lists_hold_the_cells_under_a_bound),
        cmocka_unit_test(a_rows_uniforms_are_its_cells),
        cmocka_unit_test(the_trees_cells_are_independent_uniforms),
        cmocka_unit_test(the_trees_smallest_uniforms_come_at_their_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
