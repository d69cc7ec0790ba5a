/* Merging and dropping names from their pages. */
#include "store/fixture.h"
#include "support/ui.h"

static const char table[] = "date,agents,features\n"
                            "2001,ann,map;flow\n"
                            "2002,anne,maps;map;misc\n"
                            "2003,bo,maps;flow\n"
                            "2004,ann,map;graph\n";

static const char *stored(const char *sql) {
    return run_sql(scratch_path("data/actfeat/library.db"), sql);
}

#define FEATURES "SELECT name, degree FROM features ORDER BY k"
#define AS_IMPORTED "map|3;flow|2;maps|2;misc|1;graph|1;"

static void import_table(void) {
    ui_empty_library();
    actfeat_output("import", scratch_file("a.csv", table));
}

static void a_merge_and_a_drop_are_kept_and_undone(void **state) {
    (void)state;
    import_table();
    Ui *ui = ui_open("a", "--screen", "feature:name=maps");
    ui_press(ui, "E");
    ui_type(ui, "Map\n");
    assert_shows(ui, "Merged 'maps' into 'map'");
    assert_shows(ui, "degree 4");
    ui_press(ui, "D");
    assert_shows(ui, "Dropped 'map'");
    assert_string_equal(stored(FEATURES), "flow|2;misc|1;graph|1;");
    ui_press(ui, "w Down Enter u");
    assert_string_equal(stored("SELECT count(*) FROM rules"), "2;");
    ui_press(ui, "u");
    assert_string_equal(stored(FEATURES), "map|4;flow|2;misc|1;graph|1;");
    ui_press(ui, "u");
    assert_shows(ui, "'maps' is back");
    assert_string_equal(stored(FEATURES), AS_IMPORTED);
    ui_close(ui);
}

static void an_earlier_rule_is_taken_back_only_from_the_list(void **state) {
    (void)state;
    import_table();
    Ui *ui = ui_open("a", "--screen", "agent:name=anne", "--from", "2002");
    ui_press(ui, "E");
    ui_type(ui, "anna\n");
    assert_shows(ui, "Enter again");
    ui_press(ui, "Enter");
    assert_shows(ui, "Renamed 'anne' to 'anna'");
    assert_shows(ui, "--from 2002");
    ui_close(ui);
    assert_string_equal(stored("SELECT agent FROM teams"), "ann;anna;bo;ann;");

    ui = ui_open("a", "--screen", "feature");
    ui_press(ui, "u");
    assert_shows(ui, "no earlier settings");
    ui_press(ui, "Y");
    assert_shows(ui, "merged into anna");
    ui_press(ui, "Enter");
    assert_string_equal(stored("SELECT agent FROM teams"), "ann;anne;bo;ann;");
    ui_close(ui);
}

static void a_file_is_saved_first_if_the_user_agrees(void **state) {
    (void)state;
    ui_empty_library();
    scratch_file("b.csv", table);
    Ui *ui = ui_open("b.csv", "--screen", "feature:name=misc");
    ui_press(ui, "D n");
    assert_null(strstr(actfeat_output("list"), "b-cleaned"));
    ui_press(ui, "D y");
    assert_string_equal(stored("SELECT * FROM rules"), "b-cleaned|misc||feature;");
    ui_press(ui, "u");
    assert_string_equal(stored(FEATURES), AS_IMPORTED);
    ui_close(ui);

    ui = ui_open("--steps", "20", "--screen", "feature");
    ui_press(ui, "D");
    assert_shows(ui, "your own dataset");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_merge_and_a_drop_are_kept_and_undone),
        cmocka_unit_test(an_earlier_rule_is_taken_back_only_from_the_list),
        cmocka_unit_test(a_file_is_saved_first_if_the_user_agrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
