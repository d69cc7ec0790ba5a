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
        assert_int_equal(json_object_size(json_at(check, "traits")), 7);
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
                                     "followers:eta=fit discount:eta=fit learned pub ");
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
    assert_contains(text, "-w all");
    assert_null(strstr(text, "learned"));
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
        {"skipped '/x/y.bib': 1/2 of it, see https://a.example/b",
         "skipped 'y.bib': 1/2 of it, see https://a.example/b"}};
    for (size_t i = 0; i < COUNT(lines); i++) {
        char *line = line_for_report(lines[i][0]);
        assert_string_equal(line, lines[i][1]);
        free(line);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_accounts_for_every_reuse_under_every_scheme),
        cmocka_unit_test(a_cached_check_follows_the_dates),
        cmocka_unit_test(compare_all_fits_every_scheme_that_the_data_supports),
        cmocka_unit_test(a_report_checks_cites_and_names_no_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
