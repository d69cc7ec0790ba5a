/* The library: saving, loading, its views, and the files of earlier releases. */
#include "fixture.h"
#include "store/results.h"
#include "store/settings.h"

#include <unistd.h>

static Error err;

static void a_dataset_comes_back_the_same(void **state) {
    (void)state;
    const char *path = scratch_path("new/folder/same.db");
    save_taken(path, awkward_network("o'dd"));
    save_taken(path, long_network("long", 1000));
    save_taken(path, long_network("none", 0));
    assert_holds(path, awkward_network("o'dd"));
    assert_holds(path, long_network("long", 1000));
    assert_holds(path, long_network("none", 0));
    assert_string_equal(run_sql(path, "PRAGMA foreign_key_check; PRAGMA integrity_check;"
                                      "PRAGMA application_id; PRAGMA user_version"),
                        "ok;1094931526;3;");
}

static void a_large_dataset_is_read_by_two_threads(void **state) {
    (void)state;
    const char *path = scratch_path("large.db");
    Network *saved = long_network("long", 28000);
    assert_ok(library_save(path, saved, false, NULL, &err), err);
    Task task = {.threads = 2};
    Network *loaded = library_load(path, "long", &task, &err);
    assert_ok(loaded, err);
    assert_int_equal(network_fingerprint(loaded), network_fingerprint(saved));
    assert_int_equal(loaded->agent_names.count, saved->agent_names.count);
    assert_int_equal(loaded->notes.count, saved->notes.count);
    network_free(loaded);
    network_free(saved);

    run_sql(path, "DROP TRIGGER IF EXISTS update_packed_edges;"
                  "UPDATE packed_edges SET checksum = 1 WHERE last_t = 28000");
    assert_null(library_load(path, "long", &task, &err));
    assert_contains(err.message, "the dataset 'long' is damaged");
}

