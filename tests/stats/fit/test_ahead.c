/* Forecasts of the number of features, against a direct sum and synthetic futures. */
#include "support/fixtures.h"

#include "stats/fit/ahead.h"

#include <gsl/gsl_randist.h>

/* Only the counts of features. Each stretch of actions shares a gamma factor of that variance. */
static Matrix arrivals(const gsl_rng *rng, double alpha, double beta, int actions, double variance,
                       int stretch) {
    Matrix matrix = {.actions = actions, .features = NEW(int, actions + 1)};
    double factor = 1;
    for (int t = 1; t <= actions; t++) {
        if (variance > 0 && (t - 1) % stretch == 0)
            factor = gsl_ran_gamma(rng, 1 / variance, variance);
        matrix.features[t] =
            matrix.features[t - 1] + (int)gsl_ran_poisson(rng, factor * alpha * pow(t, beta - 1));
    }
    return matrix;
}

static AheadPoint forecast(const Matrix *matrix, Params given, int train, int actions) {
    Ahead ahead;
    Error err;
    assert_ok(ahead_forecast(matrix, &given, train, actions, &ahead, &err), err);
    return ahead_end(&ahead);
}

static void a_known_law_gives_its_sum_and_a_poisson_band(void **state) {
    (void)state;
    int features[] = {0, 4, 8, 12, 16};
    Matrix matrix = {.actions = 4, .features = features};
    AheadPoint end = forecast(&matrix, make_params(4, 1, 0, "flat", 1), 4, 5);
    assert_true(end.t == 9 && end.mean == 36);
    assert_true(end.low == 16 + 12 && end.high == 16 + 29); /* the quantiles of Poisson(20) */
    double sum = 16;
    for (int t = 5; t <= 1000004; t++)
        sum += 4 * pow(t, -0.3);
    assert_relative(forecast(&matrix, make_params(4, 0.7, 0, "flat", 1), 4, 1000000).mean, sum,
                    1e-7);
    Params unset = params_unset();
    Ahead ahead;
    Error err;
    assert_false(ahead_forecast(&matrix, &unset, 2, 5, &ahead, &err));
    assert_contains(err.message, "at least 3 actions");
}

/* With 400 futures, a true 95% has a standard error of 1.1%. */
static void the_band_covers_90_to_99_percent_of_futures(void **state) {
    (void)state;
    enum { FUTURES = 400 };
    static const struct {
        double alpha, beta, variance;
        int train, ahead, stretch;
    } cases[] = {{30, 0.6, 0, 300, 300, 1}, {3, 0.6, 0, 40, 40, 1},      {5, 0.3, 0, 200, 2000, 1},
                 {10, 0.8, 2, 300, 100, 1}, {10, 0.8, 0.5, 600, 300, 5}, {2, 1, 0, 100, 20, 1}};
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < COUNT(cases); i++) {
        int covered = 0, total = cases[i].train + cases[i].ahead;
        for (int future = 0; future < FUTURES; future++) {
            Matrix matrix = arrivals(rng, cases[i].alpha, cases[i].beta, total, cases[i].variance,
                                     cases[i].stretch);
            AheadPoint end = forecast(&matrix, params_unset(), cases[i].train, cases[i].ahead);
            covered += end.low <= matrix.features[total] && matrix.features[total] <= end.high;
            free(matrix.features);
        }
        REQUIRE(covered >= 0.9 * FUTURES && covered <= 0.99 * FUTURES, "case %zu: %d", i, covered);
    }
    gsl_rng_free(rng);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_known_law_gives_its_sum_and_a_poisson_band),
        cmocka_unit_test(the_band_covers_90_to_99_percent_of_futures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
