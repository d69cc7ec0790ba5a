/* Fits of several parameters together, against known truths and the fits of one. */
#include "support/fixtures.h"

#include "stats/fit/fit.h"

static Fit fit_given(const Network *data, Params given, int threads) {
    Fit fit;
    Error err;
    assert_ok(fit_network(data, &given, &fit, &(Task){.threads = threads}, &err), err);
    return fit;
}

static Fit fit_all(const Network *data, const char *weights) {
    return fit_given(data, make_params(NAN, NAN, NAN, weights, 1), 2);
}

/* No parameter, moved alone, does better. */
static void check_peak(const Network *data, const Fit *fit) {
    for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++) {
        assert_int_equal(fit->status[param], ESTIMATE_INTERIOR);
        for (int side = -1; side <= 1; side += 2) {
            Params moved = fit->params;
            param_set(&moved, param, param_get(&moved, param) * (1 + side * 0.01));
            assert_true(fit_given(data, moved, 1).loglik_old < fit->loglik_old);
        }
    }
}

/* Twice the gain over the truth is chi-squared, with delta and the free parameters as its degrees:
 * under 21 for up to four, but for one time in 3,000. */
static void the_truth_is_recovered(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"habit:eta=0.8*recency:eta=0.2", "habit:eta=fit*recency:eta=fit"},
        {"pub:eta=2*discount:eta=0.3*followers:eta=0.05",
         "pub:eta=fit*discount:eta=fit*followers:eta=fit"},
        {"feature=degree^-a*idle^b:a=0.1:b=-0.15", "feature=degree^-a*idle^b:a=fit:b=fit"},
        {"actor=1/(1+exp(a+b*followers)):a=-2:b=0.2", "actor=1/(1+exp(a+b*followers)):a=fit:b=fit"},
        {"feature=idle^b:b=-0.2", "feature=idle^b:b=fit"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Params truth = make_params(25, 0.55, 0.001, cases[i][0], 30 + i);
        Network *data = make_dataset(truth, 300);
        Fit fit = fit_all(data, cases[i][1]);
        double gain = fit.loglik_old - fit_given(data, truth, 1).loglik_old;
        REQUIRE(gain >= 0 && 2 * gain < 21, "%s gains %g", cases[i][1], gain);
        check_peak(data, &fit);
        assert_near(fit.aic + 2 * (fit.loglik_new + fit.loglik_old), 2 * params_count(&fit.params),
                    1e-6);
        network_free(data);
    }
}

static void a_preset_and_its_formula_agree(void **state) {
    (void)state;
    Network *data = make_dataset(make_params(25, 0.55, 0, "recency:eta=0.3", 5), 300);
    Fit one = fit_all(data, "recency:eta=fit"),
        other = fit_all(data, "feature=idle^-rate:rate=fit");
    assert_relative(fit_value_of(&other, "rate"), fit_value_of(&one, "eta"), 1e-3);
    assert_near(other.loglik_old, one.loglik_old, 1e-3);
    network_free(data);
}

static double loglik_at(const Network *data, const char *weights) {
    Params given = make_params(NAN, NAN, NAN, weights, 1);
    Fit fit;
    Error err;
    return fit_network(data, &given, &fit, NULL, &err) ? fit.loglik_old : -INFINITY;
}

/* The first of each pair can give the weights of the second, which has no edge in the way of the
 * search. */
