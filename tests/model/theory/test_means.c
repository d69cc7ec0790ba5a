/* Exact means and asymptotes against reference values and closed forms. */
#include "support/fixtures.h"

#include "model/theory/means.h"
#include "model/theory/theory.h"

static Indicators exact(Params params, const Network *data, int steps) {
    Model *model = make_model(params, data, steps);
    Means means = model_means(model);
    Indicators last = means_indicators(&means, model->steps);
    means_free(&means);
    model_free(model);
    return last;
}

static void reference_values(void **state) {
    (void)state;
    const struct {
        const char *weights;
        double edges, tolerance;
    } cases[] = {{"const:eta=0.3", 23641.354, 5e-4},       {"const:eta=0.6", 69517.868, 5e-4},
                 {"const:eta=0.9", 356395.376, 5e-4},      {"const:eta=1", 677247.201, 5e-4},
                 {"inclination:eta=0.3", 23641.354, 5e-4}, {"feature", 117730.89, 5e-3},
                 {"feature:dist=truncexp", 85686.62, 5e-3}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_near(exact(make_params(30, 0.6, 0, cases[i].weights, 1), NULL, 10000).edges,
                    cases[i].edges, cases[i].tolerance);
    assert_true(isnan(exact(make_params(30, 0.6, 0, "recency", 1), NULL, 10).edges));
}

static void the_papers_datasets(void **state) {
    (void)state;
    const struct {
        int actions;
        double alpha, beta, features, old;
    } cases[] = {{492, 68.534, 0.5962, 4553.07, 134.937},
                 {2151, 37.895, 0.5897, 5888.84, 79.081},
                 {10603, 40.812, 0.6305, 22300.24, 96.882}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Indicators mean =
            exact(make_params(cases[i].alpha, cases[i].beta, 0, "flat", 1), NULL, cases[i].actions);
        assert_near(mean.L_T, cases[i].features, 5e-3);
        assert_near(mean.O_mean, cases[i].old, 5e-4);
    }
}

static void the_real_hepth_teams(void **state) {
    (void)state;
    Network *hepth = load_real_data("hepth-keywords.csv");
    Indicators pub = exact(make_params(40.812, 0.6305, 0, "pub", 1), hepth, 0);
    assert_near(pub.L_T, 22309.54, 5e-3);
    assert_near(pub.O_mean, 15.382, 5e-4);
    assert_near(exact(make_params(40.812, 0.6305, 0, "col", 1), hepth, 0).O_mean, 18.806, 5e-4);
    assert_near(exact(make_params(40.812, 0.6305, 0, "coauthors", 1), hepth, 0).O_mean, 10.29,
                5e-3);
    network_free(hepth);
}

static void coin_flips_have_a_closed_form(void **state) {
    (void)state;
    assert_relative(exact(make_params(3, 1, 1, "pub", 1), NULL, 200).edges,
                    3 * 200 + 3 * 200 * 199 / 4.0, 1e-13);
}

/* By hand, with alpha = 1 and beta = 1: rows 1, 1 + (1 - eta)/2 and 1 + (e(2) - 2 eta)/3. */
static void discount_by_hand(void **state) {
    (void)state;
    double second = 2 + 0.6 / 2;
    assert_near(exact(make_params(1, 1, 0, "discount:eta=0.4", 1), NULL, 3).edges,
                second + 1 + (second - 0.8) / 3, 1e-14);
    assert_near(exact(make_params(1, 1, 0.2, "discount:eta=0.4*const", 1), NULL, 2).edges,
                2 + 0.1 + 0.8 * 0.5 * 0.6 / 2, 1e-14);
    assert_true(isnan(exact(make_params(1, 1, 0, "discount*pub", 1), NULL, 3).edges));
}

static const TheoryCase *theory_named(const char *name) {
    for (int i = 0; i < theory_case_count; i++)
        if (strcmp(theory_cases[i].name, name) == 0)
            return &theory_cases[i];
    fail_at(__FILE__, __LINE__, "no case %s", name);
}

static double asymptote(const char *name, int which, double t) {
    Params params = theory_params(theory_named(name));
    return theory_named(name)->asymptotes[which].value(&params, t);
}

static void asymptotes(void **state) {
    (void)state;
    assert_near(asymptote("uniform", 0, 1e4), 122034.62, 5e-3);
    assert_near(asymptote("uniform", 1, 1e4), 81430.22, 5e-3);
    assert_near(asymptote("truncexp", 0, 1e4), 88356.23, 5e-3);
    assert_near(asymptote("truncexp", 1, 1e4), 47390.49, 5e-3);
    assert_relative(asymptote("coin", 1, 1e4) / asymptote("coin", 0, 1e4), 1.6, 1e-12);
    for (int i = 0; i < theory_case_count; i++) {
        const TheoryCase *theory = &theory_cases[i];
        Params params = theory_params(theory);
        char *weights = spec_format(&params.spec);
        assert_string_equal(weights, theory->weights);
        free(weights);
        Indicators mean = exact(params, NULL, 10000);
        double error = strcmp(theory->name, "coin") ? 0.11 : 0.01;
        assert_relative(theory->asymptotes[0].value(&params, 1e4),
                        theory->edges ? mean.edges : mean.L_T, error);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reference_values),     cmocka_unit_test(the_papers_datasets),
        cmocka_unit_test(the_real_hepth_teams), cmocka_unit_test(coin_flips_have_a_closed_form),
        cmocka_unit_test(asymptotes),           cmocka_unit_test(discount_by_hand),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
