/* race, sweep, likelihood, homework and surprises, as a user runs them. */
#include "support/command.h"

#include <unistd.h>

static const char *text_at(json_t *root, const char *path) {
    return json_string_value(json_at(root, path));
}

static void a_race_starts_from_the_run_that_inspect_shows(void **state) {
    (void)state;
    json_t *race =
        actfeat_json("race", "--steps", "50", "-w", "pub", "--action", "7", "--runs", "9");
    json_t *old = json_at(actfeat_json("inspect", "-w", "pub", "--action", "8"), "old"), *cell;
    json_t *features = json_at(race, "features");
    assert_true(number_at(race, "action") == 7 && number_at(race, "runs") == 9);
    assert_int_equal(json_array_size(features), json_array_size(old));
    size_t k;
    double wins = number_at(race, "later");
    json_array_foreach(old, k, cell) {
        json_t *runner = json_array_get(features, k);
        assert_string_equal(text_at(runner, "name"), text_at(cell, "name"));
        assert_true(number_at(runner, "degree") == number_at(cell, "degree"));
        wins += number_at(runner, "wins");
    }
    assert_near(wins, 1, 1e-12);
    race = actfeat_json("race", "tiny", "--real", "--action", "3");
    assert_true(number_at(race, "features.2.wins") == 0.5); /* a and c are in every action */
}

/* With one action to go, a feature's mean gain is the P that it has in the run. */
static void reruns_keep_what_was_drawn_for_the_run(void **state) {
    (void)state;
    static const char *const schemes[] = {
        "feature", "edge", "static", "urn", "learned:degree.2=3", "mixture:spread=0"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        json_t *race = actfeat_json("race", "--alpha", "3", "--steps", "12", "-w", schemes[i],
                                    "--action", "11", "--runs", "4000");
        json_t *next = actfeat_json("inspect", "--alpha", "3", "-w", schemes[i], "--action", "12");
        json_t *cell;
        size_t k;
        json_array_foreach(json_at(next, "old"), k, cell) {
            json_t *runner = json_array_get(json_at(race, "features"), k);
            double p = number_at(cell, "p");
            assert_near(number_at(runner, "mean_final") - number_at(runner, "degree"), p,
                        4.5 * sqrt(p * (1 - p) / 4000) + 1e-3);
        }
    }
}

static void a_second_vary_gives_every_combination(void **state) {
    (void)state;
    json_t *sweep = actfeat_json("sweep", "class", "--vary", "alpha=2:4:3", "--vary",
                                 "beta=0.5:0.7:2", "--indicator", "loglik");
    assert_string_equal(text_at(sweep, "parameter"), "beta");
    assert_string_equal(text_at(sweep, "parameters.0"), "alpha");
    assert_int_equal(json_array_size(json_at(sweep, "points")), 6);
    assert_true(number_at(sweep, "points.3.values.0") == 3);
    assert_true(number_at(sweep, "points.3.value") == 0.7);
    json_t *fit = actfeat_json("fit", "class", "--alpha", "3", "--beta", "0.7");
    assert_near(number_at(sweep, "points.3.loglik"),
                number_at(fit, "loglik_new") + number_at(fit, "loglik_old"), 1e-9);
    assert_contains(assert_success(run_shell(
                        "actfeat sweep --steps 9 --vary alpha=2:4:3 --vary beta=1:0:2 --runs 0 "
                        "--plot map.svg --as csv && grep -c 'L_T, from' map.svg")),
                    "alpha,beta,L_T exact");
}