static void edges_signs_and_grids_do_not_stop_the_search(void **state) {
    (void)state;
    const char *const truth = "source=0.3+0.7*(followers>1)";
    const char *const cases[][2] = {
        {"source=a*exp(b*(followers>1)):a=fit:b=fit", "source=max(a,followers>1):a=fit"},
        {"source=0.5*exp(-eta*(followers>1)):eta=fit", "source=max(0.5,followers>1)"},
        {"feature=idle^eta:eta=fit", "feature=idle^-b:b=fit"},
        {"feature=(a+own)/(b+own):a=fit:b=fit", "feature=(0.9+own)/(1.5+own)"},
        {"actor=a+b*(t-70):a=fit:b=fit", "const:eta=fit"},
        {"actor=a/1e5:a=fit", "const:eta=fit"},
        {"actor=0.5+a*b:a=fit:b=fit", "const:eta=fit"}};
    Network *data = make_dataset(make_params(20, 0.55, 0, truth, 8), 150);
    for (size_t i = 0; i < COUNT(cases); i++) {
        double found = loglik_at(data, cases[i][0]), best = loglik_at(data, cases[i][1]);
        REQUIRE(isfinite(best) && found > best - 0.001, "%s gives %.4f, and %s %.4f", cases[i][0],
                found, cases[i][1], best);
    }
    network_free(data);
}

/* The likelihood falls steeply from eta = 0, which lies below the grid. */
static void eta_may_be_zero(void **state) {
    (void)state;
    Network *data = make_dataset(make_params(25, 0.55, 0, "feature=min(1,0.5+idle/20)", 3), 400);
    Fit fit = fit_given(data, make_params(NAN, NAN, 0, "recency:eta=fit*const:eta=0.5", 1), 1);
    assert_true(fit_value_of(&fit, "recency.eta") == 0);
    assert_int_equal(fit.status[PARAM_SCHEME], ESTIMATE_BOUNDARY);
    network_free(data);
}

static void walls_and_idle_parameters_are_named(void **state) {
    (void)state;
    Network *data = LETTERS("a|xy", "a|xy", "b|xy", "a|xy", "b|xy");
    Fit fit = fit_all(data, "const:eta=fit*pub:eta=fit");
    assert_true(fit_value_of(&fit, "const.eta") == 1 && fit_value_of(&fit, "pub.eta") == 1e-3);
    assert_true(fit.status[PARAM_SCHEME] == ESTIMATE_BOUNDARY &&
                fit.status[PARAM_SCHEME + 1] == ESTIMATE_BOUNDARY);

    /* Every cell is a one, so the best weight is the largest that the formula allows. */
    fit = fit_all(data, "actor=a+b/t:a=fit:b=fit");
    assert_near(fit.loglik_old, fit_all(data, "flat").loglik_old, 0.01);
    assert_int_equal(fit.status[PARAM_SCHEME], ESTIMATE_BOUNDARY);

    fit = fit_given(data, make_params(NAN, NAN, 0, "actor=a/2+0*b:a=fit:b=fit", 1), 1);
    assert_near(fit_value_of(&fit, "a"), 2, 1e-3);
    assert_contains(fit.unknown, "b cannot be estimated");

    Params hopeless = make_params(NAN, NAN, NAN, "actor=2+a*a+b*b:a=fit:b=fit", 1);
    Error err;
    assert_false(fit_network(data, &hopeless, &fit, NULL, &err));
    assert_contains(err.message, "no values of the parameters");
    network_free(data);
}

static void threads_change_nothing(void **state) {
    (void)state;
    Network *data = make_dataset(make_params(10, 0.5, 0, "habit*recency", 2), 150);
    Params given = make_params(NAN, NAN, NAN, "habit:eta=fit*recency:eta=fit", 1);
    assert_true(fit_given(data, given, 1).aic == fit_given(data, given, 3).aic);
    network_free(data);
}

static void discount_on_hepth(void **state) {
    (void)state;
    Network *hepth = load_real_data("hepth-keywords.csv");
    Fit fit = fit_all(hepth, "discount:eta=fit");
    assert_near(fit_value_of(&fit, "eta"), 0.4808, 1e-4);
    assert_near(fit.params.delta, 7.0e-6, 5e-8);
    assert_near(fit.loglik_old, -1483776.22, 5e-3);
    network_free(hepth);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_truth_is_recovered),
        cmocka_unit_test(a_preset_and_its_formula_agree),
        cmocka_unit_test(edges_signs_and_grids_do_not_stop_the_search),
        cmocka_unit_test(eta_may_be_zero),
        cmocka_unit_test(walls_and_idle_parameters_are_named),
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(discount_on_hepth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
