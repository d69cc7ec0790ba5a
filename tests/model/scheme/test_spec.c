/* Reading schemes, and refusing models that cannot be run. */
#include "support/fixtures.h"

static void schemes_read_back_as_written(void **state) {
    (void)state;
    const char *const texts[] = {"pub:eta=0.2",
                                 "habit:eta=fit",
                                 "feature:dist=truncexp",
                                 "urn:c=2.5:column=Cited by",
                                 "inclination:per=agent",
                                 "source=pubs>1?1:0.5:actor=1/t",
                                 "feature=idle^-eta:eta=fit",
                                 "habit:eta=fit*recency",
                                 "static:column=a*b*discount:eta=0.2",
                                 "feature=degree^-a*idle^-b:a=fit:b=0.1"};
    for (size_t i = 0; i < COUNT(texts) + preset_count; i++) {
        const char *text = i < COUNT(texts) ? texts[i] : presets[i - COUNT(texts)].name;
        Params params = make_params(1, 1, 1, text, 1);
        char *written = spec_format(&params.spec);
        assert_string_equal(written, text);
        free(written);
    }
}

static void errors_point_at_the_place(void **state) {
    (void)state;
    const struct {
        const char *text, *cause;
        int column;
    } cases[] = {
        {"pubs", "unknown weight scheme 'pubs'", 1},
        {"", "unknown weight scheme", 1},
        {"flat:eta=1", "flat has no option 'eta'", 6},
        {"pub:eta=x", "eta must be a number", 9},
        {"pub:eta=-1", "0 or more", 9},
        {"pub:eta=1:eta=2", "twice", 11},
        {"const:eta=0", "(0, 1]", 11},
        {"inclination:eta=1", "(0, 1)", 17},
        {"urn:c=0", "c must be positive", 7},
        {"urn:column=a:dist=uniform", "not both", 1},
        {"feature:dist=normal", "uniform or truncexp", 14},
        {"source=", "needs a value", 8},
        {"source=0,5", "decimals with a point", 9},
        {"source=t=1", "unexpected '='", 9},
        {"source=1/(pubs+1", "missing parenthesis", 17},
        {"actor=1:feature=1/pubs", "unknown name 'pubs'", 19},
        {"source=1/*2", "unexpected operator", 10},
        {"source=1 2", "unexpected value", 10},
        {"actor=1:eta=fit", "no formula uses eta", 1},
        {"habit*habit", "in the product twice", 7},
        {"pub*edge", "pub and edge do not multiply", 5},
        {"discount:eta=1", "[0, 1)", 14},
        {"feature=idle^-a", "for a parameter, add :a=fit", 15},
        {"actor=1/2020_rank", "write _2020_rank", 9},
        {"weight=1", "unknown part 'weight'", 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Spec spec;
        Error err;
        REQUIRE(!spec_parse(cases[i].text, &spec, &err), "%s passed", cases[i].text);
        assert_contains(err.message, cases[i].cause);
        assert_int_equal(err.kind, ERROR_USAGE);
        REQUIRE(err.column == cases[i].column, "%s: column %d", cases[i].text, err.column);
    }
}

static Error refusal(Params params, const Network *data, int steps, const char *cause) {
    Error err;
    Model *model = model_new(&params, data, steps, NULL, &err);
    REQUIRE(!model, "not refused: %s", cause);
    assert_contains(err.message, cause);
    return err;
}

static Params usual(const char *weights) {
    return make_params(3, 0.5, 0, weights, 1);
}

static void weights_outside_0_1_name_the_action(void **state) {
    (void)state;
    Network *data = LETTERS("a|x", "b|y", "a|x", "a|z", "b|x");
    refusal(usual("source=pubs/2"), data, 0,
            "action 4: the source weight is 1.5, outside [0, 1], where pubs = 3");
    refusal(usual("actor=1/pubs"), data, 0, "action 2: the actor weight is not finite");
    refusal(usual("feature=degree/3"), data, 0, "action 5 may meet: the feature weight is 1.33");
    refusal(usual("feature=degree/idle/500"), NULL, 1000, "outside [0, 1]");
    refusal(usual("feature=sqrt(own-1)/t"), data, 0, "not finite");
    model_free(make_model(usual("feature=(degree+idle-1)/age"), NULL, 1000));
    network_free(data);
}

static void a_dataset_says_what_it_cannot_support(void **state) {
    (void)state;
    Network *data = LETTERS("|x", "|xy");
    const char *const need_agents[] = {"pub", "col", "habit", "urn", "inclination:per=agent"};
    for (size_t i = 0; i < COUNT(need_agents); i++)
        refusal(usual(need_agents[i]), data, 0, "needs agents");
    refusal(usual("followers"), data, 0, "needs follower counts");
    refusal(usual("edge"), data, 0, "needs a weight on each feature");
    refusal(usual("static:column=age"), data, 0, "numeric attribute 'age'");
    Error err = refusal(usual("source=0.5:actor=1/likes"), data, 0, "unknown name 'likes'");
    assert_int_equal(err.column, 20);
    refusal(usual("flat"), data, 3, "ends with it, at action 2");
    network_free(data);
}

static void bad_parameters_and_huge_runs_are_refused(void **state) {
    (void)state;
    refusal(make_params(0, 0.5, 0, "flat", 1), NULL, 10, "alpha must be above 0");
    refusal(make_params(1, 1.5, 0, "flat", 1), NULL, 10, "beta must lie in [0, 1]");
    refusal(make_params(1, 1, -0.1, "flat", 1), NULL, 10, "delta must lie in [0, 1]");
    refusal(make_params(30, 1, 1, "flat", 1), NULL, 1000000, "about 7.5e+12 edges");
    refusal(make_params(1e300, 0.5, 0, "flat", 1), NULL, 10, "cannot fit in memory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(schemes_read_back_as_written),
        cmocka_unit_test(errors_point_at_the_place),
        cmocka_unit_test(weights_outside_0_1_name_the_action),
        cmocka_unit_test(a_dataset_says_what_it_cannot_support),
        cmocka_unit_test(bad_parameters_and_huge_runs_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