static void bad_questions_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *line;
        int status;
        const char *cause;
    } cases[] = {{"race class", 2, "--action"},
                 {"race class --action 41", 2, "past the last action, 40"},
                 {"race --real --action 1", 2, "SOURCE"},
                 {"sweep --vary alpha=1:2", 2, "PARAM=FROM:TO:POINTS"},
                 {"sweep --vary beta=0:2:3", 2, "beta must lie in [0, 1]"},
                 {"sweep --vary beta=0:1:2 --vary beta=0:1:3", 2, "twice"},
                 {"sweep --vary beta=0:1:200 --vary alpha=1:2:200", 2, "combinations"},
                 {"sweep --vary steps=0:10:2", 2, "steps must number"},
                 {"sweep class --vary steps=10:50:2", 2, "at action 40"},
                 {"sweep --vary beta=0:1:2 --indicator loglik", 2, "SOURCE"},
                 {"sweep --vary beta=0:1:2 --indicator beta_error --runs 1", 2, "2 runs"},
                 {"likelihood class --vary gamma", 2, "gamma"},
                 {"likelihood class --vary beta=0:2:3", 2, "beta must lie"},
                 {"likelihood class -w feature", 1, "drawn at random"},
                 {"homework --students 3", 2, "-o"},
                 {"homework --students 3 -o never -w feature", 2, "drawn at random"},
                 {"homework --students 2 -o never -w flat -w flat --steps 9", 1, "AIC never"},
                 {"surprises class --by colour", 2, "followers"},
                 {"surprises class --by year", 1, "no dates"},
                 {"surprises class --by pair --train 0.5", 2, "--train"},
                 {"surprises class -o pairs.graphml", 2, "--by pair"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *line = format_string("actfeat %s", cases[i].line);
        assert_refused(run_shell(line), cases[i].status, cases[i].cause);
        free(line);
    }
    assert_int_equal(access(scratch_path("never"), F_OK), -1);
}

static void each_students_file_gives_what_the_key_says(void **state) {
    (void)state;
    static const char *const offered[] = {"flat", "pub", "habit", "recency"};
    actfeat_output("homework", "--students", "4", "-o", "week", "--steps", "120", "--seed", "8");
    Text key = read_whole_file(scratch_path("week/key.csv"));
    char *rest = key.items, *line = strsep(&rest, "\n");
    assert_true(starts_with(line, "file,weights,alpha,beta,delta,fit_weights,fit_alpha,fit_beta,"));
    unsigned seen = 0;
    while (*(line = strsep(&rest, "\n"))) {
        const char *cell[8];
        for (size_t i = 0; i < COUNT(cell); i++)
            cell[i] = strsep(&line, ",");
        char *path = format_string("week/students/%s", cell[0]);
        json_t *own = actfeat_json("fit", path, "-w", cell[1]);
        assert_relative(number_at(own, "beta"), strtod(cell[7], NULL), 1e-9);
        for (size_t i = 0; i < COUNT(offered); i++) {
            if (!strcmp(offered[i], cell[1]))
                seen |= 1U << i;
            else
                assert_true(number_at(actfeat_json("fit", path, "-w", offered[i]), "aic") >
                            number_at(own, "aic"));
        }
        assert_contains(actfeat_output("info", path), "synthetic");
        free(path);
    }
    assert_int_equal(seen, 15);
    text_free(&key);
}

static void nothing_handed_out_gives_an_answer_away(void **state) {
    (void)state;
    const char *out = assert_success(run_shell(
        "set -e; for folder in a b; do actfeat homework --students 2 -o $folder --steps 60 "
        "-w edge -w const:eta=fit >/dev/null; done\n"
        "cmp a/students/questions.md b/students/questions.md\n"
        "if cmp -s a/key.csv b/key.csv || grep -E 'edge|const|eta|seed' a/students/*.csv; then "
        "exit 1; fi\n"
        "head -q -n 1 a/students/*.csv | uniq; cut -d, -f2 a/key.csv | sort; ls a/students"));
    assert_true(starts_with(out, "date,agents,features,weights,id,title,followers\nconst:eta=0."));
    assert_contains(out, "\n01.csv\n02.csv\nquestions.md\n");
}

