/* `check`, `compare -w all`, and what the report takes from them. */
#include "support/command.h"

#include "export/report_paths.h"
#include "model/scheme/presets.h"

static double sum_of(json_t *rows, const char *key) {
    double sum = 0;
    for (size_t i = 0; i < json_array_size(rows); i++)
        sum += number_at(json_array_get(rows, i), key);
    return sum;
}

static void check_accounts_for_every_reuse_under_every_scheme(void **state) {
    (void)state;
    json_t *data = actfeat_json("info", "class");
    double features = number_at(data, "features"), reuses = number_at(data, "edges") - features;
    for (int i = 0; i < preset_count; i++) {
        if (presets[i].edge)
            continue; /* the example has no edge weights */
        json_t *check = actfeat_json("check", "class", "-w", presets[i].name, "--runs", "10");
        assert_string_equal(json_string_value(json_at(check, "weights")), presets[i].name);
        assert_int_equal(json_object_size(json_at(check, "traits")), 8);
        assert_near(number_at(check, "traits.O_mean.real"), number_at(data, "O_mean"), 0);
        assert_true(number_at(check, "traits.O_sd.low") < number_at(check, "traits.O_sd.high"));
        assert_near(sum_of(json_at(check, "degrees"), "real"), features, 0);
        double expected = sum_of(json_at(check, "calibration.degree"), "expected");
        const char *term;
        json_t *rows;
        json_object_foreach(json_at(check, "calibration"), term, rows) {
            assert_near(sum_of(rows, "observed"), reuses, 0);
            assert_relative(sum_of(rows, "expected"), expected, 1e-9);
        }
        assert_true(number_at(check, "dispersion") > 0);
    }
    assert_refused(run_actfeat("check", "class", "-w", "all"), 2, "-w all is for compare");
}

static void a_cached_check_follows_the_dates(void **state) {
    (void)state;
    static const char format[] = "date,agents,features\n2001,a,x;y\n%d,b,x;z\n2003,a,x;y;w\n";
    for (int year = 2001; year <= 2002; year++) {
        char *text = format_string(format, year);
        const char *path = scratch_file("years.csv", text);
        actfeat_output("import", path, "--replace");
        const char *first = actfeat_output("check", "years", "--json");
        assert_near(number_at(parse_json(first), "ties"), year == 2001 ? 2.0 / 3 : 0, 1e-12);
        assert_string_equal(actfeat_output("check", "years", "--json"), first);
        assert_string_equal(actfeat_output("check", "years"),
                            actfeat_output("check", "years", "--fresh"));
        free(text);
    }
}

static void compare_all_fits_every_scheme_that_the_data_supports(void **state) {
    (void)state;
    json_t *schemes = json_at(
        actfeat_json("compare", "class", "-w", "all", "-w", "pub", "-w", "flat", "--runs", "10"),
        "schemes");
    Text names = {0};
    for (size_t i = 0; i < json_array_size(schemes); i++)
        text_printf(&names, "%s ",
                    json_string_value(json_at(json_array_get(schemes, i), "weights")));
    assert_string_equal(names.items, "flat const:eta=fit urn:column=followers "
                                     "static:column=followers pub:eta=fit col:eta=fit "
                                     "coauthors:eta=fit recency:eta=fit habit:eta=fit "
                                     "followers:eta=fit discount:eta=fit learned mixture pub ");
    text_free(&names);
    json_t *habit = json_array_get(schemes, 8);
    json_t *split = actfeat_json("predict", "class", "-w", "habit:eta=fit", "--train", "0.75");
    json_t *check = actfeat_json("check", "class", "-w", "habit:eta=fit", "--runs", "10");
    assert_near(number_at(habit, "logloss"), number_at(split, "splits.0.logloss"), 0);
    assert_true(json_equal(json_at(habit, "traits"), json_at(check, "traits")));
    assert_non_null(json_object_get(json_at(habit, "traits"),
                                    json_string_value(json_at(habit, "worst_trait"))));

    const char *plain = scratch_file("plain.csv", "date,features\n1,x;y\n2,x;z\n3,x;y;w\n4,z;v\n");
    const char *text = actfeat_output("compare", plain, "-w", "all", "--runs", "5");
    assert_contains(text, "learned");
    assert_null(strstr(text, "habit"));
    text = actfeat_output("compare", "class", "--runs", "5");
    assert_contains(text,
                    "const, urn, static, coauthors, recency, habit, discount, learned, mixture");
    assert_null(strstr(text, "cell by cell"));
    assert_contains(actfeat_output("compare", "class", "--runs", "5", "--verbose"), "cell by cell");
    assert_null(
        strstr(actfeat_output("compare", "class", "--runs", "5", "-w", "flat"), "Left out"));
}

