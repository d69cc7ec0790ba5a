/* Opening a SOURCE, and the cached analyses. */
#include "store/fixture.h"
#include "study/analysis.h"
#include "study/codec.h"
#include "study/command_line.h"
#include "support/command.h"

#include <unistd.h>

static Error err;

static OpenDataset *open_source(const char *reference, const char *library,
                                const ImportOptions *import_options) {
    OpenDataset *source =
        dataset_open(&(DatasetRequest){reference, library, NULL, import_options}, NULL, &err);
    assert_ok(source, err);
    return source;
}

static void assert_opens(const char *reference, const char *library, DatasetKind kind, int actions,
                         const char *notice) {
    OpenDataset *source = open_source(reference, library, NULL);
    assert_int_equal(source->kind, kind);
    assert_int_equal(source->network->matrix.actions, actions);
    if (notice)
        assert_contains(source->notice, notice);
    else
        assert_null(source->notice);
    dataset_close(source);
}

static void a_name_is_the_library_then_an_example_then_a_file(void **state) {
    (void)state;
    const char *library = scratch_path("names.db");
    assert_opens("tiny", library, DATASET_EXAMPLE, 3, NULL);
    save_taken(library, long_network("tiny", 7));
    assert_opens("tiny", library, DATASET_LIBRARY, 7, "example:tiny");
    assert_opens("example:tiny", library, DATASET_EXAMPLE, 3, NULL);
    const char *file = scratch_file("tiny", "date,agents,features\n2020-01-01,a,x;y\n");
    assert_opens("tiny", library, DATASET_LIBRARY, 7, "./tiny");
    assert_opens("./tiny", library, DATASET_FILES, 1, NULL);
    assert_opens("names.db", NULL, DATASET_DATABASE, 7, NULL);
    unlink(file);

    DatasetEntries entries = {0};
    assert_ok(dataset_list(library, &entries, NULL, &err), err);
    assert_non_null(dataset_entries_find(&entries, "example:tiny"));
    assert_non_null(dataset_entries_find(&entries, "class"));
    dataset_entries_free(&entries);
}

static void assert_same_results(ResultType type, const void *a, const void *b) {
    char *first = result_encode(type, a), *second = result_encode(type, b);
    assert_string_equal(first, second);
    free(first);
    free(second);
}

static void kept_results_are_whole_and_never_stale(void **state) {
    (void)state;
    const char *library = scratch_path("kept.db");
    save_taken(library, long_network("a", 60));
    OpenDataset *source = open_source("a", library, NULL);
    Analysis analysis = {params_unset(), 5, {1, {20}}, true, CACHE_ONLY, .checked = true};
    assert_ok(spec_parse("pub:eta=fit", &analysis.given.spec, &err), err);
    static Comparison fresh, kept;
    assert_false(study_compare(source, &analysis, &kept, NULL, &err));
    analysis.cache = CACHE_USE;
    assert_ok(study_compare(source, &analysis, &fresh, NULL, &err), err);
    analysis.cache = CACHE_ONLY;
    assert_ok(study_compare(source, &analysis, &kept, NULL, &err), err);
    assert_same_results(RESULT_COMPARISON, &fresh, &kept);
    assert_memory_equal(fresh.simulated.edges.high, kept.simulated.edges.high,
                        fresh.simulated.points * sizeof(double));
    assert_true(kept.fit.params.spec.value[0] == fresh.fit.params.spec.value[0] &&
                !spec_free_count(&kept.fit.params.spec));

    Analysis others[] = {analysis, analysis, analysis, analysis, analysis, analysis};
    others[0].runs++;
    others[1].given.seed++;
    others[2].given.beta = 0.5;
    others[3].kstars.value[0]++;
    others[4].bootstrap = false;
    spec_set_free(&others[5].given.spec, false);
    for (size_t i = 0; i < COUNT(others); i++)
        assert_false(study_compare(source, &others[i], &kept, NULL, &err));
    dataset_close(source);

    run_sql(library, "INSERT INTO attribute VALUES (1, 1, 'size')");
    source = open_source("a", library, NULL);
    assert_false(study_compare(source, &analysis, &kept, NULL, &err));
    dataset_close(source);
}

static void a_broken_result_is_not_decoded(void **state) {
    (void)state;
    Params given = params_unset();
    Fit fit = {.loglik_old = -INFINITY, .aic = NAN}, read;
    char *text = result_encode(RESULT_FIT, &fit);
    assert_true(result_decode(RESULT_FIT, text, &given, &read));
    assert_true(read.loglik_old == -INFINITY && isnan(read.aic));
    static Comparison comparison;
    assert_false(result_decode(RESULT_COMPARISON, text, &given, &comparison));
    strstr(text, "\"status\":0")[strlen("\"status\":")] = '9';
    assert_false(result_decode(RESULT_FIT, text, &given, &read));
    assert_false(result_decode(RESULT_FIT, "{", &given, &read));
    free(text);
}

static void saved_settings_reopen_a_file_from_anywhere(void **state) {
    (void)state;
    const char *library = scratch_path("saved.db");
    scratch_file("two.csv", "date,agents,features\n2020-01-01,a,x;y\n2020-01-02,b,x\n");
    ImportOptions import_options = {0};
    assert_ok(import_options_set(&import_options, "min-features", "2", &err), err);
    OpenDataset *source = open_source("two.csv", library, &import_options);
    Settings settings = {"mine", .params = params_unset()};
    assert_ok(dataset_save_settings(library, source, &settings, NULL, &err), err);
    dataset_close(source);
    import_options_free(&import_options);

    assert_int_equal(chdir("/"), 0);
    SettingsList list = {0};
    assert_ok(settings_list(library, &list, NULL, &err), err);
    source = dataset_open_saved(library, &list.items[0], NULL, &err);
    assert_ok(source, err);
    assert_int_equal(source->network->matrix.actions, 1);
    dataset_close(source);
    settings_list_free(&list);
}

static void the_command_line_reproduces_the_result(void **state) {
    (void)state;
    const char *library = scratch_path("it's $HOME.db"), *name = "a b; `echo` \"c\" \\ * 'd'";
    save_taken(library, long_network(name, 40));
    OpenDataset *source = open_source(name, library, NULL);
    Analysis analysis = {params_unset(), .runs = 3, .cache = CACHE_RECOMPUTE};
    analysis.given.beta = 0.1 + 0.2;
    analysis.given.seed = UINT64_MAX;
    assert_ok(spec_parse("source=exp(-eta/(pubs+1)):eta=2", &analysis.given.spec, &err), err);
    Fit fit;
    assert_ok(study_fit(source, &analysis, &fit, NULL, &err), err);
    Text line = command_line("fit", source);
    command_add_params(&line, &analysis.given);
    command_add_number(&line, "--runs", analysis.runs);
    text_add(&line, " --json --fresh");
    json_t *json = parse_json(assert_success(run_shell(line.items)));
    assert_true(number_at(json, "loglik_old") == fit.loglik_old);
    assert_true(number_at(json, "bootstrap.alpha.mse") == fit.refits[PARAM_ALPHA].mse);
    text_free(&line);
    dataset_close(source);
}

static int enter_scratch(void **state) {
    (void)state;
    return chdir(scratch_path("."));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_line_reproduces_the_result),
        cmocka_unit_test(kept_results_are_whole_and_never_stale),
        cmocka_unit_test(a_broken_result_is_not_decoded),
        cmocka_unit_test_setup(a_name_is_the_library_then_an_example_then_a_file, enter_scratch),
        cmocka_unit_test_setup(saved_settings_reopen_a_file_from_anywhere, enter_scratch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
