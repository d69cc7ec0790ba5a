/* The commands feature, agent and forecast. */
#include "support/command.h"

static const char *papers(void) {
    return scratch_file("papers.csv", "date,agents,features\n2001,ann,x;y\n2002,ann;bob,x;zeta\n"
                                      "2003,cy,x;y;zeta\n2004,dee,x\n2005,bob;cy,zeta;w\n"
                                      "2006,ann,w\n");
}

static const char *text_at(json_t *json, const char *path) {
    return json_string_value(json_at(json, path));
}

/* Born at 2, its four later draws give 0 to 4 uses with chances 5, 4, 3, 2 and 1 in 15. */
static void a_feature_is_placed_among_those_born_then(void **state) {
    (void)state;
    json_t *json = actfeat_json("feature", papers(), "ZETA", "--delta", "0");
    assert_string_equal(text_at(json, "name"), "zeta");
    assert_near(number_at(json, "born"), 2, 0);
    assert_near(number_at(json, "degree"), 3, 0);
    assert_near(number_at(json, "expected"), 7 / 3.0, 1e-12);
    assert_near(number_at(json, "low"), 1, 0);
    assert_near(number_at(json, "high"), 5, 0);
    assert_near(number_at(json, "percentile"), 100 * (5 + 4 + 3 / 2.0) / 15, 1e-9);
    assert_contains(actfeat_output("feature", papers(), "zeta"), "brought by ann and bob");
    json = actfeat_json("feature", papers(), "--sort", "last", "--top", "2");
    assert_int_equal(json_array_size(json_at(json, "features")), 2);
    assert_string_equal(text_at(json, "features.0.name"), "w");
}

/* Of 60 actions: `often` is in every other from the first, `never` in the first alone, `late` in
 * the last ten, and each action has a feature of its own. */