/* Reuse is rarer than flat expects, so any column that lowers the weights gains AIC. */
static void a_column_of_noise_is_not_ranked(void **state) {
    (void)state;
    assert_success(
        run_shell("actfeat simulate --alpha 10 -w const --steps 200 -o - | awk 'NR == 1 "
                  "{ print $0 \",noise\"; next } { print $0 \",\" 1 + NR * NR % 7 }' >noise.csv"));
    const char *const *words = WORDS("compare", "noise.csv", "-w", "static:column=noise", "-w",
                                     "flat", "--runs", "2", "--json");
    json_t *json = parse_json(assert_success(run_launch(&(Launch){.arguments = words})));
    assert_true(number_at(json, "schemes.0.aic") < number_at(json, "schemes.1.aic") - 10);
    assert_true(json_is_false(json_at(json, "schemes.0.columns.0.credited")));
    const char *text = actfeat_output("compare", "noise.csv", "-w", "static:column=noise", "-w",
                                      "flat", "--runs", "2");
    assert_contains(text, "static:column=noise is not ranked");
    assert_true(strstr(text, "\nflat") < strstr(text, "\nstatic"));
}

static void predictions_take_dates_and_look_ahead(void **state) {
    (void)state;
    Text rows = {0};
    text_add(&rows, "date,features\n");
    for (int t = 0; t < 40; t++)
        text_printf(&rows, "%d-%02d,a;b%d;c%d\n", 2001 + t / 10, 1 + t % 10, t / 2, t);
    const char *path = scratch_file("months.csv", rows.items);
    text_free(&rows);
    json_t *json = actfeat_json("predict", path, "--train", "2002,2003-04,0.25", "--runs", "2");
    assert_near(number_at(json, "splits.0.train"), 20, 0);
    assert_near(number_at(json, "splits.1.train"), 24, 0);
    assert_near(number_at(json, "splits.2.train"), 10, 0);
    assert_true(number_at(json, "splits.0.L.low") < 61 && 61 < number_at(json, "splits.0.L.high"));
    assert_refused(run_actfeat("predict", path, "-q", "--train", "2004"), 2,
                   "the last action is of 2004-10");
    assert_refused(run_actfeat("predict", path, "-q", "--train", "2000"), 2,
                   "the first action is of 2001-01");
    assert_refused(run_actfeat("predict", path, "--train", "2002-13"), 2, "or dates such as");
    assert_refused(run_actfeat("predict", "class", "--train", "2002"), 2, "action 1 has none");

    json = json_at(actfeat_json("predict", path, "--ahead", "6"), "ahead");
    assert_near(number_at(json, "actions"), 6, 0);
    assert_near(number_at(json, "L.mean"), 61 + 6 * 1.5, 1);
    assert_near(number_at(json, "backtests.0.train"), 34, 0);
    assert_near(number_at(json, "backtests.0.real"), 61, 0);
    assert_near(number_at(json, "backtests.2.real"), 1 + 26 * 1.5, 0);
    assert_contains(actfeat_output("predict", path, "--ahead", "6"), "held the data 4 times of 4");

    /* Action 20 ends October 2002, which is 304 days into the year. */
    actfeat_output("predict", path, "--ahead", "6", "--calendar", "--plot", "dates.csv");
    Text csv = read_whole_file(scratch_path("dates.csv"));
    assert_contains(csv.items, ",2002.832");
    text_free(&csv);
    assert_refused(run_actfeat("predict", "class", "--ahead", "5", "--calendar"), 2, "dates");
}

static void a_report_checks_cites_and_names_no_folder(void **state) {
    (void)state;
    const char *source = scratch_path("my data.csv"), *library = scratch_path("other.db");
    const char *path = scratch_path("out.md");
    actfeat_output("export", "class", "-o", source);
    actfeat_output("import", source, "--db", library, "--name", "stored");
    const char *const sources[] = {source, "stored", library};
    for (size_t i = 0; i < COUNT(sources); i++) {
        actfeat_output("report", sources[i], "--db", library, "--runs", "5", "-o", path);
        Text report = read_whole_file(path);
        assert_null(strstr(report.items, SCRATCH_PREFIX));
        assert_contains(report.items, "Origin: my data.csv");
        assert_contains(report.items, "## Check");
        assert_contains(report.items, "-w all");
        assert_contains(report.items, "doi:10.1371/journal.pone.0223768");
        text_free(&report);
    }

    static const char *const lines[][2] = {
        {"/a b/c.csv, /d/e and 2 more --stop-words /f/g.txt --separator / --time t",
         "c.csv, e and 2 more --stop-words g.txt --separator / --time t"},
        {"/home/Lee, J/Drive - Work/a.csv, b/c.csv", "a.csv, b/c.csv"},
        {"skipped '/x/y.bib': 1/2 of it, see https://a.example/b",
         "skipped 'y.bib': 1/2 of it, see https://a.example/b"}};
    for (size_t i = 0; i < COUNT(lines); i++) {
        char *line = line_for_report(lines[i][0]);
        assert_string_equal(line, lines[i][1]);
        free(line);
    }
}

