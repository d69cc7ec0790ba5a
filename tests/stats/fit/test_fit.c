/* Estimates against cell-by-cell sums, reference fits and known truths. */
#include "support/command.h"
#include "support/oracle.h"

#include "stats/fit/fit.h"

static Fit fit_given(const Network *data, Params given, int runs, int threads) {
    Fit fit;
    Task task = {.threads = threads};
    Error err;
    assert_ok(fit_network(data, &given, &fit, &task, &err), err);
    if (runs)
        assert_ok(fit_bootstrap(data, &fit, runs, &task, &err), err);
    return fit;
}

static Fit fit_all(const Network *data, const char *weights, int runs) {
    return fit_given(data, make_params(NAN, NAN, NAN, weights, 1), runs, 2);
}

static void likelihoods_equal_the_full_sum(void **state) {
    (void)state;
    for (int solo = 0; solo < 2; solo++) {
        Network *data = oracle_dataset(4, solo);
        for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
            Fit fit = fit_all(data, oracle_scheme(scheme), 0);
            double delta = fit.params.delta;
            assert_relative(fit.loglik_old, oracle_loglik(scheme, data, delta, 2), 1e-11);
            for (int side = -1; side <= 1; side += 2) {
                Params held = fit.params;
                held.delta = fabs(delta + side * 1e-6);
                assert_true(fit_given(data, held, 0, 1).loglik_old < fit.loglik_old);
            }
        }
        network_free(data);
    }
}

static void check_reference(const Network *data, const char *weights, json_t *reference) {
    Fit fit = fit_all(data, weights, 0);
    assert_relative(fit.params.alpha, number_at(reference, "alpha"), 1e-9);
    assert_relative(fit.params.beta, number_at(reference, "beta"), 1e-9);
    double delta = number_at(reference, "delta");
    assert_near(fit.params.delta, delta, delta ? 1e-9 : 0);
    assert_int_equal(fit.status[PARAM_DELTA], delta ? ESTIMATE_INTERIOR : ESTIMATE_BOUNDARY);
    assert_relative(fit.loglik_new, number_at(reference, "loglik_new"), 1e-9);
    assert_relative(fit.loglik_old, number_at(reference, "loglik_old"), 1e-9);
    assert_near(fit.aic, 6 - 2 * (fit.loglik_new + fit.loglik_old), 1e-6);
    if (json_is_null(json_at(reference, "expected"))) {
        assert_true(isnan(fit.expected.edges));
        return;
    }
    assert_relative(fit.expected.L_T, number_at(reference, "expected.L_T"), 1e-9);
    assert_relative(fit.expected.O_mean, number_at(reference, "expected.O_mean"), 1e-7);
    assert_relative(fit.expected.edges, number_at(reference, "expected.edges"), 1e-7);
}

static void every_reference_fit(void **state) {
    (void)state;
    Text text = read_whole_file(real_data_path("reference.json"));
    json_t *files = parse_json(text_string(&text)), *fits, *reference;
    const char *file, *weights;
    int count = 0;
    json_object_foreach(files, file, fits) {
        Network *data = load_real_data(file);
        json_object_foreach(fits, weights, reference) {
            if (strcmp(weights, "data") != 0) {
                check_reference(data, weights, reference);
                count++;
            }
        }
        network_free(data);
    }
    assert_true(count >= 12);
    text_free(&text);
}

static void reference_etas_of_posts(void **state) {
    (void)state;
    Network *posts = load_real_data("posts.csv");
    const struct {
        const char *weights;
        double eta, tolerance, loglik;
    } cases[] = {{"followers:eta=fit", 4.57e-8, 1e-10, -32090.849},
                 {"actor=exp(-eta*followers):eta=fit", 4.57e-8, 1e-10, -32090.849},
                 {"pub:eta=fit", 0.346, 5e-4, -31973.879},
                 {"source=exp(-eta/(pubs+1)):eta=fit", 0.346, 5e-4, -31973.879},
                 {"recency:eta=fit", 0.1237, 5e-5, -31283.214}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Fit fit = fit_all(posts, cases[i].weights, 0);
        assert_int_equal(fit.status[PARAM_SCHEME], ESTIMATE_INTERIOR);
        assert_near(fit.params.spec.value[0], cases[i].eta, cases[i].tolerance);
        assert_near(fit.loglik_old, cases[i].loglik, 6e-4);
    }
    network_free(posts);
}

