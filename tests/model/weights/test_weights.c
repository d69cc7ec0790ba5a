/* Inclusion probabilities, against hand calculations and the cell-by-cell oracle. */
#include "support/oracle.h"

#include "model/sim/inspect.h"

static void check_row(const Network *data, double delta, const char *weights, int t,
                      const double *expected, int count) {
    Model *model = make_model(make_params(4, 0.5, delta, weights, 1), data, 0);
    Inspection row;
    Error err;
    assert_ok(inspect_action(model, &data->matrix, true, t, &row, &err), err);
    assert_int_equal(row.old_count, count);
    for (int k = 0; k < count; k++)
        assert_near(row.cells[k].p, expected[k], 1e-15);
    inspection_free(&row);
    model_free(model);
}

static void the_papers_matrix_by_hand(void **state) {
    (void)state;
    Network *tiny = load_example("tiny");
    const char *const rows[] = {"111100000", "101011000", "101101111"};
    const int new_counts[] = {4, 2, 3};
    for (int t = 1; t <= 3; t++) {
        assert_int_equal(matrix_new_count(&tiny->matrix, t), new_counts[t - 1]);
        for (int k = 0; k < 9; k++)
            assert_int_equal(matrix_has(&tiny->matrix, t, k), rows[t - 1][k] - '0');
    }
    check_row(tiny, 0, "flat", 2, (double[]){0.5, 0.5, 0.5, 0.5}, 4);
    double one = 1.0 / 3, two = 2.0 / 3;
    check_row(tiny, 0, "flat", 3, (double[]){two, one, two, one, one, one}, 6);
    one = 0.15 + 0.7 / 3, two = 0.15 + 1.4 / 3;
    check_row(tiny, 0.3, "flat", 3, (double[]){two, one, two, one, one, one}, 6);
    /* Its first agent is on both earlier actions, so M = 3 for each. */
    one = exp(-1.0 / 3) / 3, two = 2 * one;
    check_row(tiny, 0, "pub", 3, (double[]){two, one, two, one, one, one}, 6);
    network_free(tiny);
}

/* The three ways to a probability: one action, a feature's history, and its sources. */
static void check_scheme(int scheme, const Network *data) {
    const Matrix *matrix = &data->matrix;
    Model *model = make_model(make_params(4, 0.5, 0, oracle_scheme(scheme), 1), data, 0);
    Error err;
    const int followed = 1;
    double *degree = NEW(double, matrix->actions + 1), *p = NEW(double, matrix->actions + 1);
    assert_ok(inspect_history(model, matrix, followed, degree, p, NULL, &err), err);
    for (int t = 6; t <= matrix->actions; t += 7) {
        double *q = oracle_attachments(scheme, data, t), sum = 0;
        Inspection row;
        Contributions parts = {0};
        assert_ok(inspect_action(model, matrix, true, t, &row, &err), err);
        assert_ok(inspect_sources(model, matrix, t, followed, &parts, &err), err);
        for (int k = 0; k < row.old_count; k++)
            REQUIRE(fabs(row.cells[k].p - q[k]) < 1e-14, "%s: P_%d(%d) is %g, not %g",
                    oracle_scheme(scheme), t, k, row.cells[k].p, q[k]);
        for (size_t i = 0; i < parts.count; i++)
            sum += parts.items[i].weight;
        assert_int_equal(parts.count, degree[t - 1]);
        assert_near(sum / row.normaliser, q[followed], 1e-14);
        assert_near(p[t], q[followed], 1e-14);
        ARRAY_FREE(parts);
        inspection_free(&row);
        free(q);
    }
    free(degree);
    free(p);
    model_free(model);
}

static void every_scheme_matches_its_definition(void **state) {
    (void)state;
    for (int seed = 1; seed <= 3; seed++) {
        Network *data = oracle_dataset(seed, seed == 3);
        for (int scheme = 0; scheme < oracle_scheme_count(); scheme++)
            check_scheme(scheme, data);
        network_free(data);
    }
}

static void a_source_names_the_agent_who_sets_m(void **state) {
    (void)state;
    Network *data = LETTERS("ab|x", "b|y", "|x", "b|x");
    Model *model = make_model(make_params(1, 0.5, 0, "pub", 1), data, 0);
    Contributions parts = {0};
    Error err;
    assert_ok(inspect_sources(model, &data->matrix, 4, 0, &parts, &err), err);
    REQUIRE(parts.count == 2, "x was shown twice");
    assert_int_equal(parts.items[0].agent, -1);
    assert_near(parts.items[0].weight, exp(-1), 1e-15);
    assert_string_equal(names_get(&data->agent_names, parts.items[1].agent), "b");
    assert_int_equal(parts.items[1].count, 2);
    ARRAY_FREE(parts);
    model_free(model);
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_matrix_by_hand),
        cmocka_unit_test(every_scheme_matches_its_definition),
        cmocka_unit_test(a_source_names_the_agent_who_sets_m),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
