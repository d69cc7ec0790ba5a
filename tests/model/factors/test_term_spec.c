/* The parameters and texts of `learned` and `mixture`. */
#include "support/fixtures.h"

#include "model/scheme/term_params.h"

static void each_factor_is_named_by_its_bin(void **state) {
    (void)state;
    for (int i = 0; i < 2; i++) {
        Spec spec = spec_default(preset_find(i ? "mixture" : "learned"));
        int param = i;
        EACH_BIT(pool, spec_family(&spec)->pools) {
            assert_int_equal(picks_param(&spec, pool), param++);
            EACH_BIT(term, pool_terms(pool)) {
                for (int bin = 1; bin < term_info[term].bins.count; bin++, param++) {
                    char *name = format_string("%s%s%s.%.0f", pool_info[pool].name, i ? "." : "",
                                               term_info[term].name, term_bin_start(term, bin));
                    assert_int_equal(factor_param(&spec, pool, term, bin), param);
                    assert_string_equal(spec_param(&spec, param).name, name);
                    free(name);
                }
            }
        }
        assert_int_equal(param, spec.param_count);
    }
}

static void texts_are_written_in_their_shortest_form(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"learned", "learned"},
        {"learned:terms=all:own=fit:picks=fit", "learned"},
        {"learned:terms=none", "learned:terms=none"},
        {"learned:own.2=3:terms=time + own,degree", "learned:terms=degree+own+time:own.2=3"},
        {"learned:own=1,5,9,9:picks=2", "learned:picks=2:own=1,5,9"},
        {"learned:circle.1=2:idle=1,1", "learned:idle=1:circle=1,2"},
        {"learned:team_size=1,2,2,1", "learned:team_size=1,2,2,1"},
        {"learned:column=Paper type:column.2=3", "learned:column=Paper type:column.2=3"},
        {"mixture:pools=all:spread=fit", "mixture"},
        {"mixture:own.picks=2:pools=own+everyone:spread=0",
         "mixture:pools=everyone+own:spread=0:own.picks=2"},
        {"mixture:own.own_lag.4=0.5:own.terms=pubs+own_lag",
         "mixture:own.terms=own_lag+pubs:own.own_lag.4=0.5"},
        {"mixture:pools=own+chance:terms=idle",
         "mixture:pools=own+chance:own.terms=none:chance.terms=idle"},
        {"mixture:circle.picks=0:chance.idle=1,2,2", "mixture:circle.picks=0:chance.idle=1,2"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (int again = 0; again < 2; again++) {
            Params params = make_params(1, 0, 0, cases[i][again], 1);
            char *text = spec_format(&params.spec);
            assert_string_equal(text, cases[i][1]);
            free(text);
        }
    }
}

static void factors_that_are_not_given_follow_the_bin_before(void **state) {
    (void)state;
    Params params = params_with_defaults(make_params(1, 0, 0, "learned:own.2=3:idle=1,0.5", 1));
    Factors factors;
    spec_factors(&params.spec, &factors);
    assert_int_equal(spec_free_count(&params.spec), 0);
    assert_true(factors.factor[POOL_LEARNED][TERM_OWN][1] == 1 &&
                factors.factor[POOL_LEARNED][TERM_OWN][4] == 3);
    assert_true(factors.factor[POOL_LEARNED][TERM_IDLE][TIME_BINS - 1] == 0.5);
    char *label = spec_label(&params.spec);
    assert_string_equal(label, "learned:picks=5:idle=1,0.5:own=1,1,3");
    free(label);
    params.spec.value[factor_param(&params.spec, POOL_LEARNED, TERM_AGE, 1)] = 1.0 / 3;
    label = spec_label(&params.spec);
    assert_string_equal(label, "learned");
    free(label);
}