static void the_true_scheme_ranks_first_and_is_recovered(void **state) {
    (void)state;
    skip_if_quick();
    const struct {
        const char *truth, *fitted;
    } schemes[] = {{"pub:eta=2", "pub:eta=fit"},
                   {"recency:eta=0.3", "recency:eta=fit"},
                   {"habit:eta=0.8", "habit:eta=fit"},
                   {"const:eta=0.7", "const:eta=fit"},
                   {"followers:eta=0.2", "followers:eta=fit"},
                   {"col:eta=3", "col:eta=fit"}};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Params truth = make_params(25, 0.55, i % 2 ? 0 : 0.004, schemes[i].truth, 20 + i);
        Network *data = make_dataset(truth, 500);
        Fit fit = fit_all(data, schemes[i].fitted, 20);
        for (Param param = 0; param <= PARAM_SCHEME; param++)
            assert_near(fit_value(&fit, param), param_get(&truth, param),
                        4 * sqrt(fit.refits[param].mse));
        assert_true(sqrt(fit.refits[PARAM_SCHEME].mse) < 0.1 * truth.spec.value[0]);
        for (size_t other = 0; other < COUNT(schemes); other++)
            assert_true(other == i || fit_all(data, schemes[other].fitted, 0).aic > fit.aic);
        network_free(data);
    }
}

static void eta_says_when_it_is_at_an_end(void **state) {
    (void)state;
    Network *data = LETTERS("a|xy", "a|xy", "b|xy", "a|xy", "b|xy");
    const struct {
        const char *weights;
        double eta;
    } cases[] = {{"const:eta=fit", 1}, {"pub:eta=fit", 1e-3}, {"actor=eta/3:eta=fit", 3}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Fit fit = fit_all(data, cases[i].weights, 0);
        assert_int_equal(fit.status[PARAM_SCHEME], ESTIMATE_BOUNDARY);
        assert_relative(fit.params.spec.value[0], cases[i].eta, 1e-3);
        assert_int_equal(fit.status[PARAM_BETA], ESTIMATE_BOUNDARY);
        assert_true(fit.params.beta == 0);
    }
    network_free(data);
}

/* The Fisher bounds are 1.98 and 1.93e-5, and the paper has 2.50 and 2.35e-5. A mean of 100 squared
 * normal errors has a relative standard error of sqrt(2 / 100). */
static void bootstrap_errors_at_the_size_of_hepth(void **state) {
    (void)state;
    Network *data = load_example("hepth-like");
    Fit fit = fit_all(data, "const:eta=0.1", 0);
    fit.params.delta = 0;
    Error err;
    assert_ok(fit_bootstrap(data, &fit, 100, &(Task){.threads = 2}, &err), err);
    assert_relative(fit.refits[PARAM_ALPHA].mse, 1.98, 3 * sqrt(0.02));
    assert_relative(fit.refits[PARAM_BETA].mse, 1.93e-5, 3 * sqrt(0.02));
    assert_near(fit.refits[PARAM_BETA].mean, fit.params.beta, 4 * sqrt(1.93e-5 / 100));
    network_free(data);
}