static void the_degree_band_has_the_numbers_of_the_table(void **state) {
    (void)state;
    json_t *bins = json_at(actfeat_json("check", "tiny", "--plot", "band.csv"), "degrees");
    Text csv = read_whole_file(scratch_path("band.csv"));
    const char *row = csv.items;
    int zeros = 0;
    for (size_t i = 0; (row = strstr(row + 1, "95% of runs,")); i++) {
        json_t *bin = json_array_get(bins, i);
        double low = strtod(strstr(row, ",,") + 2, NULL);
        assert_near(low * number_at(bin, "from"), number_at(bin, "low"), 1e-9);
        zeros += low == 0;
    }
    assert_true(zeros > 0);
    text_free(&csv);
}

static void a_verdict_names_what_the_user_did(void **state) {
    (void)state;
    Outcome held = run_actfeat("check", "class", "--alpha", "1", "--beta", "0.1", "--runs", "5");
    assert_contains(held.out, "alpha and beta were given, not fitted");
    assert_null(strstr(held.out, "bursts"));
    assert_contains(held.err, "band takes 40 runs");
    assert_contains(actfeat_output("fit", "class", "--alpha", "1", "--beta", "0.1", "--as", "html"),
                    "or the given alpha or beta");
    Outcome plain = run_actfeat("check", "class", "-w", "learned", "--min-degree", "2");
    assert_contains(plain.out, "If --min-degree removed those");
    assert_null(strstr(plain.out, "given"));
    assert_string_equal(plain.err, "");
    assert_true(json_is_null(json_at(actfeat_json("check", "class", "--min-degree", "2"), "try")));
    json_t *all =
        actfeat_json("compare", "class", "-w", "const:eta=0.1", "--check", "--min-degree", "2");
    assert_string_not_equal(json_string_value(json_at(all, "schemes.0.worst_trait")), "used_once");
}

static void every_held_out_score_warns_of_a_filter_by_degree(void **state) {
    (void)state;
    static const char warning[] = "knows some of its future";
    actfeat_output("export", "class", "-o", "class.csv");
    actfeat_output("import", "class.csv", "--name", "cut", "--min-degree", "2");
    assert_contains(run_actfeat("predict", "cut", "--runs", "2").err, warning);
    assert_contains(run_actfeat("report", "cut", "-w", "flat", "--runs", "2", "-o", "r.md").err,
                    warning);
    Outcome checked =
        run_actfeat("compare", "class", "--max-degree", "9", "--check", "--runs", "2");
    assert_contains(checked.err, warning);
    assert_null(strstr(run_actfeat("compare", "cut", "--runs", "2").err, warning));
}

static void of_equal_schemes_the_first_listed_ranks_first(void **state) {
    (void)state;
    const char *two = scratch_file("two.csv", "date,agents,features\n2001,a,x;y\n2002,a;b,x;z\n");
    assert_contains(actfeat_output("compare", two, "-w", "all", "--runs", "2", "--as", "csv"),
                    "worst trait\nflat,");
}

static void each_table_of_a_prediction_names_its_scheme(void **state) {
    (void)state;
    const char *text =
        actfeat_output("predict", "class", "-w", "flat", "-w", "pub", "--runs", "2", "--verbose");
    assert_contains(text, "cell by cell, under pub");
    assert_contains(text, "under flat");
    const char *csv =
        actfeat_output("predict", "class", "-w", "flat", "-w", "pub", "--runs", "2", "--as", "csv");
    assert_contains(csv, "delta,scheme\n");
    assert_contains(csv, ",flat\n\nT*,% of T");
    assert_contains(csv, ",pub\n\nT*,k*");
    assert_null(strstr(actfeat_output("predict", "class", "--runs", "2", "--as", "csv"), "scheme"));
}

static void a_comparison_gives_every_fitted_parameter(void **state) {
    (void)state;
    const char *spec = "feature=idle^(-a):a=fit";
    double a = number_at(actfeat_json("fit", "class", "-w", spec), "parameters.a");
    const char *const texts[] = {
        actfeat_output("compare", "class", "-w", spec, "--runs", "2", "--as", "html"),
        actfeat_output("compare", "class", "-w", spec, "--runs", "2", "--as", "html", "--check")};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_contains(texts[i], ", a = ");
        assert_relative(strtod(strstr(texts[i], ", a = ") + 6, NULL), a, 1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_accounts_for_every_reuse_under_every_scheme),
        cmocka_unit_test(a_cached_check_follows_the_dates),
        cmocka_unit_test(compare_all_fits_every_scheme_that_the_data_supports),
        cmocka_unit_test(a_column_of_noise_is_not_ranked),
        cmocka_unit_test(predictions_take_dates_and_look_ahead),
        cmocka_unit_test(a_report_checks_cites_and_names_no_folder),
        cmocka_unit_test(the_degree_band_has_the_numbers_of_the_table),
        cmocka_unit_test(a_verdict_names_what_the_user_did),
        cmocka_unit_test(every_held_out_score_warns_of_a_filter_by_degree),
        cmocka_unit_test(of_equal_schemes_the_first_listed_ranks_first),
        cmocka_unit_test(each_table_of_a_prediction_names_its_scheme),
        cmocka_unit_test(a_comparison_gives_every_fitted_parameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