static void bad_texts_name_their_fault(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"learned:terms=degree+colour", "no term 'colour'"},
        {"learned:terms=degre", "did you mean"},
        {"learned:terms=own+", "no term ''"},
        {"learned:terms=", "terms= needs a value"},
        {"learned:terms=own:terms=age", "twice"},
        {"learned:own.3=2", "no factor own.3"},
        {"learned:owm.1=2", "no term 'owm'"},
        {"learned:eta=fit", "no option 'eta'"},
        {"learned:own=5", "first factor is 1"},
        {"learned:own=1,x", "not 'x'"},
        {"learned:own=1,2,3,4,5,6", "own has only 5 bins"},
        {"learned:own=1,0", "own.1 of learned must lie in"},
        {"learned:own=1,2:own.1=3", "twice"},
        {"learned:own.1=3:own=1,2", "twice"},
        {"learned:terms=age:own.1=3", "own has a factor, but terms= leaves it out"},
        {"learned:own.1=3:terms=age", "own has a factor, but terms= leaves it out"},
        {"learned:terms=lag", "no term 'lag'"},
        {"learned:terms=column", "column=NAME"},
        {"learned:column.1=2", "no column=NAME"},
        {"mixture:pools=everyone+friends", "no pool 'friends'"},
        {"mixture:friends.picks=2", "no pool 'friends'"},
        {"mixture:own.terms=lag", "mixture's own has no term 'lag'"},
        {"mixture:own.own_lag.3=2", "no factor own.own_lag.3"},
        {"mixture:picks=2", "no option 'picks'"},
        {"mixture:spread=-1", "spread of mixture must lie in"},
        {"mixture:own.picks=2:pools=everyone", "own has picks, but pools= leaves it out"},
        {"mixture:pools=everyone:own.pubs.4=2", "own.pubs has a factor, but pools= leaves it out"},
        {"mixture*habit", "mixture has its own terms"},
        {"learned*habit", "do not multiply"},
        {"pub*learned", "do not multiply"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Spec spec;
        Error err = {0};
        REQUIRE(!spec_parse(cases[i][0], &spec, &err), "%s was accepted", cases[i][0]);
        assert_int_equal(err.kind, ERROR_USAGE);
        assert_contains(err.message, cases[i][1]);
    }
}

static void a_term_that_the_data_lacks_is_refused_only_if_asked_for(void **state) {
    (void)state;
    Network *sets[] = {LETTERS("|x", "|xy"), LETTERS("a|x", "b|xy")};
    static const struct {
        int set;
        const char *weights, *cause;
    } cases[] = {{0, "learned", NULL},
                 {0, "learned:terms=degree+own", "own needs agents"},
                 {0, "learned:pubs.1=2", "pubs needs agents"},
                 {1, "learned:terms=own+pubs", NULL},
                 {1, "learned:terms=circle", "circle needs teams of two or more"},
                 {1, "learned:followers=1", NULL},
                 {1, "learned:terms=followers", "followers needs follower counts"},
                 {0, "mixture", NULL},
                 {0, "mixture:pools=everyone+own", "the pool own needs agents"},
                 {0, "mixture:everyone.terms=pubs", "the term pubs needs agents"},
                 {1, "mixture:circle.picks=1", "the pool circle needs teams of two or more"},
                 {1, "mixture:circle.picks=0", NULL},
                 {1, "mixture:column=kind", "kind"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Params params = make_params(1, 0, 0, cases[i].weights, 1);
        Error err;
        assert_int_equal(spec_supported(&params.spec, sets[cases[i].set], &err), !cases[i].cause);
        if (cases[i].cause)
            assert_contains(err.message, cases[i].cause);
    }
    network_free(sets[0]);
    network_free(sets[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_factor_is_named_by_its_bin),
        cmocka_unit_test(texts_are_written_in_their_shortest_form),
        cmocka_unit_test(factors_that_are_not_given_follow_the_bin_before),
        cmocka_unit_test(bad_texts_name_their_fault),
        cmocka_unit_test(a_term_that_the_data_lacks_is_refused_only_if_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
