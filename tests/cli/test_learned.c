/* `-w learned` and `-w mixture` through the commands. */
#include "support/command.h"

#include "render/format.h"

static const char *synthetic_file(void) {
    actfeat_output("simulate", "-w", "learned:picks=4:own=1,8", "--alpha", "8", "--steps", "800",
                   "-o", "run.csv");
    return "run.csv";
}

static void a_fit_gives_factors_a_ranking_and_its_own_text(void **state) {
    (void)state;
    const char *file = synthetic_file();
    json_t *fit = actfeat_json("fit", file, "-w", "learned");
    assert_string_equal(json_string_value(json_at(fit, "weights")), "learned");
    assert_near(number_at(fit, "delta"), 0, 0);
    assert_near(number_at(fit, "learned.terms.own.0.factor"), 1, 0);
    assert_near(number_at(fit, "learned.terms.own.3.from"), 4, 0);
    double low = number_at(fit, "learned.terms.own.1.ci.0");
    double high = number_at(fit, "learned.terms.own.1.ci.1");
    assert_relative(number_at(fit, "learned.terms.own.1.factor"), sqrt(low * high), 1e-9);
    assert_near(log(low * high) / 2, log(8), log(high / low)); /* about four standard errors */
    assert_string_equal(json_string_value(json_at(fit, "learned.ranking.0.term")), "own");

    const char *fitted = json_string_value(json_at(fit, "learned.weights"));
    json_t *again = actfeat_json("fit", file, "-w", fitted);
    assert_near(number_at(again, "loglik_old"), number_at(fit, "loglik_old"), 0);
    assert_true(json_equal(actfeat_json("simulate", file, "-w", fitted),
                           actfeat_json("simulate", file, "-w", "learned")));

    const char *text = actfeat_output("fit", file, "-w", "learned", "--verbose");
    assert_contains(text, "own: most uses by one team member");
    assert_contains(text, "by one team member is picked");
    assert_string_equal(json_string_value(json_at(fit, "findings.0.term")), "own");
    assert_true(json_is_null(json_at(fit, "findings.0.pool")));
    assert_contains(json_string_value(json_at(fit, "findings.0.text")), "fixed topics");
    assert_null(strstr(text, "say little"));
    assert_true(json_is_null(json_at(actfeat_json("fit", file), "learned")));
}

static void a_cached_fit_equals_a_recomputed_one(void **state) {
    (void)state;
    actfeat_output("import", synthetic_file(), "--name", "run");
    json_t *first = actfeat_json("fit", "run", "-w", "learned:terms=own+idle:idle.4=2");
    assert_true(
        json_equal(first, actfeat_json("fit", "run", "-w", "learned:terms=own+idle:idle.4=2")));
    assert_null(json_object_get(json_at(first, "learned.terms"), "age"));
}

static void a_small_dataset_says_how_little_it_knows(void **state) {
    (void)state;
    assert_contains(actfeat_output("fit", "tiny", "-w", "learned"), "With only 6 reuses");
    assert_contains(run_actfeat("fit", "tiny", "-w", "learned", "--json").err, "say little");
}

static void mixture_does_not_put_shares_in_words_that_the_data_cannot_tell(void **state) {
    (void)state;
    const char *file = scratch_file("two.csv", "agents,features\na,x;y\nb,x\n");
    const char *text = actfeat_output("fit", file, "-w", "mixture");
    assert_contains(text, "These data are too few");
    assert_null(strstr(text, "of reuses come"));
}

static void a_table_of_splits_lists_picks_but_not_every_factor(void **state) {
    (void)state;
    const char *text =
        actfeat_output("predict", "class", "-w", "mixture", "--runs", "2", "--as", "csv");
    assert_contains(text, "everyone.picks,own.picks");
}

static void a_factor_can_be_swept_and_set(void **state) {
    (void)state;
    json_t *sweep = actfeat_json("sweep", "class", "-w", "learned", "--vary", "time.16=0.2:2:2");
    assert_true(number_at(sweep, "points.0.simulated.O_mean.mean") * 2 <
                number_at(sweep, "points.1.simulated.O_mean.mean"));
    assert_contains(actfeat_output("whatif", "class", "-w", "learned", "--set", "own.1=20"),
                    "own.1 goes from");
}

