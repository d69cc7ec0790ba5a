/* Sweeps and likelihood curves, against closed forms and cell-by-cell sums. */
#include "support/oracle.h"

#include "stats/likelihood_curve.h"

/* `second` may be NULL. The caller frees the result. */
static Sweep *swept(const char *first, const char *second, int runs, IndicatorSet more) {
    Sweep *sweep = NEW(Sweep, 1);
    sweep->runs = runs;
    sweep->more = more;
    SweepRange range;
    Error err;
    assert_ok(sweep_parse(first, &range, &err) && sweep_add(sweep, &range, &err), err);
    assert_ok(!second || (sweep_parse(second, &range, &err) && sweep_add(sweep, &range, &err)),
              err);
    return sweep;
}

static void fill(Sweep *sweep, Params params, const Network *data) {
    Error err;
    assert_ok(sweep_fill(sweep, 0, sweep->count, &params, data, 0, NULL, &err), err);
}

static void a_sweep_gives_every_combination(void **state) {
    (void)state;
    Sweep *sweep = swept("alpha=0.1:0.5:5", "steps=100:201:3", 50, 0);
    fill(sweep, make_params(1, 1, 0, "flat", 1), NULL);
    assert_int_equal(sweep->count, 15);
    assert_true(sweep->point[7].values[0] == 0.3 && sweep->point[7].values[1] == 151);
    for (int i = 0; i < sweep->count; i++) {
        double mean = sweep->point[i].values[0] * sweep->point[i].values[1];
        assert_near(sweep->point[i].expected.L_T, mean, 1e-9);
        assert_near(sweep->point[i].mean.L_T, mean, 4 * sqrt(mean / 50));
    }
    free(sweep);
}

static double new_loglik(const Matrix *matrix, double alpha, double beta) {
    double sum = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        double lambda = alpha * pow(t, beta - 1), count = matrix_new_count(matrix, t);
        sum += count * log(lambda) - lambda - lgamma(count + 1);
    }
    return sum;
}

static void loglik_is_of_new_and_old_features_together(void **state) {
    (void)state;
    Network *data = oracle_dataset(1, false);
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        Sweep *sweep =
            swept("beta=0.3:0.7:2", "delta=0.1:0.3:2", 0, indicator_bit(INDICATOR_LOGLIK));
        fill(sweep, make_params(2, 0.5, 0, oracle_scheme(scheme), 1), data);
        const SweepPoint *point = &sweep->point[1 + scheme % 2];
        assert_relative(point->loglik,
                        new_loglik(&data->matrix, 2, point->values[0]) +
                            oracle_loglik(scheme, data, point->values[1], 2),
                        1e-8);
        free(sweep);
    }
    network_free(data);
}

/* The information about beta is the mean count times the variance of ln t among the arrivals. */
static void beta_error_is_what_the_information_says(void **state) {
    (void)state;
    enum { RUNS = 300 };
    Sweep *sweep = swept("steps=50:200:2", NULL, RUNS, indicator_bit(INDICATOR_BETA_ERROR));
    fill(sweep, make_params(8, 0.5, 0, "const:eta=0.01", 1), NULL);
    for (int i = 0; i < sweep->count; i++) {
        double count = 0, logs = 0, squares = 0;
        for (int t = 1; t <= sweep->point[i].values[0]; t++) {
            count += 8 / sqrt(t);
            logs += 8 / sqrt(t) * log(t);
            squares += 8 / sqrt(t) * log(t) * log(t);
        }
        assert_relative(sweep->point[i].beta_error, 1 / sqrt(squares - logs * logs / count),
                        4 / sqrt(2 * RUNS));
    }
    free(sweep);
}

static LikelihoodCurve *traced(const Network *data, Params given, Param param) {
    Fit *fit = NEW(Fit, 1);
    LikelihoodCurve *curve = NEW(LikelihoodCurve, 1);
    Error err;
    assert_ok(fit_network(data, &given, fit, NULL, &err), err);
    assert_ok(curve_begin(data, fit, param, curve, NULL, &err), err);
    assert_ok(curve_fill(data, curve, 0, CURVE_POINTS, NULL, &err), err);
    free(fit);
    return curve;
}

