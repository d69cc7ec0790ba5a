/* The law of a feature's degree, against the beta-binomial and against whole runs. */
#include "model/sim/direct.h"
#include "stats/profile/cohort_band.h"
#include "support/fixtures.h"

#include <gsl/gsl_sf_gamma.h>

/* Under `flat` with delta 0, the uses after birth s are beta-binomial(T - s, 1, s). */
static double polya_chance(int born, int steps, int degree) {
    int n = steps - born, uses = degree - 1;
    return exp(gsl_sf_lnchoose(n, uses) + gsl_sf_lnbeta(uses + 1, n - uses + born) -
               gsl_sf_lnbeta(1, born));
}

static double polya_up_to(int born, int steps, int degree) {
    double sum = 0;
    for (int d = 1; d <= MIN(degree, steps - born + 1); d++)
        sum += polya_chance(born, steps, d);
    return sum;
}

static CohortBand band_of(const Model *model, int born, bool simulated) {
    CohortBand band;
    Error err;
    assert_ok((simulated ? cohort_band_simulate : cohort_band)(model, born, model->steps, &band,
                                                               NULL, &err),
              err);
    return band;
}

static void flat_is_the_beta_binomial(void **state) {
    (void)state;
    Model *model = make_model(make_params(3, 0.5, 0, "flat", 1), NULL, 400);
    static const int births[] = {1, 2, 17, 250, 399, 400};
    for (size_t i = 0; i < COUNT(births); i++) {
        int born = births[i];
        CohortBand band = band_of(model, born, false);
        assert_int_equal(band.samples, 0);
        assert_near(band.t[band.points - 1], 400, 0);
        for (int point = 0; point < band.points; point += point + 9 < band.points ? 9 : 1) {
            int t = (int)band.t[point], low = (int)band.low[point], high = (int)band.high[point];
            assert_relative(band.mean[point], (t + 1.0) / (born + 1), 1e-9);
            assert_true(polya_up_to(born, t, low - 1) < 0.05);
            assert_true(polya_up_to(born, t, low) > 0.05 - 1e-9);
            assert_true(polya_up_to(born, t, high - 1) < 0.95);
            assert_true(polya_up_to(born, t, high) > 0.95 - 1e-9);
        }
        for (int degree = 1; degree <= 400 - born + 1; degree += 1 + degree / 2)
            assert_near(cohort_band_percentile(&band, degree),
                        50 * (polya_up_to(born, 400, degree - 1) + polya_up_to(born, 400, degree)),
                        1e-7);
        cohort_band_free(&band);
    }
    model_free(model);
}

/* Kolmogorov's distance exceeds 2 / sqrt(n) with a chance under 1 in 1,000. */
static void simulated_flat_is_the_beta_binomial(void **state) {
    (void)state;
    Model *model = make_model(make_params(3, 0.5, 0, "flat", 1), NULL, 300);
    for (int born = 1; born <= 300; born *= 6) {
        CohortBand band = band_of(model, born, true);
        assert_true(band.samples >= 1000);
        for (int degree = 1; degree <= 300 - born; degree += 1 + degree / 4)
            assert_near(1 - cohort_band_above(&band, degree), polya_up_to(born, 300, degree),
                        2 / sqrt(band.samples));
        cohort_band_free(&band);
    }
    model_free(model);
}

/* The mean final degree of the features that whole direct runs bear at that action. */
static void compare_with_whole_runs(const char *weights, double delta) {
    enum { STEPS = 40, BORN = 4, RUNS = 500 };
    Model *model = make_model(make_params(4, 0.5, delta, weights, 2), NULL, STEPS);
    double count = 0, sum = 0, squares = 0;
    for (int number = 0; number < RUNS; number++) {
        Matrix run;
        Error err;
        assert_ok(direct_run_numbered(model, number, &run, NULL, &err), err);
        int *degree = matrix_degrees(&run, STEPS);
        for (int k = run.features[BORN - 1]; k < run.features[BORN]; k++) {
            count++;
            sum += degree[k];
            squares += degree[k] * degree[k];
        }
        free(degree);
        matrix_free(&run);
    }
    CohortBand band = band_of(model, BORN, false);
    double mean = sum / count, variance = squares / count - mean * mean;
    double error = sqrt(variance / RUNS + (band.samples ? variance / band.samples : 0));
    REQUIRE(fabs(band.mean[band.points - 1] - mean) < 3.5 * error, "%s: %g, and runs give %g +- %g",
            weights, band.mean[band.points - 1], mean, error);
    cohort_band_free(&band);
    model_free(model);
}

static void every_scheme_matches_its_whole_runs(void **state) {
    (void)state;
    for (int i = 0; i < preset_count; i++)
        compare_with_whole_runs(presets[i].name, 0);
    compare_with_whole_runs("flat", 0.2);
    compare_with_whole_runs("feature=degree^(-0.3)", 0.05);
    compare_with_whole_runs("feature=(degree*idle)^(-0.1)", 0.05);
}

static void cancelling_stops_it(void **state) {
    (void)state;
    static const char *const schemes[] = {"flat", "pub"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Model *model = make_model(make_params(3, 0.5, 0, schemes[i], 1), NULL, 300);
        Task task = {.threads = 1, .cancelled = true};
        CohortBand band;
        Error err;
        assert_false(cohort_band(model, 2, 300, &band, &task, &err));
        assert_int_equal(err.kind, ERROR_CANCELLED);
        cohort_band_free(&band);
        model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_is_the_beta_binomial),
        cmocka_unit_test(simulated_flat_is_the_beta_binomial),
        cmocka_unit_test(every_scheme_matches_its_whole_runs),
        cmocka_unit_test(cancelling_stops_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
