/* A check finds a planted fault, passes the true model, and says so in words. */
#include "support/command.h"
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
        assert_int_equal(misfits_find(right).count, 0);
        assert_says(right, "no term is clearly off");
        free(wrong);
        free(right);
        network_free(data);
    }
}

static bool says(const Check *check, const char *part) {
    Strings verdict = check_verdict(check);
    bool found = false;
    for (size_t i = 0; i < verdict.count; i++)
        found |= strstr(verdict.items[i], part) != NULL;
    strings_free(&verdict);
    return found;
}

/* At a rate of 1 in 20, more than 5 alarms in 40 come once in 70 times. */
static void the_true_model_seldom_gets_a_finding(void **state) {
    (void)state;
    skip_if_quick();
    int alarms = 0, terms = 0;
    for (int seed = 1; seed <= 40; seed++) {
        Network *data = make_dataset(make_params(4, 0.5, 0.01, "flat", seed), 100);
        Check *check = check_of(data, "flat", 1);
        alarms += check_finds_fault(check) || check->sizes.too_regular;
        free(check);
        network_free(data);

        /* Agents differ in how much they reuse, and in nothing else. */
        data = make_dataset(make_params(12, 0.6, 0, "inclination:per=agent", seed), 200);
        check = check_of(data, "const:eta=fit", 1);
        terms += misfits_find(check).count > 0;
        free(check);
        network_free(data);
    }
    assert_in_range(alarms, 0, 5);
    assert_in_range(terms, 0, 5);
}

/* A fitted scheme whose traits all match, and with one term that is off by `ratio` in its high bin.
 */
static Check made_up(const char *weights, Term term, double ratio) {
    Check check = {.fit = {.params = make_params(3, 0.5, 0, weights, 1), .dispersion = 1},
                   .actions = 1000,
                   .overdispersion = 1};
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
                 {"flat", TERM_OWN, 0.5, "mixture"},
                 {"flat", TERM_CIRCLE, 2, "mixture"},
                 {"flat", TERM_AGE, 2, "learned"},
                 {"habit", TERM_OWN, 0.5, "habit:eta=fit"},
                 {"habit:eta=fit", TERM_OWN, 2, "mixture"},
                 {"pub", TERM_IDLE, 0.5, "pub:eta=fit*recency:eta=fit"},
                 {"feature", TERM_DEGREE, 2, "discount:eta=fit"},
                 {"source=1/(pubs+2)", TERM_OWN, 2, "mixture"},
                 {"learned:terms=degree", TERM_OWN, 2, "mixture"},
                 {"learned", TERM_OWN, 2, "mixture"},
                 {"mixture", TERM_OWN, 2, ""}};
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
    assert_says(&check, "miss 1 of 8 traits by over 10%. They give 10 for the old features per "
                        "action, 4 times the data's 2.5.");
    check.traits.low.O_mean = 2;
    assert_says(&check, "the band is wide");
    check.fit.dispersion = 4;
    assert_says(&check, "dispersion 4");

    check = made_up("mixture", TERM_OWN, 2);
    assert_says(&check, "that an agent of the team has used come back 2 times as often");
    assert_says(&check, "fixed topics");
    assert_says(&check, "No other built-in scheme");
    check = made_up("flat", TERM_IDLE, 0.5);
    assert_says(&check, "differ in quality");
}

static void the_verdict_names_what_no_weights_correct(void **state) {
    (void)state;
    Check check = made_up("learned", TERM_OWN, 1);
    check.traits.real.value[INDICATOR_TOP_DEGREE] = 8;
    assert_false(says(&check, "run away"));
    check.traits.real.value[INDICATOR_TOP_DEGREE] = 0.5;
    assert_says(&check, "run away: the top degree feeds on itself, to 20 times");
    assert_says(&check, "Try mixture");

    check = made_up("mixture", TERM_OWN, 1);
    check.traits.real.value[INDICATOR_PAIR_REPEAT] = 30;
    assert_says(&check, "go together in topics");

    /* Far from the runs' mean, but only just outside their band. */
    check = made_up("flat", TERM_OWN, 1);
    check.traits.low.O_mean = 8;
    check.traits.real.O_mean = 7.5;
    assert_says(&check, "miss no trait clearly");
    assert_suggests(&check, "");
}

/* Each action shows three features: with `limited`, a new one takes the place of an old one. */
static Network *tagged(bool limited) {
    Builder *builder = builder_new();
    for (int t = 0; t < 300; t++) {
        char names[4][32];
        const char *features[] = {names[0], names[1], names[2], names[3]};
        bool fresh = rng_uniform((Rng){1, 0}, DRAW_ACTOR, t, 0, 0) < 0.2;
        for (int i = 0; i < 3; i++)
            snprintf(names[i], sizeof names[i], "%d", limited ? (t * 5 + i) % 23 : i);
        snprintf(names[limited && fresh ? 2 : 3], sizeof *names, "new %d", t);
        builder_add(builder, &(ActionDraft){.time = t,
                                            .features = features,
                                            .feature_count = 3 + (fresh && !limited)});
    }
    return builder_finish(builder);
}

