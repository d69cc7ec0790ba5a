/* Edits with SQL: each works or is refused with advice, whether foreign keys are on or off. */
#include "fixture.h"
#include "store/settings.h"

#include <sqlite3.h>
#include <unistd.h>

static Error err;

/* The dataset as "date:agents:features" for each action, with weights and attributes. */
static const char *describe(const Network *data) {
    static Text text;
    text_truncate(&text, 0);
    for (int t = 1; t <= data->matrix.actions; t++) {
        text_printf(&text, "%s%.4s:", t > 1 ? " " : "",
                    data->labels[t].date ? data->labels[t].date : "");
        for (int i = 0; i < teams_size(&data->teams, t); i++)
            text_printf(&text, "%s%s", i ? "," : "",
                        names_get(&data->agent_names, teams_members(&data->teams, t)[i]));
        text_add_char(&text, ':');
        for (size_t edge = data->matrix.edges[t - 1]; edge < data->matrix.edges[t]; edge++)
            text_printf(&text, "%.1s%g", names_get(&data->feature_names, data->matrix.column[edge]),
                        data->edge_value ? data->edge_value[edge] : 1);
        for (int i = 0; i < data->teams.attribute_count; i++)
            if (!isnan(data->teams.attributes[i].value[t]))
                text_printf(&text, "+%s", data->teams.attributes[i].name);
    }
    return text_string(&text);
}

/* The released library, with plain names for its features: x, y and z. */
static const char *library(int version) {
    Text bytes = read_whole_file(source_path("tests/store/version-1.db"));
    const char *path = scratch_bytes("edited.db", bytes.items, bytes.count);
    text_free(&bytes);
    run_sql(path, "PRAGMA synchronous = OFF; UPDATE feature SET name = char(119 + k)");
    if (version == 2) {
        assert_ok(library_rename(path, "awkward", "awkward", NULL, &err), err);
        run_sql(path, "PRAGMA synchronous = OFF; DELETE FROM edited");
    }
    return path;
}

/* The error, or NULL. */
static const char *try_sql(const char *path, bool foreign_keys, const char *sql) {
    static char message[200];
    sqlite3 *db;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_FKEY, foreign_keys, NULL);
    sqlite3_exec(db, "PRAGMA synchronous = OFF", NULL, NULL, NULL);
    bool ok = sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK;
    snprintf(message, sizeof message, "%s", sqlite3_errmsg(db));
    sqlite3_close(db);
    return ok ? NULL : message;
}

#define UNEDITED "2001:zoe,al:x2y0.1+followers :: 2002:al:x5z0+likes :bo:"

static const struct {
    int since; /* the first version in which it can be done */
    const char *sql, *outcome;
} edits[] = {
    {1, "UPDATE action SET title = 'Other'", UNEDITED},
    {1, "UPDATE feature SET name = 'x' WHERE k = 2",
     "2001:zoe,al:x2+followers :: 2002:al:x5z0+likes :bo:"},
    {1, "UPDATE agent SET name = 'al' WHERE name = 'zoe'",
     "2001:al:x2y0.1+followers :: 2002:al:x5z0+likes :bo:"},
    {1, "DELETE FROM action WHERE t = 1", ":: 2002:al:x5z0+likes :bo:"},
    {1, "DELETE FROM action WHERE t = 4", "2001:zoe,al:x2y0.1+followers :: 2002:al:x5z0+likes"},
    {1, "UPDATE action SET date = '1999-12-31 23:59:59' WHERE t = 3",
     "1999:al:x5z0+likes :bo: 2001:zoe,al:x2y0.1+followers ::"},
    {1, "DELETE FROM feature WHERE k = 1", "2001:zoe,al:y0.1+followers :: 2002:al:z0+likes :bo:"},
    {1, "DELETE FROM agent WHERE i = 2", "2001:zoe:x2y0.1+followers :: 2002::x5z0+likes :bo:"},
    {1, "DELETE FROM member WHERE i = 1", "2001:al:x2y0.1+followers :: 2002:al:x5z0+likes :bo:"},
    {1, "UPDATE member SET i = 1", "2001:zoe:x2y0.1+followers :: 2002:zoe:x5z0+likes :zoe:"},
    {1, "DELETE FROM attribute WHERE number = 1", "2001:zoe,al:x2y0.1 :: 2002:al:x5z0+likes :bo:"},
    {1, "INSERT INTO feature VALUES (1, 9, 'unused')", UNEDITED},
    {1, "DELETE FROM packed_edges", UNEDITED},
    {1,
     "INSERT INTO action VALUES (1, 9, NULL, '2000', NULL); INSERT INTO member VALUES (1, 9, 1, 3)",
     "2000:bo: " UNEDITED},
    {2, "INSERT INTO feature VALUES (1, 9, 'w'); INSERT INTO edge VALUES (1, 2, 9, NULL)",
     "2001:zoe,al:x2y0.1+followers ::w1 2002:al:x5z0+likes :bo:"},
    {2, "UPDATE OR IGNORE edge SET weight = 3",
     "2001:zoe,al:x3y3+followers :: 2002:al:x3z3+likes :bo:"},
    {2, "DELETE FROM edges WHERE feature = 'x'; UPDATE features SET name = 'q' WHERE name = 'y'",
     "2001:zoe,al:q0.1+followers :: 2002:al:z0+likes :bo:"},
    {2, "DELETE FROM actions WHERE date IS NULL; UPDATE agents SET name = 'cy'",
     "2001:cy:x2y0.1+followers 2002:cy:x5z0+likes"},
};