/* For a given beta, the best alpha is L_T over the sum of t^(beta - 1). */
static double beta_profile(const Matrix *matrix, double beta) {
    double exposure = 0;
    for (int t = 1; t <= matrix->actions; t++)
        exposure += pow(t, beta - 1);
    return new_loglik(matrix, matrix->features[matrix->actions] / exposure, beta);
}

static void the_curve_of_beta_refits_alpha(void **state) {
    (void)state;
    Network *data = load_example("class");
    LikelihoodCurve *curve = traced(data, params_unset(), PARAM_BETA);
    double best = beta_profile(&data->matrix, curve->estimate);
    for (int i = 0; i < CURVE_POINTS; i++)
        assert_near(curve->loglik[i] - curve->maximum,
                    beta_profile(&data->matrix, sweep_range_value(&curve->range, i)) - best, 1e-8);
    assert_near(best - beta_profile(&data->matrix, curve->interval.low), 3.841459 / 2, 1e-3);
    assert_near(best - beta_profile(&data->matrix, curve->interval.high), 3.841459 / 2, 1e-3);
    assert_true(curve->range.from < curve->interval.low && curve->interval.high < curve->range.to);
    free(curve);

    curve = traced(data, params_unset(), PARAM_DELTA); /* which is at the end of its range */
    assert_true(curve->estimate == 0 && curve->interval.low == 0 && curve->range.from == 0);
    free(curve);
    network_free(data);
}

static void the_curve_of_delta_is_the_sum_over_cells(void **state) {
    (void)state;
    Network *data = oracle_dataset(1, false);
    assert_string_equal(oracle_scheme(0), "flat");
    LikelihoodCurve *curve = traced(data, params_unset(), PARAM_DELTA);
    double best = oracle_loglik(0, data, curve->estimate, 2);
    assert_near(best - oracle_loglik(0, data, curve->interval.high, 2), 3.841459 / 2, 1e-3);
    assert_near(curve->loglik[9] - curve->maximum,
                oracle_loglik(0, data, sweep_range_value(&curve->range, 9), 2) - best, 1e-6);
    free(curve);
    network_free(data);
}

static void no_curve_rises_above_its_maximum(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"const:eta=fit", "eta"},
                                           {"const:eta=fit", "delta"},
                                           {"feature=degree^(-a):a=fit", "a"},
                                           {"learned:terms=degree+own", "picks"},
                                           {"learned:terms=degree+own", "own.1"},
                                           {"mixture:pools=everyone+own", "spread"}};
    Network *data = make_dataset(make_params(4, 0.5, 0.02, "const:eta=0.7", 5), 60);
    for (size_t i = 0; i < COUNT(cases); i++) {
        Params given = make_params(NAN, NAN, NAN, cases[i][0], 1);
        LikelihoodCurve *curve = traced(data, given, param_find(&given, cases[i][1]));
        double highest = -INFINITY;
        for (int point = 0; point < CURVE_POINTS; point++) {
            double value = sweep_range_value(&curve->range, point);
            double drop = curve->maximum - curve->loglik[point];
            bool inside = curve->interval.low <= value && value <= curve->interval.high;
            REQUIRE(fabs(drop - INTERVAL_DROP) < 0.02 || inside == (drop < INTERVAL_DROP),
                    "%s: %g below at %s = %g", cases[i][0], drop, cases[i][1], value);
            highest = fmax(highest, -drop);
        }
        REQUIRE(highest < 1e-4 && highest > -0.1, "%s, %s: %g", cases[i][0], cases[i][1], highest);
        free(curve);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sweep_gives_every_combination),
        cmocka_unit_test(loglik_is_of_new_and_old_features_together),
        cmocka_unit_test(beta_error_is_what_the_information_says),
        cmocka_unit_test(the_curve_of_beta_refits_alpha),
        cmocka_unit_test(the_curve_of_delta_is_the_sum_over_cells),
        cmocka_unit_test(no_curve_rises_above_its_maximum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
