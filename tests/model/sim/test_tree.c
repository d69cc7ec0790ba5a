/* The tree sampler's runs against the exact means and against the direct sampler's. */
#include "support/fixtures.h"

#include "model/sim/direct.h"

#include <gsl/gsl_statistics_double.h>

enum { RUNS = 150, STEPS = 280 };

typedef struct {
    double mean, error;
} Estimate;

/* The reuses of each run, and its features that were never reused. */
static void measure(Params params, Estimate out[2]) {
    Model *model = make_model(params, NULL, STEPS);
    double values[2][RUNS] = {{0}};
    for (int number = 0; number < RUNS; number++) {
        Matrix run;
        Error err;
        assert_ok(direct_run_numbered(model, number, &run, NULL, &err), err);
        int *degree = matrix_degrees(&run, STEPS);
        values[0][number] = (double)run.edges[STEPS] - run.features[STEPS];
        for (int k = 0; k < run.features[STEPS]; k++)
            values[1][number] += degree[k] == 1;
        free(degree);
        matrix_free(&run);
    }
    for (int i = 0; i < 2; i++)
        out[i] = (Estimate){gsl_stats_mean(values[i], 1, RUNS),
                            gsl_stats_sd(values[i], 1, RUNS) / sqrt(RUNS)};
    model_free(model);
}

static void the_two_samplers_have_one_law(void **state) {
    (void)state;
    skip_if_quick();
    for (int i = 0; i < preset_count; i++) {
        Params params = make_params(4, 0.5, i % 2 * 0.01, presets[i].name, 20 + i);
        Estimate direct[2], tree[2];
        measure(params, direct);
        params.sampler = SAMPLER_TREE;
        measure(params, tree);
        for (int j = 0; j < 2; j++)
            assert_near(tree[j].mean, direct[j].mean, 4 * hypot(tree[j].error, direct[j].error));
        Model *model = make_model(params, NULL, STEPS);
        Means means = model_means(model);
        if (means.edges)
            assert_near(tree[0].mean, means.edges[STEPS] - means.features[STEPS],
                        4 * tree[0].error);
        means_free(&means);
        model_free(model);
    }
}

static Matrix tree_run(const char *weights, int steps) {
    Params params = make_params(10, 0.6, 0.001, weights, 3);
    params.sampler = SAMPLER_TREE;
    Model *model = make_model(params, NULL, steps);
    Matrix run;
    Error err;
    assert_ok(direct_run(model, &run, NULL, &err), err);
    model_free(model);
    return run;
}

static void settings_and_lengths_share_their_uniforms(void **state) {
    (void)state;
    Matrix low = tree_run("const:eta=0.4", 2100), high = tree_run("const:eta=0.7", 3000);
    for (int t = 1; t <= low.actions; t++)
        for (size_t edge = low.edges[t - 1]; edge < low.edges[t]; edge++)
            assert_true(matrix_has(&high, t, low.column[edge]));
    assert_true(high.edges[low.actions] > low.edges[low.actions]);
    matrix_free(&low);
    matrix_free(&high);
}

/* Saved settings name this run, so it must stay as it is. */
static void a_seed_keeps_its_run(void **state) {
    (void)state;
    Matrix run = tree_run("flat", 3000);
    uint32_t checksum = 0;
    for (size_t edge = 0; edge < run.edges[3000]; edge++)
        checksum = 31 * checksum + run.column[edge];
    assert_int_equal(checksum, 0x90aa92a8);
    matrix_free(&run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_two_samplers_have_one_law),
        cmocka_unit_test(settings_and_lengths_share_their_uniforms),
        cmocka_unit_test(a_seed_keeps_its_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