static void what_it_needs_is_named(void **state) {
    (void)state;
    assert_refused(run_actfeat("fit", "class", "-w", "learned", "--delta", "0.1"), 2, "delta = 0");
    assert_refused(run_actfeat("fit", "tiny", "-w", "learned:terms=followers"), 1, "followers");
    assert_refused(run_actfeat("fit", "tiny", "-w", "lerned"), 2, "did you mean 'learned'?");
    assert_refused(run_actfeat("fit", "tiny", "-w", "feature=1/degre"), 2,
                   "did you mean 'degree'?");
}

static void inspect_shows_a_draw_as_its_factors(void **state) {
    (void)state;
    const char *file = scratch_file("own.csv", "agents,features\na,x;y\nb,x\na,x\n");
    const char *text = actfeat_output("inspect", file, "--real", "--action", "3", "-w",
                                      "learned:terms=own:picks=2:own=1,5");
    assert_contains(text, "x: w = 2 uses * 5 (own 1) = 10; mu = 2 picks = 2\n");
    assert_contains(text, "y: w = 1 use * 5 (own 1) = 5\n");
}

/* At action 3, x has two of everyone's three items and one of the agent's two. */
static void inspect_splits_a_draw_among_the_pools(void **state) {
    (void)state;
    const char *file = scratch_file("own.csv", "agents,features\na,x;y\nb,x\na,x\n");
    const char *weights =
        "mixture:pools=everyone+own:terms=none:spread=0:everyone.picks=0.3:own.picks=1.6";
    json_t *action = actfeat_json("inspect", file, "--real", "--action", "3", "-w", weights);
    assert_near(number_at(action, "old.0.p"), 1 - exp(-1), 1e-12);
    assert_near(number_at(action, "old.0.pools.own"), 0.8 * (1 - exp(-1)), 1e-12);
    assert_contains(actfeat_output("inspect", file, "--real", "--action", "3", "-w", weights),
                    "everyone 20%, own 80%; most from action 1 (90%), 2 (10%)");
}

static void a_fit_of_mixture_leads_with_the_shares_and_can_be_written_out(void **state) {
    (void)state;
    actfeat_output("import", synthetic_file(), "--name", "mixed");
    json_t *fit = actfeat_json("fit", "mixed", "-w", "mixture");
    assert_true(json_equal(fit, actfeat_json("fit", "mixed", "-w", "mixture"))); /* cached */
    const char *text = actfeat_output("fit", "mixed", "-w", "mixture");
    assert_true(starts_with(text, "Where reused features come from"));
    assert_contains(text, format_fixed(number_at(fit, "mixture.pools.own.share_ci.1"), 3).text);
    const char *fitted = json_string_value(json_at(fit, "mixture.weights"));
    assert_near(number_at(actfeat_json("fit", "mixed", "-w", fitted), "loglik_old"),
                number_at(fit, "loglik_old"), 1e-3);
    assert_true(json_equal(actfeat_json("simulate", "mixed", "-w", fitted),
                           actfeat_json("simulate", "mixed", "-w", "mixture")));
    assert_refused(run_actfeat("fit", "mixed", "-w", "mixture:pools=own"), 1,
                   "none of these pools");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fit_gives_factors_a_ranking_and_its_own_text),
        cmocka_unit_test(a_cached_fit_equals_a_recomputed_one),
        cmocka_unit_test(a_small_dataset_says_how_little_it_knows),
        cmocka_unit_test(mixture_does_not_put_shares_in_words_that_the_data_cannot_tell),
        cmocka_unit_test(a_table_of_splits_lists_picks_but_not_every_factor),
        cmocka_unit_test(a_factor_can_be_swept_and_set),
        cmocka_unit_test(what_it_needs_is_named),
        cmocka_unit_test(inspect_shows_a_draw_as_its_factors),
        cmocka_unit_test(inspect_splits_a_draw_among_the_pools),
        cmocka_unit_test(a_fit_of_mixture_leads_with_the_shares_and_can_be_written_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
