/* What the commands print, and that it is right. */
#include "support/command.h"

#include "model/scheme/presets.h"

#define DATA_KEYS "actions agents features edges O_mean N_mean skipped"
#define RUNS_KEYS "runs L_T O_mean N_mean edges"
#define FIT_KEYS                                                                                   \
    "weights alpha beta delta eta loglik_new loglik_old aic expected bootstrap parameters "        \
    "dispersion robust learned mixture findings"

static void assert_keys(json_t *root, const char *path, const char *expected) {
    json_t *object = json_at(root, path);
    Text keys = {0};
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        text_printf(&keys, "%s%s", keys.count ? " " : "", json_object_iter_key(at));
    assert_string_equal(text_string(&keys), expected);
    text_free(&keys);
}

static void assert_null_at(json_t *root, const char *path) {
    REQUIRE(json_is_null(json_at(root, path)), "%s is not null", path);
}

static const char *text_at(json_t *root, const char *path) {
    const char *text = json_string_value(json_at(root, path));
    REQUIRE(text, "%s is not a string", path);
    return text;
}

static void info_and_inspect_give_the_papers_matrix(void **state) {
    (void)state;
    json_t *json = actfeat_json("info", "tiny");
    assert_keys(json, "", DATA_KEYS);
    assert_near(number_at(json, "features"), 9, 0);
    assert_near(number_at(json, "N_mean"), 3, 0);

    json = actfeat_json("inspect", "tiny", "--real", "--action", "3", "--delta", "0.2", "--alpha",
                        "6", "--beta", "0");
    assert_keys(json, "", "action lambda new old");
    assert_keys(json, "old.0", "name degree attachment p u shown");
    assert_near(number_at(json, "lambda"), 2, 1e-15);
    assert_int_equal(json_array_size(json_at(json, "new")), 3);
    assert_int_equal(json_array_size(json_at(json, "old")), 6);
    for (size_t k = 0; k < 6; k++) {
        json_t *cell = json_array_get(json_at(json, "old"), k);
        assert_near(number_at(cell, "p"), 0.1 + 0.8 * number_at(cell, "degree") / 3, 1e-15);
        assert_null_at(cell, "u");
    }
}

static void the_class_example_has_words_for_all_names(void **state) {
    (void)state;
    const char *csv = actfeat_output("export", "class", "-o", "-");
    assert_contains(csv, "robin");
    assert_null(strstr(strchr(csv, '\n'), "agent"));
    assert_null(strstr(csv, "ingredient"));
}

static void the_analyses_have_their_shapes(void **state) {
    (void)state;
    json_t *json = actfeat_json("simulate", "--steps", "50");
    assert_keys(json, "", RUNS_KEYS " expected");
    assert_keys(json, "expected", "L_T O_mean edges");
    assert_null_at(json, "L_T.sd");
    assert_null_at(actfeat_json("simulate", "--steps", "50", "-w", "habit"), "expected");

    json = actfeat_json("fit", "class");
    assert_keys(json, "", FIT_KEYS " columns");
    assert_null_at(json, "eta");
    assert_null_at(json, "bootstrap");
    json = actfeat_json("fit", "class", "--runs", "5", "--beta", "0.5", "-w", "pub");
    assert_near(number_at(json, "beta"), 0.5, 0);
    assert_keys(json, "bootstrap", "runs alpha beta delta eta");
    assert_keys(json, "bootstrap.alpha", "mean mse ci");
    assert_null_at(json, "bootstrap.eta");

    json = actfeat_json("compare", "class", "-w", "pub", "-w", "flat", "--kstar", "5,10");
    assert_keys(json, "real", DATA_KEYS);
    assert_keys(json, "schemes.1", FIT_KEYS " simulated m2 agreement columns");
    assert_keys(json, "schemes.1.simulated", RUNS_KEYS);
    assert_keys(json, "schemes.1.agreement.0", "kstar m1 m1_zero precision recall");
    assert_string_equal(text_at(json, "schemes.0.weights"), "pub");
    assert_near(number_at(json, "schemes.0.simulated.runs"), 100, 0);
    assert_near(number_at(json, "schemes.0.agreement.2.kstar"), 10, 0);
    assert_null_at(json, "schemes.0.bootstrap");
    json = actfeat_json("compare", "class", "--bootstrap", "--runs", "4");
    assert_string_equal(text_at(json, "schemes.2.weights"), "col");
    assert_near(number_at(json, "schemes.2.bootstrap.runs"), 4, 0);

    json = actfeat_json("predict", "class");
    assert_keys(
        json, "splits.0",
        "train alpha beta delta eta m2 agreement logloss precision_at_10 parameters L weights");
    assert_near(number_at(json, "splits.0.train"), 30, 0);
    assert_near(number_at(json, "splits.2.train"), 10, 0);

    json = actfeat_json("sweep", "--steps", "20", "--beta", "1", "--vary", "alpha=1:3:3");
    assert_near(number_at(json, "points.2.expected.L_T"), 60, 1e-9);
    assert_keys(json, "points.0.simulated", RUNS_KEYS);
    const char *first_case = text_at(actfeat_json("theory"), "cases.0.name");
    assert_keys(actfeat_json("theory", first_case), "",
                "case quantity expected simulated asymptotes");
    assert_int_equal(json_array_size(json_at(actfeat_json("weights"), "presets")), preset_count);
}