static void check_edit(int version, bool foreign_keys, const char *sql, const char *outcome) {
    const char *path = library(version), *refusal = try_sql(path, foreign_keys, sql);
    REQUIRE(!refusal, "%s: %s", sql, refusal);
    uint64_t before = file_hash(path);
    Network *data = library_load(path, "awkward", NULL, &err);
    assert_ok(data, err);
    REQUIRE(!strcmp(describe(data), outcome), "%s gave %s", sql, describe(data));
    assert_int_equal(file_hash(path), before);

    DatasetEntries entries = {0};
    assert_ok(library_list_checked(path, &entries, NULL, &err), err);
    char *counts =
        format_string("%lld|%lld|%lld|%lld;", entries.items[0].actions, entries.items[0].agents,
                      entries.items[0].features, entries.items[0].edges);
    assert_int_equal(entries.items[0].features, data->feature_names.count);
    assert_string_equal(run_sql(path, "SELECT actions, agents, features, edges FROM datasets"),
                        counts);
    assert_string_equal(run_sql(path,
                                "PRAGMA foreign_key_check; SELECT t, (SELECT count(*) FROM agents),"
                                " features, edges FROM growth ORDER BY t DESC LIMIT 1"),
                        counts);
    assert_holds(path, data);
    dataset_entries_free(&entries);
    free(counts);
}

static void edits_work_and_the_views_follow(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(edits); i++) {
        check_edit(2, false, edits[i].sql, edits[i].outcome);
        check_edit(2, true, edits[i].sql, edits[i].outcome);
    }
}

static void an_edited_library_of_version_1_is_recovered(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(edits); i++)
        if (edits[i].since == 1)
            check_edit(1, false, edits[i].sql, edits[i].outcome);
    /* What version 2 refuses. */
    check_edit(1, false, "UPDATE action SET date = 'long ago' WHERE t = 3",
               "2001:zoe,al:x2y0.1+followers :: long:al:x5z0+likes :bo:");
    check_edit(1, false,
               "UPDATE member SET i = 1e12 WHERE t = 1; UPDATE attribute_value SET value = 'x'",
               "2001::x2y0.1 :: 2002:al:x5z0 :bo:");
    check_edit(1, false, "UPDATE dataset SET edges = 77", UNEDITED);
}

