/* The filters by date, degree and name. */
#include "import/reads.h"
#include "study/open_dataset.h"
#include "support/command.h"

/* The degrees: river 4, sand 3, "silt, fine" 2, Tide 1, docs/a 1, docs/b 1. */
static const char table[] = "date,agents,features,weights\n"
                            "2001,a,river;sand,4;2\n"
                            "2002,b,\"river;silt, fine;Tide\",\n"
                            "2003,c,\"river;sand;silt, fine\",\n"
                            "2004,d,docs/a;docs/b,\n"
                            "2005,a,river;sand,\n";

static void degrees_select_features(void **state) {
    (void)state;
    assert_string_equal(read_text(table, "min-degree|3"),
                        "2001|a|river:4+sand:2\n2002|b|river\n2003|c|river+sand\n2004|d|\n"
                        "2005|a|river+sand\n");
    assert_contains(last_notes(), "features left out, of 6: 4 by --min-degree");
    assert_contains(last_notes(), "1 action with no feature");
    assert_string_equal(last_network()->filter, "--min-degree 3");
    assert_string_equal(read_text(table, "min-degree|2|max-degree|3|min-features|1"),
                        "2001|a|sand:2\n2002|b|silt, fine\n2003|c|sand+silt, fine\n2005|a|sand\n");
    assert_int_equal(last_network()->teams.agents, 3);
    assert_near(last_network()->matrix.weight[0], 1, 0);
    read_text(table, "");
    assert_null(last_network()->filter);
}

static void degrees_are_counted_within_the_span(void **state) {
    (void)state;
    assert_string_equal(read_text(table, "to|2002|min-degree|2"), "2001|a|river:4\n2002|b|river\n");
}

static void exclusion_takes_names_as_typed(void **state) {
    (void)state;
    assert_string_equal(read_text(table, "exclude|#River, silt, fine,tide,docs/*"),
                        "2001|a|sand:2\n2002|b|\n2003|c|sand\n2004|d|\n2005|a|sand\n");
    assert_contains(last_notes(), "5 by --exclude");
    assert_int_equal(last_network()->warnings.count, 0);
    read_text(table, "exclude|rivr");
    assert_int_equal(last_network()->feature_names.count, 6);
    assert_contains(last_notes(), "'rivr', which is no feature here; did you mean 'river'?");
}

static void leaving_nothing_is_an_error(void **state) {
    (void)state;
    assert_contains(read_text(table, "min-degree|5"),
                    "every feature: 6 by --min-degree; the largest degree is 4");
    assert_contains(read_text(table, "max-degree|1|min-features|3"), "every action");
    assert_contains(read_text(table, "max-degree|-1"), "--max-degree takes a whole number");
}

static void from_counts_the_features_that_look_new(void **state) {
    (void)state;
    read_text(table, "from|2003");
    assert_contains(last_notes(), "warning: --from makes 3 of 5 features look new");
    read_text(table, "from|2003|exclude|sand");
    assert_contains(last_notes(), "2 of 4 features look new");
    read_text(table, "from|2004|to|2004");
    assert_int_equal(last_network()->warnings.count, 0);
}

static void a_stored_dataset_is_filtered_alike(void **state) {
    (void)state;
    const char *path = scratch_file("rivers.csv", table);
    actfeat_output("import", path, "--name", "stored");
#define FILTERS "--from", "2002", "--min-degree", "2", "--exclude", "sand", "--min-features", "1"
    Outcome stored = run_actfeat("export", "stored", FILTERS, "-o", "-");
    assert_string_equal(assert_success(stored), actfeat_output("export", path, FILTERS, "-o", "-"));
    assert_contains(stored.out, "2005,a,river,1\n");
    assert_contains(stored.err, "--from makes 1 of 2 features look new");
}

static void every_table_names_the_filter(void **state) {
    (void)state;
#define INFO "info", "example:class", "--min-degree", "2"
    const char *text = actfeat_output(INFO);
    assert_contains(text, "(synthetic) (filtered by --min-degree 2)\n");
    assert_contains(text, "Top features (filtered by --min-degree 2)\n");
    assert_contains(actfeat_output(INFO, "--as", "latex"),
                    "(filtered by -\\kern0pt-min-degree 2)}");
    const char *csv = actfeat_output(INFO, "--top", "0", "--as", "csv");
    assert_contains(csv, "quantity,symbol,value,filter\nactions,T,");
    assert_contains(csv, "records skipped,,0,filtered by --min-degree 2\n");
    assert_string_equal(json_string_value(json_at(actfeat_json(INFO), "filter")), "--min-degree 2");
    assert_null(json_object_get(actfeat_json("info", "example:class"), "filter"));
}

static void cached_results_belong_to_their_filter(void **state) {
    (void)state;
    actfeat_output("import", "example:class", "--name", "cached");
    const char *whole = actfeat_output("fit", "cached", "--json");
    const char *filtered = actfeat_output("fit", "cached", "--min-degree", "2", "--json");
    assert_true(number_at(parse_json(whole), "alpha") != number_at(parse_json(filtered), "alpha"));
    assert_string_equal(actfeat_output("fit", "cached", "--min-degree", "2", "--json", "--fresh"),
                        filtered);
    assert_string_equal(actfeat_output("fit", "cached", "--json"), whole);
}

static void saved_settings_keep_the_filters(void **state) {
    (void)state;
    const char *library = scratch_path("saved.db");
    actfeat_output("import", scratch_file("saved.csv", table), "--db", library);
    Error err;
    ImportOptions filters = {0};
    assert_ok(import_options_add(&filters, "exclude", "river", &err), err);
    assert_ok(import_options_add(&filters, "exclude", "sand", &err), err);
    assert_ok(import_options_add(&filters, "min-degree", "2", &err), err);
    OpenDataset *source =
        dataset_open(&(DatasetRequest){"saved", library, NULL, &filters}, NULL, &err);
    assert_ok(source, err);
    Settings settings = {"mine", .params = params_unset()};
    assert_ok(dataset_save_settings(library, source, &settings, NULL, &err), err);
    dataset_close(source);
    import_options_free(&filters);

    SettingsList list = {0};
    assert_ok(settings_list(library, &list, NULL, &err), err);
    source = dataset_open_saved(library, &list.items[0], NULL, &err);
    assert_ok(source, err);
    assert_string_equal(source->network->filter, "--min-degree 2 --exclude river,sand");
    assert_int_equal(source->network->feature_names.count, 1);
    dataset_close(source);
    settings_list_free(&list);
}

static void a_prediction_warns_that_degrees_know_the_future(void **state) {
    (void)state;
    Outcome outcome = run_actfeat("predict", "example:class", "--min-degree", "2", "--runs", "2");
    assert_success(outcome);
    assert_contains(outcome.err, "counts the held-out actions too");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(degrees_select_features),
        cmocka_unit_test(degrees_are_counted_within_the_span),
        cmocka_unit_test(exclusion_takes_names_as_typed),
        cmocka_unit_test(leaving_nothing_is_an_error),
        cmocka_unit_test(from_counts_the_features_that_look_new),
        cmocka_unit_test(a_stored_dataset_is_filtered_alike),
        cmocka_unit_test(every_table_names_the_filter),
        cmocka_unit_test(cached_results_belong_to_their_filter),
        cmocka_unit_test(saved_settings_keep_the_filters),
        cmocka_unit_test(a_prediction_warns_that_degrees_know_the_future),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