#define SOME_MODEL "-w", "pub", "--alpha", "5", "--delta", "0.05", "--seed", "7"

static void simulate_and_inspect_show_one_run(void **state) {
    (void)state;
    json_t *summary = actfeat_json("simulate", SOME_MODEL, "--steps", "60", "-o", "run.csv");
    assert_near(number_at(actfeat_json("info", "run.csv"), "edges"),
                number_at(summary, "edges.mean"), 0);
    json_t *drawn = actfeat_json("inspect", SOME_MODEL, "--action", "45");
    json_t *read = actfeat_json("inspect", "run.csv", SOME_MODEL, "--action", "45", "--real");
    assert_true(json_equal(json_at(drawn, "new"), json_at(read, "new")));
    size_t count = json_array_size(json_at(drawn, "old"));
    assert_true(count > 20 && count == json_array_size(json_at(read, "old")));
    for (size_t k = 0; k < count; k++) {
        json_t *a = json_array_get(json_at(drawn, "old"), k);
        json_t *b = json_array_get(json_at(read, "old"), k);
        assert_near(number_at(a, "p"), number_at(b, "p"), 1e-14);
        assert_true(json_equal(json_at(a, "shown"), json_at(b, "shown")));
        assert_int_equal(json_is_true(json_at(a, "shown")), number_at(a, "u") < number_at(a, "p"));
    }
}

static void inspect_agrees_with_the_whole_run_on_a_dataset(void **state) {
    (void)state;
    static const char *const schemes[] = {"static", "followers:eta=0.001", "feature", "col"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        actfeat_output("simulate", "instagram-like", "--alpha", "2", "--beta", "0.5", "--delta",
                       "0", "-w", schemes[i], "-o", "whole.csv");
        json_t *drawn = actfeat_json("inspect", "instagram-like", "--alpha", "2", "--beta", "0.5",
                                     "--delta", "0", "-w", schemes[i], "--action", "300");
        json_t *read = actfeat_json("inspect", "whole.csv", "--real", "--action", "300");
        for (size_t k = 0; k < json_array_size(json_at(read, "old")); k++)
            assert_near(number_at(json_array_get(json_at(drawn, "old"), k), "degree"),
                        number_at(json_array_get(json_at(read, "old"), k), "degree"), 0);
    }
}

static void threads_and_kept_results_change_no_byte(void **state) {
    (void)state;
    static const char *const lines[] = {
        "simulate -w col --steps 300",
        "simulate -w col --steps 100 --runs 9",
        "fit dishes -w pub:eta=fit --runs 9",
        "compare dishes --runs 9 --bootstrap --kstar 7",
        "compare dishes --runs 9 --as csv",
        "predict dishes -w habit --runs 9",
        "sweep dishes --vary delta=0:1:3 --runs 3",
    };
    actfeat_output("import", "example:class", "--name", "dishes");
    for (size_t i = 0; i < COUNT(lines); i++) {
        for (int json = 0; json <= !strstr(lines[i], "--as"); json++) {
            static const char *const ways[] = {"--threads 1 --fresh", "--threads 5 --fresh", ""};
            const char *outputs[COUNT(ways)];
            for (size_t way = 0; way < COUNT(ways); way++) {
                char *line =
                    format_string("actfeat %s %s %s", lines[i], ways[way], json ? "--json" : "");
                outputs[way] = assert_success(run_shell(line));
                assert_string_equal(outputs[way], outputs[0]);
                free(line);
            }
        }
    }
}