static void senseless_edits_are_refused_with_advice(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"UPDATE action SET date = 'March 2001'", "as 2001, 2001-03"},
        {"UPDATE action SET date = '2001-02-30'", "as 2001, 2001-03"},
        {"UPDATE actions SET date = '2001-13'", "as 2001, 2001-03"},
        {"UPDATE action SET t = t + 10", "change its date"},
        {"INSERT INTO action VALUES (1, 2.5, NULL, NULL, NULL)", "whole number"},
        {"INSERT INTO action VALUES (7, 1, NULL, NULL, NULL)", "no dataset has that id"},
        {"UPDATE feature SET name = ''", "delete its row"},
        {"UPDATE OR REPLACE feature SET k = 1", "give them one name"},
        {"INSERT INTO edge VALUES (1, 2, 9, NULL)", "insert the feature first"},
        {"INSERT INTO edge VALUES (1, 9, 1, NULL)", "insert the action first"},
        {"UPDATE edge SET weight = -1", "a number from 0"},
        {"UPDATE edge SET weight = 'heavy'", "a number from 0"},
        {"UPDATE member SET i = 9", "insert the agent first"},
        {"UPDATE attribute_value SET value = 'many'", "a value is a number"},
        {"UPDATE packed_edges SET bytes = x'00'", "edit the table edge"},
        {"UPDATE dataset SET actions = 1", "actfeat keeps"},
        {"UPDATE dataset SET name = '-x'", "does not start with -"},
        {"UPDATE dataset SET name = 'a' || char(10)", "bytes of text"},
        {"REPLACE INTO dataset SELECT * FROM dataset", "rename or delete it first"},
    };
    const char *path = library(2);
    uint64_t before = file_hash(path);
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        const char *refusal = try_sql(path, i % 2, cases[i / 2][0]);
        REQUIRE(refusal, "%s was taken", cases[i / 2][0]);
        assert_contains(refusal, cases[i / 2][1]);
    }
    assert_int_equal(file_hash(path), before);
}

static void an_edit_is_told_once_and_stays_in_the_notes(void **state) {
    (void)state;
    const char *path = library(2);
    run_sql(path, "UPDATE feature SET name = 'x'; DELETE FROM action WHERE t = 2");
    char *notice = NULL, *again = NULL;
    network_free(library_open(path, "awkward", true, &notice, NULL, &err));
    assert_string_equal(notice, "'awkward' was edited with SQL: 1 action fewer; 2 features merged "
                                "with another of the same name");
    network_free(library_open(path, "awkward", true, &again, NULL, &err));
    assert_null(again);
    assert_contains(run_sql(path, "SELECT note FROM notes"), "a note;edited with SQL");
    free(notice);
    run_sql(library(2), "DELETE FROM feature WHERE k = 1");
    network_free(library_open(path, "awkward", true, &notice, NULL, &err));
    assert_string_equal(notice, "'awkward' was edited with SQL: 1 feature fewer");
    free(notice);
}

static void rows_that_disagree_without_an_edit_are_never_overwritten(void **state) {
    (void)state;
    const char *path = library(2);
    run_sql(path, "DELETE FROM feature WHERE k = 1; DELETE FROM edited");
    uint64_t before = file_hash(path);
    char *notice = NULL;
    network_free(library_open(path, "awkward", true, &notice, NULL, &err));
    assert_contains(notice, "damaged, or edited with triggers off");
    assert_int_equal(file_hash(path), before);
    free(notice);
}

static void a_damaged_dataset_is_listed_as_such_and_can_be_mended(void **state) {
    (void)state;
    const char *path = library(1);
    run_sql(path, "UPDATE packed_edges SET checksum = checksum + 1");
    DatasetEntries entries = {0};
    assert_ok(library_list_checked(path, &entries, NULL, &err), err);
    assert_true(entries.items[0].damaged);
    assert_null(library_load(path, "awkward", NULL, &err));
    assert_contains(entries.items[0].notice, "SQL: DELETE");
    run_sql(path, strstr(entries.items[0].notice, "DELETE"));
    Network *data = library_load(path, "awkward", NULL, &err);
    assert_ok(data, err);
    assert_string_equal(describe(data), UNEDITED);
    network_free(data);
    dataset_entries_free(&entries);
}

static void reading_leaves_version_1_as_it_is(void **state) {
    (void)state;
    const char *path = library(1);
    uint64_t before = file_hash(path);
    DatasetEntries entries = {0};
    SettingsList settings = {0};
    assert_ok(library_list_checked(path, &entries, NULL, &err), err);
    assert_ok(settings_list(path, &settings, NULL, &err), err);
    assert_int_equal(settings.count, 1);
    network_free(library_open(path, "awkward", true, NULL, NULL, &err));
    assert_int_equal(file_hash(path), before);
    settings_list_free(&settings);
    dataset_entries_free(&entries);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edits_work_and_the_views_follow),
        cmocka_unit_test(an_edited_library_of_version_1_is_recovered),
        cmocka_unit_test(senseless_edits_are_refused_with_advice),
        cmocka_unit_test(an_edit_is_told_once_and_stays_in_the_notes),
        cmocka_unit_test(rows_that_disagree_without_an_edit_are_never_overwritten),
        cmocka_unit_test(a_damaged_dataset_is_listed_as_such_and_can_be_mended),
        cmocka_unit_test(reading_leaves_version_1_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