static void intervals_cover_at_their_stated_rate(void **state) {
    (void)state;
    skip_if_quick();
    enum { TRIALS = 150 };
    double covered[MAX_PARAMS] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        Params truth = make_params(15, 0.5, 0.1, "const", 100 + trial);
        Network *data = make_dataset(truth, 40);
        Fit fit = fit_given(data, make_params(NAN, NAN, NAN, "const", trial), 150, 2);
        for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++)
            covered[param] += fit.refits[param].low <= param_get(&truth, param) &&
                              param_get(&truth, param) <= fit.refits[param].high;
        network_free(data);
    }
    for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++)
        assert_near(covered[param] / TRIALS, 0.94, 3 * sqrt(0.95 * 0.05 / TRIALS));
}

static void given_parameters_are_held(void **state) {
    (void)state;
    Network *tiny = load_example("tiny");
    Fit fit = fit_given(tiny, make_params(NAN, 1, 0.2, "flat", 1), 10, 1);
    assert_near(fit.params.alpha, 3, 1e-14);
    assert_true(fit.params.delta == 0.2 && fit.status[PARAM_DELTA] == ESTIMATE_HELD);
    assert_true(isnan(fit.refits[PARAM_BETA].mean) && fit.refits[PARAM_ALPHA].mse > 0);
    assert_near(fit.loglik_new, 9 * log(3) - 9 - log(24 * 2 * 6), 1e-12);
    assert_near(fit.beta_ratio, 2, 1e-14);
    /* With alpha held, the score is sum (N_t - lambda_t) ln t. */
    double beta = fit_given(tiny, make_params(5, NAN, NAN, "flat", 1), 0, 1).params.beta;
    assert_near((2 - 5 * pow(2, beta - 1)) * log(2) + (3 - 5 * pow(3, beta - 1)) * log(3), 0,
                1e-12);
    network_free(tiny);
}

static void thin_data_says_what_cannot_be_estimated(void **state) {
    (void)state;
    Network *one = LETTERS("a|xyz"), *bare = LETTERS("a|", "b|");
    Fit fit = fit_all(one, "pub:eta=fit", 5);
    assert_string_equal(fit.unknown,
                        "beta, delta and eta cannot be estimated: the dataset has only one action");
    assert_true(fit.params.alpha == 3 && isnan(fit_value(&fit, PARAM_BETA)));
    assert_string_equal(fit_all(bare, "flat", 0).unknown,
                        "alpha, beta and delta cannot be estimated: the dataset has no features");
    Params drawn = make_params(NAN, NAN, NAN, "urn", 1);
    Error err;
    assert_false(fit_network(one, &drawn, &fit, NULL, &err));
    assert_contains(err.message, "urn:column=NAME");
    assert_ok(fit_for_exploring(one, &drawn, &fit, NULL, &err), err);
    assert_true(fit.params.delta == 0 && fit.status[PARAM_DELTA] == ESTIMATE_UNKNOWN);
    network_free(one);
    network_free(bare);
}

static void threads_do_not_change_a_fit(void **state) {
    (void)state;
    Network *data = oracle_dataset(5, false);
    Params given =
        make_params(NAN, NAN, NAN, "source=exp(-eta/(pubs+1)):feature=1-idle/t/2:eta=fit", 3);
    Fit one = fit_given(data, given, 4, 1), four = fit_given(data, given, 4, 4);
    assert_true(one.aic == four.aic);
    assert_memory_equal(one.refits, four.refits, sizeof one.refits);
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(likelihoods_equal_the_full_sum),
        cmocka_unit_test(every_reference_fit),
        cmocka_unit_test(reference_etas_of_posts),
        cmocka_unit_test(the_true_scheme_ranks_first_and_is_recovered),
        cmocka_unit_test(eta_says_when_it_is_at_an_end),
        cmocka_unit_test(bootstrap_errors_at_the_size_of_hepth),
        cmocka_unit_test(intervals_cover_at_their_stated_rate),
        cmocka_unit_test(given_parameters_are_held),
        cmocka_unit_test(thin_data_says_what_cannot_be_estimated),
        cmocka_unit_test(threads_do_not_change_a_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