static void the_plain_csv_goes_through_the_library(void **state) {
    (void)state;
    scratch_file("in.csv", "date,agents,features,weights,followers\n"
                           "2020-01-06,b,x;=1+1,1;4,5\n"
                           "2020-01-04,a;<script>,x;a\\;b,2;0.5,10\n"
                           "2020-01-07,,,,\n");
    const char *direct = actfeat_output("export", "in.csv", "-o", "-");
    assert_contains(direct, "a\\;b");
    actfeat_output("import", "in.csv", "--db", "own.db");
    assert_string_equal(actfeat_output("export", "in", "--db", "own.db", "-o", "-"), direct);
    assert_string_equal(actfeat_output("export", "own.db", "-o", "-"), direct);
    assert_string_equal(
        assert_success(run_shell("actfeat export in.csv -o - | actfeat export - -o -")), direct);
    static const char *const filters[][2] = {{"--from", "2020-01-06"},
                                             {"--to", "2020-01-06"},
                                             {"--weekdays", "sat"},
                                             {"--min-features", "1"}};
    for (size_t i = 0; i < COUNT(filters); i++) {
        const char *part =
            actfeat_output("export", "own.db", "-o", "-", filters[i][0], filters[i][1]);
        assert_true(strlen(part) < strlen(direct));
        assert_string_equal(
            part, actfeat_output("export", "in.csv", "-o", "-", filters[i][0], filters[i][1]));
    }

    actfeat_output("import", "example:tiny", "--db", "own.db");
    assert_refused(run_actfeat("info", "own.db"), 2, "--name");
    assert_near(number_at(actfeat_json("info", "own.db", "--name", "tiny"), "features"), 9, 0);
    actfeat_output("rename", "in", "out", "--db", "own.db");
    actfeat_output("delete", "tiny", "--db", "own.db");
    json_t *list = actfeat_json("list", "--db", "own.db");
    assert_string_equal(text_at(list, "datasets.0.name"), "out");
    assert_true(json_is_true(json_at(list, "datasets.1.example")));
}

static void assert_file_has(const char *name, const char *part) {
    Text text = read_whole_file(scratch_path(name));
    assert_contains(text.items, part);
    text_free(&text);
}

static void results_leave_the_terminal(void **state) {
    (void)state;
    assert_contains(actfeat_output("fit", "class", "--as", "latex"), "\\begin{tabular}");
    assert_string_equal(actfeat_output("fit", "class", "-o", "fit.tex", "--plot", "fit.svg"), "");
    assert_file_has("fit.tex", "\\begin{tabular}");
    assert_file_has("fit.svg", "</svg>");
    actfeat_output("fit", "class", "--plot", "sized.svg", "--size", "85x60mm");
    assert_file_has("sized.svg", "width=\"85mm\" height=\"60mm\"");
    actfeat_output("fit", "class", "--plot", "edges.csv", "--panel", "2");
    assert_file_has("edges.csv", "\n1,data,40,253,,,t,e(t),");
    actfeat_output("predict", "class", "-o", "predict.json", "--plot", "predict.svg");
    assert_file_has("predict.json", "\"splits\"");
    actfeat_output("report", "class", "-w", "pub", "--seed", "3", "-o", "report.md");
    assert_file_has("report.md", "actfeat report class -w pub --seed 3");
    for (const char *c = actfeat_output("simulate", "--steps", "50", "--ascii"); *c; c++)
        assert_true(*c == '\n' || (*c >= ' ' && *c <= '~'));
}

static void a_german_locale_changes_no_number(void **state) {
    (void)state;
    if (!make_german_locale())
        skip();
#define FIT "actfeat fit class --fresh --beta 0.55 -w 'source=exp(-0.5/(pubs+1))'"
    assert_string_equal(assert_success(run_shell(IN_GERMAN FIT " --json")),
                        assert_success(run_shell(FIT " --json")));
    assert_string_equal(assert_success(run_shell(IN_GERMAN FIT)), assert_success(run_shell(FIT)));
}

static void assert_same_numbers(json_t *got, json_t *expected) {
    const char *key;
    json_t *value;
    json_object_foreach(expected, key, value) {
        if (json_is_null(value))
            assert_null_at(got, key);
        else if (json_is_object(value))
            for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
                assert_relative(number_at(json_at(got, key), json_object_iter_key(at)),
                                json_number_value(json_object_iter_value(at)), 1e-7);
        else if (strcmp(key, "delta") == 0)
            assert_near(number_at(got, key), json_number_value(value), 1e-9);
        else
            assert_relative(number_at(got, key), json_number_value(value), 1e-9);
    }
}

static void fits_of_real_data_match_the_reference(void **state) {
    (void)state;
    Text text = read_whole_file(real_data_path("reference.json"));
    json_t *reference = parse_json(text.items), *cases, *expected;
    text_free(&text);
    const char *file, *scheme;
    json_object_foreach(reference, file, cases) {
        actfeat_output("import", real_data_path(file), "--name", "real", "--replace");
        json_object_foreach(cases, scheme, expected) {
            assert_same_numbers(strcmp(scheme, "data") == 0
                                    ? actfeat_json("info", "real")
                                    : actfeat_json("fit", "real", "-w", scheme),
                                expected);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(info_and_inspect_give_the_papers_matrix),
        cmocka_unit_test(the_class_example_has_words_for_all_names),
        cmocka_unit_test(the_analyses_have_their_shapes),
        cmocka_unit_test(simulate_and_inspect_show_one_run),
        cmocka_unit_test(inspect_agrees_with_the_whole_run_on_a_dataset),
        cmocka_unit_test(threads_and_kept_results_change_no_byte),
        cmocka_unit_test(the_plain_csv_goes_through_the_library),
        cmocka_unit_test(results_leave_the_terminal),
        cmocka_unit_test(a_german_locale_changes_no_number),
        cmocka_unit_test(fits_of_real_data_match_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
