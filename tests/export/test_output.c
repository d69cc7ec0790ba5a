/* A command's tables on their way out: --only-table, --verbose, labels and control characters. */
#include "base/names.h"
#include "support/command.h"

static const char data[] = "date,agents,features\n2001,ann,a;\x1b[31mred\n2002,bo,a\n";

static void only_table_writes_one_rectangle(void **state) {
    (void)state;
    scratch_file("a.csv", "date,agents,features\n2001,ann,a;b\n2002,bo,a\n");
    static const char features[] = "feature,actions,% of all\na,2,100\nb,1,50\n";
    assert_string_equal(actfeat_output("info", "--only-table", "2", "a.csv", "--as", "csv"),
                        features);
    assert_string_equal(actfeat_output("info", "a.csv", "--only-table", "features", "--as", "csv"),
                        features);
    const char *main_table = actfeat_output("info", "--only-table", "a.csv", "--as", "csv");
    assert_true(starts_with(main_table, "quantity,symbol,value\n") && !strstr(main_table, "\n\n"));
    assert_contains(run_actfeat("info", "a.csv", "-o", "x.csv").err, "x.csv stacks 3 tables");
    assert_refused(run_actfeat("info", "a.csv", "--only-table=4"), 2,
                   "the tables are 1 Dataset a; 2 Top features; 3 Top agents");
}

static void secondary_tables_are_left_out_of_text_alone(void **state) {
    (void)state;
    scratch_file("a.csv", data);
    scratch_file("t.tsv", "label\treplace by\nbo\tann\n");
#define INFO "info", "a.csv", "--thesaurus", "t.tsv"
    assert_null(strstr(actfeat_output(INFO), "replace by"));
    assert_contains(actfeat_output(INFO), "--verbose adds 1 table.");
    assert_contains(actfeat_output(INFO, "--verbose"), "replace by");
    assert_contains(actfeat_output(INFO, "--as", "markdown"), "replace by");
    assert_contains(actfeat_output(INFO, "-o", "/dev/stdout"), "replace by");
}

static void only_a_file_gets_control_characters(void **state) {
    (void)state;
    scratch_file("a.csv", data);
    actfeat_output("import", "a.csv");
    assert_success(run_shell("sqlite3 data/actfeat/library.db \"UPDATE features SET name = "
                             "char(27) || '[31m' || char(155) || 'red' WHERE k = 2\""));
    assert_contains(assert_success(run_shell("actfeat info a --as csv | cat")),
                    "\n\uFFFD[31m\uFFFDred,1");
    assert_contains(actfeat_output("info", "a", "--as", "csv"), "\n\x1b[31m\xc2\x9bred,1");
}

static void datasets_get_labels_of_their_own(void **state) {
    (void)state;
    assert_success(run_shell("mkdir -p x y"));
    static const char *const files[] = {"b.csv", "c.csv", "x/b.csv", "y/b.csv", "弦.csv", "星.csv"};
    Names labels = {0};
    for (int i = 0; i < (int)COUNT(files); i++) {
        scratch_file(files[i], data);
        const char *label =
            strstr(actfeat_output("info", files[i], "--only-table=2", "--as", "latex"), "\\label");
        assert_int_equal(names_add_bytes(&labels, label, strcspn(label, "\n")), i);
    }
    assert_string_equal(names_get(&labels, 0), "\\label{tab:b-top-features}");
    names_free(&labels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_table_writes_one_rectangle),
        cmocka_unit_test(secondary_tables_are_left_out_of_text_alone),
        cmocka_unit_test(only_a_file_gets_control_characters),
        cmocka_unit_test(datasets_get_labels_of_their_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