static void the_views_show_names(void **state) {
    (void)state;
    const char *path = scratch_path("views.db");
    save_taken(path, long_network("other", 20));
    save_taken(path, awkward_network("d"));
    static const char *const cases[][2] = {
        {"actions, agents, features, edges, skipped FROM datasets WHERE name = 'd'", "4|3|3|4|1;"},
        {"t, agents FROM actions WHERE dataset = 'd'", "1|zoe; al;2|;3|al;4|bo;"},
        {"features FROM actions WHERE dataset = 'd' AND t = 3", "x; \xe6\x97\xa5;"},
        {"t, weight FROM edges WHERE dataset = 'd' AND feature = 'x'", "1|2.0;3|5.0;"},
        {"agent FROM teams WHERE dataset = 'd' AND position = 2", "al;"},
        {"degree, first_t, last_t FROM features WHERE name = 'x'", "2|1|3;"},
        {"actions, first_t, last_t FROM agents WHERE name = 'al'", "2|1|3;"},
        {"t, attribute, value FROM attributes", "1|followers|10000000.0;3|likes|-0.25;"},
        {"new, old, features, edges FROM growth WHERE dataset = 'd'",
         "2|0|2|2;0|0|2|2;1|1|3|4;0|0|3|4;"},
        {"* FROM notes", "d|a note;"},
        {"* FROM skipped", "d|line 7|no date|a,b;"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *sql = format_string("SELECT %s", cases[i][0]);
        assert_string_equal(run_sql(path, sql), cases[i][1]);
        free(sql);
    }
}

static void names_are_replaced_only_on_request(void **state) {
    (void)state;
    const char *path = scratch_path("names.db");
    save_taken(path, awkward_network("a"));
    save_taken(path, long_network("b", 5));
    uint64_t before = file_hash(path);
    Network *second = long_network("a", 30);
    assert_false(library_save(path, second, false, NULL, &err));
    assert_contains(err.message, "--replace");
    assert_false(library_rename(path, "a", "b", NULL, &err));
    assert_false(library_rename(path, "a", "two\nlines", NULL, &err));
    assert_false(library_delete(path, "c", NULL, &err));
    assert_int_equal(file_hash(path), before);

    save_taken(path, second);
    assert_ok(library_rename(path, "a", "c", NULL, &err), err);
    assert_ok(library_delete(path, "b", NULL, &err), err);
    assert_holds(path, long_network("c", 30));
    assert_string_equal(run_sql(path, "SELECT name FROM datasets; PRAGMA foreign_key_check"), "c;");
}

static void deleting_in_the_shell_leaves_no_orphans(void **state) {
    (void)state;
    const char *path = scratch_path("shell.db");
    save_taken(path, awkward_network("a"));
    save_taken(path, awkward_network("b"));
    assert_true(results_store(path, &(ResultKey){"a", 1, "fit", "{}", 1}, "1", false));
    assert_string_equal(run_sql(path, "DELETE FROM dataset WHERE name = 'a';"
                                      "PRAGMA foreign_key_check; PRAGMA foreign_keys = ON;"
                                      "DELETE FROM dataset; SELECT count(*) FROM edge"),
                        "0;");
}

static void a_deleted_dataset_leaves_no_trace(void **state) {
    (void)state;
    const char *path = scratch_path("trace.db");
    save_taken(path, awkward_network("a"));
    assert_ok(library_delete(path, "a", NULL, &err), err);
    Text bytes = read_whole_file(path);
    assert_null(memmem(bytes.items, bytes.count, "zoe", 3));
    text_free(&bytes);
}

static void reading_makes_no_file(void **state) {
    (void)state;
    const char *path = scratch_path("absent/library.db");
    DatasetEntries entries = {0};
    assert_ok(library_list(path, &entries, NULL, &err), err);
    assert_ok(library_list(NULL, &entries, NULL, &err), err);
    assert_int_equal(entries.count, 0);
    assert_null(library_load(path, "a", NULL, &err));
    assert_false(library_delete(path, "a", NULL, &err));
    assert_false(results_store(path, &(ResultKey){NULL, 1, "fit", "{}", 1}, "1", false));
    assert_int_not_equal(access(scratch_path("absent"), F_OK), 0);
}

static void a_result_is_found_only_by_its_whole_key(void **state) {
    (void)state;
    const char *path = scratch_path("results.db");
    save_taken(path, awkward_network("a"));
    ResultKey key = {"a", UINT64_MAX, "fit", "{\"weights\":\"pub\"}", UINT64_MAX};
    assert_true(results_store(path, &key, "[1]", false));
    char *found = results_find(path, &key);
    assert_string_equal(found, "[1]");
    free(found);
    assert_string_equal(run_sql(path, "SELECT dataset, weights, seed FROM results"),
                        "a|pub|18446744073709551615;");
    ResultKey others[] = {key, key, key, key};
    others[0].fingerprint--;
    others[1].kind = "compare";
    others[2].settings = "{}";
    others[3].seed--;
    for (size_t i = 0; i < COUNT(others); i++)
        assert_null(results_find(path, &others[i]));

    static const char *const changes[] = {"UPDATE result SET version = '0.9'",
                                          "UPDATE result SET result = '[2]'"};
    for (size_t i = 0; i < COUNT(changes); i++) {
        run_sql(path, changes[i]);
        assert_null(results_find(path, &key));
        assert_true(results_store(path, &key, "[1]", false));
    }
    save_taken(path, awkward_network("a"));
    assert_null(results_find(path, &key));
}

static void settings_come_back_and_follow_a_rename(void **state) {
    (void)state;
    const char *path = scratch_path("settings.db");
    save_taken(path, awkward_network("a"));
    char *import_options[] = {"min-features", "2", "time", "a \"b\" \xff"};
    Settings saved = {"week 1",       "a", .import_options = {.items = import_options, .count = 4},
                      params_unset(), 50,  7,
                      "matrix",       NULL};
    saved.params.beta = 0.1 + 0.2;
    saved.params.seed = UINT64_MAX;
    saved.params.sampler = SAMPLER_TREE;
    assert_ok(flips_parse("9:#4=1,3:2=0", &saved.params.flips, &err), err);
    assert_ok(spec_parse("habit:eta=fit", &saved.params.spec, &err), err);
    assert_ok(settings_save(path, &saved, NULL, &err), err);
    assert_ok(settings_save(path, &saved, NULL, &err), err);
    assert_ok(library_rename(path, "a", "b", NULL, &err), err);

    SettingsList list = {0};
    assert_ok(settings_list(path, &list, NULL, &err), err);
    assert_int_equal(list.count, 1);
    const Settings *read = settings_find(&list, "week 1");
    assert_string_equal(read->source, "b");
    assert_string_equal(read->screen, "matrix");
    assert_true(isnan(read->params.alpha) && read->params.beta == saved.params.beta);
    assert_true(read->params.seed == UINT64_MAX && read->steps == 50 && read->action == 7);
    assert_true(spec_free_count(&read->params.spec) &&
                spec_preset(&read->params.spec) == spec_preset(&saved.params.spec));
    assert_true(read->params.sampler == SAMPLER_TREE && read->params.flips.count == 2 &&
                flips_equal(&read->params.flips, &saved.params.flips));
    assert_int_equal(read->import_options.count, 4);
    assert_string_equal(read->import_options.items[3], import_options[3]);
    settings_list_free(&list);
    assert_ok(settings_delete(path, "week 1", NULL, &err), err);
    assert_false(settings_delete(path, "week 1", NULL, &err));
}

static Network *network_with_texts(void) {
    static const char *const texts[][2] = {{NULL, "it's"}, {"Vis", NULL}, {"VAST", "it's"}};
    Builder *builder = builder_new();
    for (size_t t = 0; t < COUNT(texts); t++) {
        builder_add(builder, &(ActionDraft){.features = &texts[2][t % 2], .feature_count = 1});
        builder_set_text(builder, "venue", texts[t][0]);
        builder_set_text(builder, "area", texts[t][1]);
    }
    Network *network = builder_finish(builder);
    network->name = xstrdup("texts");
    network->origin = xstrdup("made for a test");
    return network;
}

static void text_columns_come_back_and_follow_edits(void **state) {
    (void)state;
    const char *path = scratch_path("texts.db");
    save_taken(path, network_with_texts());
    assert_holds(path, network_with_texts());
    const char *view = "SELECT t, name, value FROM texts ORDER BY t, name";
    assert_string_equal(run_sql(path, view), "1|area|it's;2|venue|Vis;3|area|it's;3|venue|VAST;");
    run_sql(path, "DELETE FROM actions WHERE t = 1; UPDATE texts SET value = 'x' WHERE t = 2;"
                  "INSERT INTO action_text (dataset, t, name, value) VALUES (1, 3, 'added', 'y')");
    Network *edited = library_open(path, "texts", true, NULL, NULL, &err);
    assert_ok(edited, err);
    assert_string_equal(edited->teams.text_columns[2].name, "added");
    assert_holds(path, edited);
    assert_string_equal(run_sql(path, view), "1|venue|x;2|added|y;2|area|it's;2|venue|VAST;");
    assert_string_equal(run_sql(path, "DELETE FROM datasets; SELECT count(*) FROM action_text"),
                        "0;");
}

/* Releases 1.0.0 and 1.1.0 wrote these files. Every later one must pass with them as they are. */
static void check_released_library(const char *file) {
    Text bytes = read_whole_file(source_path(file));
    const char *path = scratch_bytes("released.db", bytes.items, bytes.count);
    const char *everything = "SELECT * FROM datasets WHERE name != 'texts'; SELECT * FROM actions "
                             "WHERE dataset != 'texts';"
                             "SELECT * FROM attributes; SELECT * FROM notes; SELECT * FROM "
                             "skipped; SELECT * FROM results";
    char *before = xstrdup(run_sql(path, everything));
    text_free(&bytes);
    assert_holds(path, awkward_network("awkward"));
    save_taken(path, network_with_texts());
    assert_holds(path, network_with_texts());
    assert_string_equal(run_sql(path, everything), before);
    free(before);
    assert_holds(path, awkward_network("awkward"));
    SettingsList list = {0};
    assert_ok(settings_list(path, &list, NULL, &err), err);
    assert_non_null(settings_find(&list, "week 1"));
    assert_true(list.items[0].params.sampler == SAMPLER_DIRECT &&
                !list.items[0].params.flips.count);
    settings_list_free(&list);

    const char *schema = "SELECT type, name, sql FROM sqlite_schema ORDER BY name";
    char *migrated = xstrdup(run_sql(path, schema));
    save_taken(scratch_path("today.db"), long_network("a", 1));
    assert_string_equal(run_sql(scratch_path("today.db"), schema), migrated);
    free(migrated);
}

static void released_libraries_open_and_take_more(void **state) {
    (void)state;
    check_released_library("tests/store/version-1.db");
    check_released_library("tests/store/version-2.db");
}

static void notes_of_a_released_library_get_their_codes(void **state) {
    (void)state;
    Text bytes = read_whole_file(source_path("tests/store/version-2.db"));
    const char *path = scratch_bytes("notes.db", bytes.items, bytes.count);
    text_free(&bytes);
    run_sql(path,
            "INSERT INTO note SELECT id, 2, 'warning: odd' FROM dataset WHERE name = 'awkward';"
            "INSERT INTO note SELECT id, 3, 'features left out, of 9: 2 by --min-degree'"
            " FROM dataset WHERE name = 'awkward'");
    for (int migrated = 0; migrated < 2; migrated++) {
        Network *network = library_load(path, "awkward", NULL, &err);
        assert_int_equal(network->note_codes.count, 3);
        assert_memory_equal(network->note_codes.items,
                            ((int[]){NOTE_OTHER, NOTE_WARNING, NOTE_DEGREE_FILTER}),
                            3 * sizeof(int));
        network_free(network);
        save_taken(path, long_network(migrated ? "a" : "b", 1));
    }
}

static void a_relative_data_folder_is_ignored(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"/data", "/data/actfeat/library.db"},
                                           {"data", "/home/.local/share/actfeat/library.db"},
                                           {"", "/home/.local/share/actfeat/library.db"}};
    setenv("HOME", "/home", 1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        setenv("XDG_DATA_HOME", cases[i][0], 1);
        char *path = library_default_path();
        assert_string_equal(path, cases[i][1]);
        free(path);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dataset_comes_back_the_same),
        cmocka_unit_test(a_large_dataset_is_read_by_two_threads),
        cmocka_unit_test(the_views_show_names),
        cmocka_unit_test(notes_of_a_released_library_get_their_codes),
        cmocka_unit_test(names_are_replaced_only_on_request),
        cmocka_unit_test(deleting_in_the_shell_leaves_no_orphans),
        cmocka_unit_test(a_deleted_dataset_leaves_no_trace),
        cmocka_unit_test(reading_makes_no_file),
        cmocka_unit_test(a_result_is_found_only_by_its_whole_key),
        cmocka_unit_test(settings_come_back_and_follow_a_rename),
        cmocka_unit_test(text_columns_come_back_and_follow_edits),
        cmocka_unit_test(released_libraries_open_and_take_more),
        cmocka_unit_test(a_relative_data_folder_is_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