static void the_verdict_tells_early_from_lucky(void **state) {
    (void)state;
    Text csv = {0};
    text_add(&csv, "date,features\n");
    for (int t = 1; t <= 60; t++)
        text_printf(&csv, "%d,own%d;always%s%s%s\n", 1900 + t, t, t % 2 ? ";often" : "",
                    t == 1 ? ";never" : "", t > 50 ? ";late" : "");
    const char *path = scratch_file("luck.csv", text_string(&csv));
    text_free(&csv);
    static const char *const cases[][2] = {{"always", "both early and lucky"},
                                           {"often", "early, and needed no great luck"},
                                           {"never", "early, but unlucky"},
                                           {"late", "lucky more than early"},
                                           {"own55", "neither early nor lucky"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_contains(
            actfeat_output("feature", path, cases[i][0], "--delta", "0", "--as", "markdown"),
            cases[i][1]);
}

static void a_simulated_feature_is_that_of_inspect(void **state) {
    (void)state;
    json_t *next = actfeat_json("inspect", "--alpha", "3", "-w", "pub", "--action", "51");
    json_t *json = actfeat_json("feature", "#2", "--alpha", "3", "-w", "pub", "--steps", "50");
    assert_string_equal(text_at(json, "name"), "#2");
    assert_near(number_at(json, "degree"), number_at(next, "old.1.degree"), 0);
    next = actfeat_json("inspect", "class", "--action", "31");
    json = actfeat_json("feature", "class", "#3", "--steps", "30");
    assert_near(number_at(json, "degree"), number_at(next, "old.2.degree"), 0);

    json = actfeat_json("forecast", "class", "--simulated", "--steps", "30");
    json_t *cell = json_array_get(json_at(next, "old"),
                                  strtoul(text_at(json, "features.0.name") + 1, NULL, 10) - 1);
    assert_near(number_at(json, "features.0.p"), number_at(cell, "p"), 1e-12);
}

static void an_agent_has_its_counts(void **state) {
    (void)state;
    json_t *json = actfeat_json("agent", papers(), "ann", "-w", "pub");
    json_t *expected = parse_json("{\"name\": \"ann\", \"actions\": 3, \"collaborators\": 1, "
                                  "\"introduced\": 3, \"adopted\": 5}");
    assert_true(json_equal(json, expected));
    assert_true(json_equal(json_at(actfeat_json("agent", papers()), "agents.0"), expected));
    json = actfeat_json("agent", papers(), "--sort", "collaborators");
    assert_string_equal(text_at(json, "agents.0.name"), "bob");
    assert_string_equal(text_at(actfeat_json("agent", "#3", "--steps", "30"), "name"), "agent 3");
}

/* q = degree * (1 + n)/(1 + n + 9) / 7: bob's two uses of zeta beat x, used once by dee. */
static void the_forecast_follows_the_team(void **state) {
    (void)state;
    json_t *json = actfeat_json("forecast", papers(), "-w", "habit:eta=9", "--delta", "0", "--team",
                                "bob; dee;bob", "--top", "3");
    assert_near(number_at(json, "action"), 7, 0);
    assert_int_equal(json_array_size(json_at(json, "features")), 3);
    assert_string_equal(text_at(json, "features.0.name"), "zeta");
    assert_near(number_at(json, "features.0.p"), 3 * 3 / 12.0 / 7, 1e-12);
    assert_near(number_at(json, "features.1.p"), 4 * 2 / 11.0 / 7, 1e-12);
    assert_contains(actfeat_output("forecast", papers()), "makes no difference");
}

static void what_is_not_there_is_refused(void **state) {
    (void)state;
    actfeat_output("import", papers(), "--name", "p");
    assert_refused(run_actfeat("feature", "p", "zetta"), 1, "did you mean 'zeta'?");
    assert_refused(run_actfeat("agent", "p", "an"), 1, "did you mean 'ann'?");
    assert_refused(run_actfeat("forecast", "p", "--team", "ann;bbo"), 1, "did you mean 'bob'?");
    assert_refused(run_actfeat("feature", "p", "w", "--steps", "3"), 1, "not appeared by action 3");
    assert_refused(run_actfeat("feature", "p", "x", "--steps", "9"), 2, "past the last action");
    assert_refused(run_actfeat("feature", "#9999", "--steps", "5"), 1, "no feature #9999");
    assert_refused(run_actfeat("feature", "p", "x", "--simulated"), 1, "by their numbers");
    assert_refused(run_actfeat("agent", "#9999", "--steps", "5"), 1, "no agent '#9999'");
    assert_refused(run_actfeat("agent", "p", "--sort", "age"), 2, "collaborators or introduced");
}

static void every_scheme_answers(void **state) {
    (void)state;
    json_t *presets = json_at(actfeat_json("weights"), "presets");
    for (size_t i = 0; i < json_array_size(presets); i++) {
        const char *name = text_at(json_array_get(presets, i), "name");
        name = strcmp(name, "learned") ? name : "learned:picks=3:own=1,5";
        json_t *json = actfeat_json("feature", "#1", "-w", name, "--alpha", "5", "--steps", "20");
        assert_true(number_at(json, "expected") > 1);
        json = actfeat_json("agent", "#1", "-w", name, "--alpha", "5", "--steps", "20");
        assert_true(number_at(json, "introduced") >= 1);
        json = actfeat_json("forecast", "--team", "#2", "-w", name, "--steps", "20");
        assert_true(number_at(json, "features.0.p") >= number_at(json, "features.9.p"));
    }
}

static void sentences_claim_only_what_holds(void **state) {
    (void)state;
    assert_contains(actfeat_output("agent", papers(), "dee", "--steps", "2"), "has not acted yet");
    assert_contains(actfeat_output("agent", papers(), "ann", "-w", "habit", "--as", "html"),
                    "leans to its own");
    const char *text =
        actfeat_output("agent", papers(), "ann", "-w", "feature=1/(1+own)", "--as", "html");
    assert_contains(text, "Under this formula");
    assert_null(strstr(text, "leans"));
    /* Born at 5, it comes back with chance 1/6: 5/6 are below it, and 1/6 tie. */
    text = actfeat_output("feature", papers(), "w", "--delta", "0", "--as", "markdown");
    assert_contains(text, "| 91.7 |");
    assert_contains(text, "(percentile 91.7)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_feature_is_placed_among_those_born_then),
        cmocka_unit_test(the_verdict_tells_early_from_lucky),
        cmocka_unit_test(a_simulated_feature_is_that_of_inspect),
        cmocka_unit_test(an_agent_has_its_counts),
        cmocka_unit_test(the_forecast_follows_the_team),
        cmocka_unit_test(what_is_not_there_is_refused),
        cmocka_unit_test(every_scheme_answers),
        cmocka_unit_test(sentences_claim_only_what_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
