/* The likelihood's short cuts, against plain sums. */
#include "support/fixtures.h"

#include "model/weights/feature_state.h"
#include "stats/fit/fit_alpha_beta.h"
#include "stats/fit/likelihood_stats.h"

#include <gsl/gsl_rng.h>

enum { ACTIONS = 3000 };

static double aging_of(int shape, int x) {
    switch (shape) {
    case 0:
        return pow(x, -0.3);
    case 1:
        return exp(-x / 200.0);
    case 2:
        return x < 700 ? 1 : 0.25; /* a step */
    case 3:
        return x == 1234 ? 0 : 1 / sqrt(x); /* one odd value */
    default:
        return 0.5 + 0.5 * sin(x);
    }
}

static void spans_equal_their_cells(void **state) {
    (void)state;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    double *scale = NEW(double, ACTIONS + 2), *aging = NEW(double, ACTIONS + 2);
    for (int shape = 0; shape < 5; shape++) {
        for (int t = 1; t <= ACTIONS; t++) {
            scale[t] = gsl_rng_uniform(rng) / t;
            aging[t] = aging_of(shape, t);
        }
        PowerSums sums;
        power_sums_init(&sums, scale, aging, ACTIONS);
        for (int trial = 0; trial < 200; trial++) {
            int origin = 1 + (int)gsl_rng_uniform_int(rng, ACTIONS / 2);
            int from = origin + 1 + (int)gsl_rng_uniform_int(rng, trial % 2 ? 1 : 500);
            int end =
                trial % 3 ? from + (int)gsl_rng_uniform_int(rng, ACTIONS - from) : ACTIONS + 1;
            double first = 0, second = 0;
            for (int t = from; t < end; t++) {
                double q = scale[t] * aging[t - origin];
                first += q;
                second += q * q;
            }
            Powers span = power_sums_aging(&sums, origin, from, end);
            assert_near(span.power[0], first, 1e-9 * first);
            assert_near(span.power[1], second, 1e-8 * second);
        }
        power_sums_free(&sums);
    }
    free(scale);
    free(aging);
    gsl_rng_free(rng);
}

static void a_histogram_gives_the_sum_of_logarithms(void **state) {
    (void)state;
    LogSum sum = {0};
    log_sum_reset(&sum);
    const double base = 1e-4, slope = 0.9;
    double value = 0, derivative = 0;
    for (int i = 0; i <= 2000; i++) {
        double x = i ? pow(0.97, i - 1) : 0; /* from 1 to below the lowest bin */
        log_sum_add(&sum, x);
        value += log(base + slope * x);
        derivative += (0.5 - x) / (base + slope * x);
    }
    assert_true(log_sum_count(&sum) == 2001);
    assert_near(log_sum_value(&sum, base, slope), value, 2001 * 4e-12);
    assert_relative(log_sum_derivative(&sum, base, slope, 0.5, -1), derivative, 1e-10);
    log_sum_free(&sum);
}

static double loglik_by_cell(const Model *model, const Matrix *matrix) {
    FeatureState state;
    feature_state_init(&state, model->weights, matrix, matrix->features[matrix->actions], (Rng){0});
    double total = 0;
    for (int t = 2; t <= matrix->actions; t++) {
        feature_state_advance(&state);
        size_t edge = matrix->edges[t - 1];
        double row = 0;
        for (int k = 0; k < matrix->features[t - 1]; k++) {
            double p =
                inclusion_probability(model->params.delta, feature_state_attachment(&state, k));
            bool shown = edge < matrix->edges[t] && matrix->column[edge] == k;
            edge += shown;
            row += log(shown ? p : 1 - p);
        }
        total += row;
    }
    feature_state_free(&state);
    return total;
}

/* Long enough for blocks of actions; and with enough edges to be read in parts. */
static void long_and_large_matrices_equal_their_cells(void **state) {
    (void)state;
    const struct {
        Params params;
        int steps;
        size_t least_edges;
    } cases[] = {{make_params(3, 0.6, 1e-4, "recency*discount*followers:eta=0.01", 1), 1500, 0},
                 {make_params(3, 0.6, 0, "feature=1/(1+idle/(degree+own)/50)", 1), 1000, 0},
                 {make_params(12000, 0.1, 0.9, "habit*pub", 1), 110, 1 << 21},
                 {make_params(8, 0.6, 0, "pub", 1), 900, 0},
                 {make_params(8, 0.6, 0.01, "col:eta=3*followers:eta=0.01", 2), 600, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Network *data = make_dataset(cases[i].params, cases[i].steps);
        assert_true(data->matrix.edges[cases[i].steps] > cases[i].least_edges);
        Model *model = make_model(cases[i].params, data, 0);
        LikelihoodStats stats = {0};
        Error err;
        assert_ok(likelihood_stats_collect(&stats, model->weights, &data->matrix, 2,
                                           &(Task){.threads = 2}, &err),
                  err);
        assert_relative(likelihood_stats_loglik(&stats, model->params.delta),
                        loglik_by_cell(model, &data->matrix), 1e-10);
        likelihood_stats_free(&stats);
        model_free(model);
        network_free(data);
    }
}

static void refits_of_alpha_and_beta_equal_their_fits(void **state) {
    (void)state;
    const double betas[] = {0.01, 0.5, 0.95};
    for (size_t i = 0; i < COUNT(betas); i++) {
        Network *data = make_dataset(make_params(2, betas[i], 0, "const:eta=0.1", 3), 5000);
        for (int held = 0; held < 2; held++) {
            Fit fit = {.params = params_unset()};
            fit.params.alpha = held ? 1.5 : NAN;
            Fit refit = fit;
            fit_alpha_beta(&data->matrix, &fit);
            refit_alpha_beta(&data->matrix, &refit);
            assert_relative(refit.params.alpha, fit.params.alpha, 1e-12);
            assert_near(refit.params.beta, fit.params.beta, 1e-12);
        }
        network_free(data);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_equal_their_cells),
        cmocka_unit_test(a_histogram_gives_the_sum_of_logarithms),
        cmocka_unit_test(long_and_large_matrices_equal_their_cells),
        cmocka_unit_test(refits_of_alpha_and_beta_equal_their_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