static void homework_overwrites_nothing(void **state) {
    (void)state;
    assert_success(run_shell("mkdir -p used/students && echo mine >used/students/02.csv"));
    assert_refused(run_actfeat("homework", "--students", "3", "-o", "used"), 1, "02.csv exists");
    assert_string_equal(assert_success(run_shell("find used -type f -exec cat {} +")), "mine\n");
}

static void pairs_are_saved_as_a_network(void **state) {
    (void)state;
    Text csv = {0};
    text_add(&csv, "date,agents,features\n");
    for (int t = 0; t < 400; t++)
        text_printf(&csv, ",a,f%d;g%d%s\n", t % 11, t % 13, t % 17 == 3 ? ";r&d;<b>" : "");
    scratch_file("planted.csv", csv.items);
    text_free(&csv);
    assert_contains(actfeat_output("surprises", "planted.csv", "--by", "pair", "-o", "p.graphml"),
                    "r&d with <b>");
    Text network = read_whole_file(scratch_path("p.graphml"));
    assert_contains(network.items, "<data key=\"name\">r&amp;d</data>");
    assert_contains(network.items, "<data key=\"observed\">23</data>");
    text_free(&network);
}

static void check_found(json_t *ours, json_t *reference) {
    assert_true(json_equal(json_at(ours, "tested"), json_at(reference, "tested")));
    assert_int_equal(json_array_size(json_at(ours, "found")),
                     json_array_size(json_at(reference, "found")));
    size_t i;
    json_t *one;
    json_array_foreach(json_at(reference, "found"), i, one) {
        json_t *our = json_array_get(json_at(ours, "found"), i);
        assert_true(number_at(our, "observed") == number_at(one, "observed"));
        assert_relative(number_at(our, "expected"), number_at(one, "expected"), 1e-5);
        assert_relative(number_at(our, "p"), number_at(one, "p"), 1e-4);
    }
}

static void the_surprises_of_vis_are_the_reference(void **state) {
    (void)state;
    Text file = read_whole_file(real_data_path("surprises.json"));
    json_t *reference = parse_json(file.items), *group;
    const char *vis = real_data_path("vis.csv");
    text_free(&file);
    check_found(actfeat_json("surprises", vis), json_at(reference, "feature"));
    assert_true(json_equal(actfeat_json("surprises", vis, "--train", "2011"),
                           actfeat_json("surprises", vis, "--train", "0.7444"))); /* 1,334 papers */
    check_found(actfeat_json("surprises", vis, "--by", "pair"), json_at(reference, "pair"));
    json_t *ours = actfeat_json("surprises", vis, "--by", "conference");
    size_t i;
    json_array_foreach(json_at(reference, "conference.groups"), i, group) {
        static const char *const paths[] = {"actions",      "new.observed", "new.expected",
                                            "old.observed", "old.expected", "own.observed",
                                            "own.expected"};
        json_t *our = json_array_get(json_at(ours, "groups"), i);
        assert_string_equal(text_at(our, "name"), text_at(group, "name"));
        for (size_t path = 0; path < COUNT(paths); path++)
            assert_relative(number_at(our, paths[path]), number_at(group, paths[path]), 1e-6);
    }
    assert_true(number_at(ours, "p.new") < 0.005);
    assert_near(number_at(ours, "p.old"), number_at(reference, "conference.p.old"), 0.09);
    assert_near(number_at(ours, "p.own"), number_at(reference, "conference.p.own"), 0.05);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_race_starts_from_the_run_that_inspect_shows),
        cmocka_unit_test(reruns_keep_what_was_drawn_for_the_run),
        cmocka_unit_test(a_second_vary_gives_every_combination),
        cmocka_unit_test(bad_questions_are_refused),
        cmocka_unit_test(each_students_file_gives_what_the_key_says),
        cmocka_unit_test(nothing_handed_out_gives_an_answer_away),
        cmocka_unit_test(homework_overwrites_nothing),
        cmocka_unit_test(pairs_are_saved_as_a_network),
        cmocka_unit_test(the_surprises_of_vis_are_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