static void sizes_are_too_regular_only_if_no_draws_can_give_them(void **state) {
    (void)state;
    Network *limited = tagged(true), *certain = tagged(false);
    Sizes sizes = sizes_measure(limited);
    assert_true(sizes.too_regular && sizes.dispersion == 0);
    sizes = sizes_measure(certain); /* three draws with P = 1 vary as little */
    assert_true(!sizes.too_regular && sizes.dispersion < 0.3);
    network_free(limited);
    network_free(certain);
}

static void pairs_and_sizes_of_the_real_data(void **state) {
    (void)state;
    Text text = read_whole_file(real_data_path("mixture.json"));
    const char *file;
    json_t *files = parse_json(text.items), *reference;
    json_object_foreach(files, file, reference) {
        Network *data = load_real_data(file);
        Indicators real = indicators_measure(&data->matrix, NULL, data->matrix.actions,
                                             indicator_bit(INDICATOR_PAIR_REPEAT));
        assert_relative(real.value[INDICATOR_PAIR_REPEAT],
                        number_at(reference, "traits.pair_repeat"), 1e-12);
        assert_int_equal(sizes_measure(data).too_regular,
                         !strcmp(file, "questions.csv") || !strcmp(file, "vis.csv"));
        network_free(data);
    }
    text_free(&text);
}

static void repeated_pairs_are_counted(void **state) {
    (void)state;
    /* Of 3 + 3 + 0 + 6 pairs, ab comes again twice, and ac, bc, ad and bd once. */
    Network *data = LETTERS("A|abc", "A|abd", "A|c", "A|abcd");
    Indicators real =
        indicators_measure(&data->matrix, NULL, 4, indicator_bit(INDICATOR_PAIR_REPEAT));
    assert_near(real.value[INDICATOR_PAIR_REPEAT], 0.5, 0);
    Check *check = check_of(data, "flat", 1);
    assert_says(check, "too little data to judge the model: with 7 reuses in 4 actions");
    assert_false(says(check, "Nothing here"));
    assert_suggests(check, "");
    free(check);
    network_free(data);
}

/* Topics are dealt out at random within each date, and then the file lists each date by topic. */
static void a_term_that_only_the_order_of_the_file_gives_is_withheld(void **state) {
    (void)state;
    enum { PER_DATE = 200, TOPICS = 10, SIZE = 6 };
    Builder *builder = builder_new();
    for (int t = 0; t < 3 * PER_DATE; t++) {
        char names[SIZE][32], date[] = {(char)('1' + t / PER_DATE), 0};
        const char *features[SIZE];
        size_t count = 0;
        for (int i = 0; i < SIZE; i++) {
            snprintf(names[i], sizeof names[i], "%d-%d", t % PER_DATE * TOPICS / PER_DATE, i);
            if (rng_uniform((Rng){1, 0}, DRAW_ACTOR, t, i, 0) < 0.5)
                features[count++] = names[i];
        }
        builder_add(
            builder,
            &(ActionDraft){.time = t, .date = date, .features = features, .feature_count = count});
    }
    Network *data = builder_finish(builder);
    Check *check = check_of(data, "flat", 1);
    assert_true(misfits_find(check).withheld & TERM_BIT(TERM_IDLE));
    assert_says(check, "The term idle looks off only while tied actions keep the file's order");
    check->ties.calibrated = false;
    assert_int_equal(misfits_find(check).misfit[0].term, TERM_IDLE);
    free(check);
    check = check_of(data, "learned:terms=idle", 1);
    assert_says(check, " idle.");
    free(check);
    network_free(data);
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
    assert_near(check->ties.low[PARAM_BETA], check->fit.params.beta, 1e-12);
    assert_near(check->ties.high[PARAM_BETA], check->fit.params.beta, 1e-12);
    free(check);
    network_free(data);

    /* The file puts the rich actions first, which is the order of the lowest beta. */
    data = dated((const char *[]){"1", "1", "1", "1", "1", "1", "1", "1"}, 8);
    check = check_of(data, "flat", 1);
    assert_true(check->ties.low[PARAM_BETA] > check->fit.params.beta);
    assert_int_not_equal(ties_most_moved(&check->ties, &check->fit, 0), NO_PARAM);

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
        cmocka_unit_test(the_true_model_seldom_gets_a_finding),
        cmocka_unit_test(suggestions_follow_the_scheme_and_the_term),
        cmocka_unit_test(the_verdict_speaks_of_size),
        cmocka_unit_test(the_verdict_names_what_no_weights_correct),
        cmocka_unit_test(sizes_are_too_regular_only_if_no_draws_can_give_them),
        cmocka_unit_test(pairs_and_sizes_of_the_real_data),
        cmocka_unit_test(repeated_pairs_are_counted),
        cmocka_unit_test(a_term_that_only_the_order_of_the_file_gives_is_withheld),
        cmocka_unit_test(ties_are_counted_and_reshuffled),
        cmocka_unit_test(too_little_data_and_cancelling_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
