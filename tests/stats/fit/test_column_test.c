/* A column is credited where it matters, and seldom where it does not. */
#include "support/fixtures.h"

#include "stats/fit/column_test.h"

static ColumnTests tests_of(const Network *data, const char *weights, int threads) {
    Params given = make_params(NAN, NAN, NAN, weights, 1);
    Fit fit;
    ColumnTests tests;
    Task task = {.threads = threads};
    Error err;
    assert_ok(fit_network(data, &given, &fit, &task, &err), err);
    assert_ok(columns_test(data, &fit, &tests, &task, &err), err);
    return tests;
}

static void a_planted_column_is_credited(void **state) {
    (void)state;
    Network *data = make_dataset(make_params(20, 0.6, 0, "followers:eta=0.2", 4), 200);
    ColumnTests tests = tests_of(data, "followers:eta=fit", 1);
    assert_int_equal(tests.count, 1);
    assert_string_equal(tests.column->name, FOLLOWERS);
    assert_true(column_is_credited(tests.column) && tests.column->gain > 20);
    assert_true(tests_of(data, "followers:eta=fit", 3).column->gain == tests.column->gain);
    assert_int_equal(tests_of(data, "pub", 1).count, 0);
    network_free(data);
}

/* Later actions reuse less, and the column is noise on top of a rise in time. At a rate
 * of 1 in 60, more than 3 of 30 are credited once in 700 times. */
static void a_column_that_only_drifts_is_seldom_credited(void **state) {
    (void)state;
    skip_if_quick();
    int credited = 0;
    for (int seed = 1; seed <= 30; seed++) {
        Network *data =
            make_dataset(make_params(10, 0.6, 0, "actor=1-0.1*rint(t/20-0.53)", seed), 120);
        double *column = teams_attribute(&data->teams, FOLLOWERS)->value;
        for (int t = 1; t <= 120; t++)
            column[t] = floor((t - 1) / 20.0) + rng_uniform((Rng){seed, 1}, DRAW_ACTOR, t, 0, 0);
        ColumnTests tests = tests_of(data, "followers:eta=fit", 1);
        credited += !columns_tell_nothing(&tests);
        network_free(data);
    }
    assert_in_range(credited, 0, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_column_is_credited),
        cmocka_unit_test(a_column_that_only_drifts_is_seldom_credited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
