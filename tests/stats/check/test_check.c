/* A check finds a planted fault, passes the true model, and says so in words. */
#include "support/fixtures.h"

#include "figures/check/check.h"
#include "study/codec.h"

static Check *check_of(const Network *data, const char *weights, int threads) {
    Params given = make_params(NAN, NAN, NAN, weights, 1);
    Fit fit;
    Check *check = NEW(Check, 1);
    Task task = {.threads = threads};
    Error err;
    assert_ok(fit_for_exploring(data, &given, &fit, &task, &err), err);
    assert_ok(check_fit(data, &fit, 40, check, &task, &err), err);
    return check;
}

/* `expected` is "" for none. */
static void assert_suggests(const Check *check, const char *expected) {
    Spec next;
    char *name = check_suggestion(check, &next) ? spec_format(&next) : xstrdup("");
    assert_string_equal(name, expected);
    free(name);
}

static void assert_says(const Check *check, const char *part) {
    Strings verdict = check_verdict(check);
    Text all = {0};
    for (size_t i = 0; i < verdict.count; i++)
        text_printf(&all, "%s ", verdict.items[i]);
    assert_contains(all.items, part);
    text_free(&all);
    strings_free(&verdict);
}

static void a_planted_weight_is_named(void **state) {
    (void)state;
    static const struct {
        const char *truth, *named, *words;
    } cases[] = {{"habit:eta=3", "habit:eta=fit", "agent of the team has used"},
                 {"discount:eta=0.7", "discount:eta=fit", "features used once come back 0."},
                 {"recency:eta=0.4", "recency:eta=fit", "features used in the last"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Network *data = make_dataset(make_params(12, 0.6, 0, cases[i].truth, 3), 400);
        Check *wrong = check_of(data, "flat", 1), *right = check_of(data, cases[i].named, 1);
        assert_suggests(wrong, cases[i].named);
        assert_says(wrong, cases[i].words);
        assert_int_equal(misfits_find(&right->calibration).count, 0);
        assert_says(right, "no term is clearly off");
        free(wrong);
        free(right);
        network_free(data);
    }
}

static void the_true_model_seldom_has_a_misfit(void **state) {
    (void)state;
    int alarms = 0;
    for (int seed = 1; seed <= 40; seed++) {
        Params params = make_params(4, 0.5, 0.01, "flat", seed);
        Network *data = make_dataset(params, 100);
        Model *model = make_model(params, data, 0);
        Calibration calibration;
        Error err;
        assert_ok(calibrate(model, &calibration, NULL, &err), err);
        Misfits misfits = misfits_find(&calibration);
        alarms += misfits.count || misfits.total_off;
        model_free(model);
        network_free(data);
    }
    assert_in_range(alarms, 0, 2);
}

/* A fitted scheme whose traits all match, and with one term that is off by `ratio` in its high bin.
 */
static Check made_up(const char *weights, Term term, double ratio) {
    Check check = {.fit = {.params = make_params(3, 0.5, 0, weights, 1), .dispersion = 1},
                   .actions = 1000};
    for (Param param = 0; param < params_count(&check.fit.params); param++)
        check.fit.status[param] =
            param_is_free(&check.fit.params, param) ? ESTIMATE_INTERIOR : ESTIMATE_HELD;
    spec_set_free(&check.fit.params.spec, false);
    for (int i = 0; i < MAX_PARAMS; i++)
        check.ties.low[i] = check.ties.high[i] = NAN;
    for (int i = 0; i < MAX_INDICATORS; i++) {
        check.traits.real.value[i] = check.traits.mean.value[i] = 10;
        check.traits.low.value[i] = 9.9;
        check.traits.high.value[i] = 10.1;
    }
    for (int i = 0; i < CELL_TERMS; i++)
        check.calibration.term[i] = (TermCalibration){2, {9000, 1000}, {9000, 1000}};
    check.calibration.term[term].expected[1] = 1000 / ratio;
    check.calibration.term[term].expected[0] = 10000 - 1000 / ratio;
    return check;
}

static void suggestions_follow_the_scheme_and_the_term(void **state) {
    (void)state;
    static const struct {
        const char *weights;
        Term term;
        double ratio;
        const char *next;
    } cases[] = {{"flat", TERM_OWN, 2, "habit:eta=fit"},
                 {"flat", TERM_OWN, 1.15, ""}, /* significant, but small */
                 {"flat", TERM_OWN, 0.5, "learned"},
                 {"flat", TERM_CIRCLE, 2, "learned"},
                 {"habit", TERM_OWN, 0.5, "habit:eta=fit"},
                 {"habit:eta=fit", TERM_OWN, 2, "learned"},
                 {"pub", TERM_IDLE, 0.5, "pub:eta=fit*recency:eta=fit"},
                 {"feature", TERM_DEGREE, 2, "discount:eta=fit"},
                 {"source=1/(pubs+2)", TERM_OWN, 2, "learned"},
                 {"learned:terms=degree", TERM_OWN, 2, "learned"},
                 {"learned", TERM_OWN, 2, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Check check = made_up(cases[i].weights, cases[i].term, cases[i].ratio);
        assert_suggests(&check, cases[i].next);
    }
}

static void the_verdict_speaks_of_size(void **state) {
    (void)state;
    Check check = made_up("flat", TERM_OWN, 1);
    assert_says(&check, "miss no trait: each is in their band.");
    assert_says(&check, "Nothing here asks for other weights");
    check.traits.real.O_mean = 10.4;
    assert_says(&check, "in their band or within 4%");
    assert_suggests(&check, "");
    check.traits.real.O_mean = 2.5;
    assert_says(&check, "miss 1 of 7 traits by over 10%. They give 10 for the old features per "
                        "action, 4 times the data's 2.5.");
    check.traits.low.O_mean = 2;
    assert_says(&check, "the band is wide");
    check.fit.dispersion = 4;
    assert_says(&check, "dispersion 4");

    check = made_up("learned", TERM_OWN, 2);
    assert_says(&check, "that an agent of the team has used come back 2 times as often");
    assert_says(&check, "No other built-in scheme");
}

static Network *dated(const char *const *dates, int count) {
    Builder *builder = builder_new();
    for (int t = 0; t < count; t++) {
        char names[4][32];
        const char *features[] = {"a", names[0], names[1], names[2], names[3]};
        for (int i = 0; i < 4; i++)
            snprintf(names[i], sizeof names[i], "%d-%d", t, i);
        builder_add(builder, &(ActionDraft){.time = t,
                                            .date = dates[t],
                                            .features = features,
                                            .feature_count = t < count / 2 ? 5 : 2});
    }
    return builder_finish(builder);
}

static void ties_are_counted_and_reshuffled(void **state) {
    (void)state;
    /* Within each date the actions are alike, so no order of them changes an estimate. */
    Network *data = dated((const char *[]){"1", "1", "1", "2", "3", "4", "5", "5"}, 8);
    Check *check = check_of(data, "flat", 1);
    assert_near(check->ties.share, 5.0 / 8, 0);
    assert_int_equal(check->ties.largest, 3);
    assert_true(check->ties.shuffles > 0);
    assert_near(ties_move(&check->ties, &check->fit, PARAM_BETA), 0, 1e-12);
    free(check);
    network_free(data);

    /* The file puts the rich actions first, which is the order of the lowest beta. */
    data = dated((const char *[]){"1", "1", "1", "1", "1", "1", "1", "1"}, 8);
    check = check_of(data, "flat", 1);
    assert_true(check->ties.low[PARAM_BETA] > check->fit.params.beta);
    assert_says(check, "100% of the actions share a date, and reshuffling them moves");

    Check *threaded = check_of(data, "flat", 3), *read = NEW(Check, 1);
    char *text = result_encode(RESULT_CHECK, check), *other = result_encode(RESULT_CHECK, threaded);
    assert_string_equal(text, other);
    assert_true(result_decode(RESULT_CHECK, text, &check->fit.params, read));
    assert_memory_equal(read->ties.high, check->ties.high, PARAM_SCHEME * sizeof(double));
    assert_memory_equal(read->calibration.term[TERM_AGE].expected,
                        check->calibration.term[TERM_AGE].expected, MAX_BINS * sizeof(double));
    assert_near(read->run_degrees.high.features[1], check->run_degrees.high.features[1], 0);
    free(text), free(other), free(check), free(threaded), free(read);
    network_free(data);

    data = dated((const char *[]){NULL, NULL, NULL, NULL}, 4);
    check = check_of(data, "flat", 1);
    assert_true(isnan(check->ties.share) && !check->ties.shuffles);
    free(check);
    network_free(data);
}

static void too_little_data_and_cancelling_fail_cleanly(void **state) {
    (void)state;
    Network *data = LETTERS("A|", "A|ab");
    Params given = make_params(NAN, NAN, NAN, "flat", 1);
    Fit fit;
    Check check;
    Error err;
    assert_ok(fit_for_exploring(data, &given, &fit, NULL, &err), err);
    assert_false(check_fit(data, &fit, 5, &check, NULL, &err));
    assert_contains(err.message, "no reuse to check");
    network_free(data);

    data = LETTERS("A|a", "A|ab", "B|ab");
    static const char *const schemes[] = {"flat", "recency"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Model *model = make_model(make_params(1, 0.5, 0, schemes[i], 1), data, 0);
        assert_false(calibrate(model, &check.calibration, &(Task){.cancelled = true}, &err));
        assert_int_equal(err.kind, ERROR_CANCELLED);
        model_free(model);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_weight_is_named),
        cmocka_unit_test(the_true_model_seldom_has_a_misfit),
        cmocka_unit_test(suggestions_follow_the_scheme_and_the_term),
        cmocka_unit_test(the_verdict_speaks_of_size),
        cmocka_unit_test(ties_are_counted_and_reshuffled),
        cmocka_unit_test(too_little_data_and_cancelling_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
