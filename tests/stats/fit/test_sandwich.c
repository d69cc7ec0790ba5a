/* The dispersion and the sandwich intervals, on counts whose truth is known. */
#include "support/fixtures.h"

#include "stats/fit/fit.h"
#include "stats/fit/fit_alpha_beta.h"
#include "stats/fit/sandwich.h"

#include <gsl/gsl_randist.h>

static const double ALPHA = 30, BETA = 0.6;

/* Negative binomial N_t, whose variance is `dispersion` times their mean. */
static Fit fit_of_counts(gsl_rng *rng, int actions, double dispersion, double held_alpha) {
    Matrix matrix = {.actions = actions, .features = NEW(int, actions + 1)};
    for (int t = 1; t <= actions; t++) {
        double mean = ALPHA * pow(t, BETA - 1);
        if (dispersion > 1)
            mean = gsl_ran_gamma(rng, mean / (dispersion - 1), dispersion - 1);
        matrix.features[t] = matrix.features[t - 1] + (int)gsl_ran_poisson(rng, mean);
    }
    Fit fit = {.params = make_params(held_alpha, NAN, 0, "flat", 1)};
    fit_alpha_beta(&matrix, &fit);
    fit_sandwich(&matrix, &fit);
    free(matrix.features);
    return fit;
}

static bool covers(Interval interval, double truth) {
    return interval.low <= truth && truth <= interval.high;
}

static void intervals_cover_on_bursty_counts(void **state) {
    (void)state;
    enum { SETS = 400 };
    const struct {
        int actions;
        double dispersion;
    } cases[] = {{100, 10}, {600, 10}, {300, 1}};
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < COUNT(cases); i++) {
        double alpha = 0, beta = 0, bursty = 0, dispersion = 0;
        for (int set = 0; set < SETS; set++) {
            Fit fit = fit_of_counts(rng, cases[i].actions, cases[i].dispersion, NAN);
            alpha += covers(fit.robust[PARAM_ALPHA], ALPHA);
            beta += covers(fit.robust[PARAM_BETA], BETA);
            bursty += fit_is_bursty(&fit, cases[i].actions);
            dispersion += fit.dispersion;
        }
        print_message("%d actions: %g and %g covered\n", cases[i].actions, alpha / SETS,
                      beta / SETS);
        double error = sqrt(0.95 * 0.05 / SETS);
        assert_near(alpha / SETS, 0.95, 3 * error);
        assert_near(beta / SETS, 0.95, 3 * error);
        assert_near(bursty / SETS, cases[i].dispersion > 1, 0.02);
        assert_relative(dispersion / SETS, cases[i].dispersion, 0.05);
    }
    gsl_rng_free(rng);
}

/* With Poisson counts and alpha known, the variance of beta is 1 / sum lambda_t ln^2 t. */
static void a_held_parameter_drops_out(void **state) {
    (void)state;
    enum { ACTIONS = 5000 };
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    Fit fit = fit_of_counts(rng, ACTIONS, 1, ALPHA);
    double information = 0;
    for (int t = 1; t <= ACTIONS; t++)
        information += ALPHA * pow(t, BETA - 1) * log(t) * log(t);
    assert_true(isnan(fit.robust[PARAM_ALPHA].low));
    assert_relative(fit.robust[PARAM_BETA].high - fit.params.beta, 1.96 / sqrt(information),
                    4 * sqrt(1.0 / ACTIONS));
    gsl_rng_free(rng);
}

static void reference_dispersions(void **state) {
    (void)state;
    const char *const files[] = {"posts.csv", "hepth-keywords.csv"};
    const double expected[] = {1.694313489, 2.091201297};
    for (size_t i = 0; i < COUNT(files); i++) {
        Network *data = load_real_data(files[i]);
        Params given = params_unset();
        Fit fit;
        Error err;
        assert_ok(fit_network(data, &given, &fit, NULL, &err), err);
        assert_near(fit.dispersion, expected[i], 1e-8);
        network_free(data);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intervals_cover_on_bursty_counts),
        cmocka_unit_test(a_held_parameter_drops_out),
        cmocka_unit_test(reference_dispersions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
