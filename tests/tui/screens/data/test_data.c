/* The Data screen: the file picker, the preview, and the library. Files are found in the scratch
 * folder, where the program runs. */
#include "import/reads.h"
#include "store/fixture.h"
#include "support/ui.h"

#include <sys/stat.h>

#define DISHES                                                                                     \
    "date,user,tags,colours\n"                                                                     \
    "2020-01-15,ann,rice;salt,red;green;blue\n"                                                    \
    "2020-02-03,bob,rice,red\n"

/* Each test has a library of its own, named after it. */
static Ui *open_picker(const char *library) {
    Ui *ui = ui_open("class", "--screen", "data", "--db", library);
    assert_shows(ui, "Import a file...");
    ui_press(ui, "I");
    assert_shows(ui, "the folder above");
    return ui;
}

static Ui *open_preview(const char *library, const char *file, const char *content) {
    scratch_file(file, content);
    Ui *ui = open_picker(library);
    ui_type(ui, file);
    ui_press(ui, "Enter");
    assert_showsf(ui, "Preview of %s", file);
    assert_shows(ui, "first value");
    return ui;
}

static void import_as(Ui *ui, const char *name) {
    ui_press(ui, "I");
    assert_shows(ui, "name in the library");
    ui_press(ui, "Ctrl-U");
    ui_type(ui, name);
    ui_press(ui, "Enter");
}

static const char *stored(const char *library, const char *name) {
    return actfeat_output("export", name, "--db", library, "-o", "-");
}

static void the_picker_filters_and_walks_folders(void **state) {
    (void)state;
    scratch_folder("kitchen");
    scratch_file("kitchen/soups.csv", DISHES);
    scratch_file("kitchen/cakes.csv", DISHES);
    scratch_file("kitchen/.secret.csv", DISHES);
    Ui *ui = open_picker("picker.db");
    ui_type(ui, "KITCH\n");
    assert_shows(ui, "> cakes.csv");
    assert_shows(ui, "soups.csv");
    assert_lacks(ui, "secret");
    ui_type(ui, "sou");
    assert_gone(ui, "cakes.csv");
    ui_type(ui, "x");
    assert_shows(ui, "No name here has that in it");

    /* Pasted with its Enter, which comes before the folder is listed. */
    ui_press(ui, "Ctrl-U");
    ui_hold(ui);
    ui_type(ui, "./kitchen/../kitchen/sou\n");
    ui_release(ui);
    assert_shows(ui, "Preview of soups.csv");
    ui_press(ui, "Esc");
    assert_shows(ui, "> soups.csv");
    ui_press(ui, "Ctrl-U");
    ui_type(ui, "nowhere/");
    assert_shows(ui, "No such file or directory");
    ui_close(ui);
}

static void marked_files_make_one_dataset(void **state) {
    (void)state;
    scratch_file("part-1.csv", "date,agents,features\n2021,bob,y\n");
    scratch_file("part-2.csv", "date,agents,features\n2020,ann,x\n");
    Ui *ui = open_picker("marks.db");
    ui_type(ui, "part-");
    ui_press(ui, "Tab Tab");
    assert_shows(ui, "2 marked");
    ui_press(ui, "Enter");
    assert_shows(ui, "It gives 2 actions");
    import_as(ui, "both");
    assert_shows(ui, "Imported both: 2 actions");
    ui_close(ui);
    assert_string_equal(stored("marks.db", "both"),
                        "date,agents,features\n2020,ann,x\n2021,bob,y\n");
}

static void a_repository_is_offered_whole(void **state) {
    (void)state;
    assert_success(run_shell("git init -q code && cd code && : >main.c && git add . && "
                             "git -c user.name=ann -c user.email=a@example.org commit -qm start"));
    Ui *ui = open_picker("git.db");
    ui_type(ui, "code\n");
    assert_shows(ui, "> ./ import this git repository's commits");
    ui_press(ui, "Enter");
    assert_shows(ui, "ann main.c");
    ui_close(ui);
}

static void a_changed_role_is_previewed_and_stored(void **state) {
    (void)state;
    Ui *ui = open_preview("roles.db", "dishes.csv", DISHES);
    assert_shows(ui, "1 2020-01-15 ann rice; salt");
    assert_shows(ui, "tags features rice;salt");
    assert_shows(ui, "colours unused red;green;blue");
    assert_int_not_equal(stat(scratch_path("roles.db"), &(struct stat){0}), 0);
    for (int round = 0; round < 2; round++) {
        ui_press(ui, round ? "u" : "Home");
        assert_shows(ui, "colours unused");
        ui_press(ui, "End Enter");
        assert_shows(ui, "The role of colours");
        ui_press(ui, "Down Down Down Enter");
        assert_shows(ui, "1 2020-01-15 ann red; green; blue");
        assert_shows(ui, "tags unused");
    }
    import_as(ui, "colours");
    assert_shows(ui, "Imported colours: 2 actions");
    assert_shows(ui, "2 actions, 2 agents, 3 features");
    ui_close(ui);
    assert_string_equal(
        stored("roles.db", "colours"),
        "date,agents,features\n2020-01-15,ann,red;green;blue\n2020-02-03,bob,red\n");
}

static void a_warning_leads_to_moving_its_role(void **state) {
    (void)state;
    Ui *ui = open_preview("move.db", "moods.csv",
                          "date,user,tags,nick\n2020,yes,x,ann\n2021,no,y,bob\n");
    assert_shows(ui, "a label for a name");
    assert_shows(ui, "m moves the agents to another column");
    ui_press(ui, "m Enter");
    assert_shows(ui, "The column for agents");
    ui_press(ui, "Down Down Enter");
    assert_shows(ui, "1 2020 ann x");
    assert_gone(ui, "a label for a name");
    ui_press(ui, "m Down Enter End Enter");
    assert_shows(ui, "1 2020 (none) x");
    ui_close(ui);
}

static void choosing_the_same_role_changes_nothing(void **state) {
    (void)state;
    Ui *ui = open_preview("same.db", "two.csv",
                          "pubdate,year,authors,keywords\n2020-01-15,2020,ann,x\n,2021,bob,y\n");
    assert_shows(ui, "It gives 2 actions");
    ui_press(ui, "Home Enter");
    assert_shows(ui, "The role of pubdate");
    ui_press(ui, "Enter");
    import_as(ui, "same");
    assert_shows(ui, "Imported same: 2 actions");
    ui_close(ui);
}

static void an_ambiguous_date_is_settled_in_place(void **state) {
    (void)state;
    Ui *ui = open_preview("dates.db", "open.csv",
                          "date,agents,features\n01/02/2020,ann,x\n02/01/2020,bob,y\n");
    assert_shows(ui, "Press d to say which comes first");
    ui_press(ui, "I");
    assert_shows(ui, "It cannot be read like this");
    ui_press(ui, "d");
    assert_shows(ui, "month first");
    ui_press(ui, "Down Enter");
    assert_shows(ui, "1 2020-01-02 ann x");
    ui_close(ui);
}

static void skipped_records_show_with_their_reason(void **state) {
    (void)state;
    Ui *ui = open_preview("skips.db", "gaps.csv", DISHES "soon,cy,salt,red\n");
    assert_shows(ui, "1 skipped");
    assert_shows(ui, "'soon' is no usable date");
    assert_screen(ui, "preview");
    ui_press(ui, "i");
    assert_shows(ui, "soon | cy | salt | red");
    ui_press(ui, "Esc");
    assert_gone(ui, "Skipped records");
    ui_press(ui, "T");
    assert_shows(ui, "[1 Run]");
    ui_press(ui, "7");
    assert_shows(ui, "*gaps unsaved");
    ui_close(ui);
    assert_null(strstr(actfeat_output("list", "--db", "skips.db"), "gaps"));
}

static void replacing_and_deleting_ask_first(void **state) {
    (void)state;
    actfeat_output("import", "example:tiny", "--db", "changes.db", "--name", "mine");
    Ui *ui = open_preview("changes.db", "new.csv", DISHES);
    import_as(ui, "mine");
    assert_shows(ui, "Replace it?");
    ui_press(ui, "n");
    assert_gone(ui, "Replace it?");
    assert_near(number_at(actfeat_json("info", "mine", "--db", "changes.db"), "actions"), 3, 0);
    import_as(ui, "mine");
    assert_shows(ui, "Replace it?");
    ui_press(ui, "y");
    assert_shows(ui, "Imported mine: 2 actions");
    assert_shows(ui, ">*mine");
    ui_press(ui, "E Ctrl-U");
    ui_type(ui, "ours\n");
    assert_shows(ui, ">*ours");
    assert_contains(stored("changes.db", "ours"), "2020-02-03,bob,rice");
    ui_press(ui, "D");
    assert_shows(ui, "Delete ours");
    ui_press(ui, "y");
    assert_shows(ui, "Deleted ours");
    ui_close(ui);
    assert_null(strstr(actfeat_output("list", "--db", "changes.db"), "ours"));
}

static void two_choices(const char *name) {
    run_sql(scratch_path(name),
            "PRAGMA synchronous = OFF; CREATE TABLE drafts (date, tags); CREATE TABLE papers (id, "
            "year);"
            "CREATE TABLE keywords (paper_id, word); CREATE TABLE topics (paper_id, topic);"
            "INSERT INTO papers VALUES (1, 2020); INSERT INTO keywords VALUES (1, 'moss');"
            "INSERT INTO topics VALUES (1, 'wood')");
}

static void a_database_asks_for_its_table_and_its_features(void **state) {
    (void)state;
    two_choices("shelf.sqlite");
    Ui *ui = open_picker("asked.db");
    ui_type(ui, "shelf.sqlite");
    ui_press(ui, "Enter");
    assert_shows(ui, "Which table has a row for each action?");
    ui_press(ui, "Esc");
    assert_shows(ui, "Press Enter to choose.");
    ui_press(ui, "Enter Down Enter");
    assert_shows(ui, "Several tables could give an action's features");
    ui_press(ui, "Down Enter");
    assert_shows(ui, "It gives 1 action");
    import_as(ui, "shelf");
    ui_close(ui);
    assert_contains(stored("asked.db", "shelf"), ",wood");
}

static void a_database_on_the_command_line_asks_too(void **state) {
    (void)state;
    two_choices("named.sqlite");
    Ui *ui = ui_open("named.sqlite", "--table", "papers");
    assert_shows(ui, "Several tables could give an action's features");
    ui_press(ui, "Enter");
    assert_shows(ui, "moss");
    ui_press(ui, "T");
    assert_gone(ui, "Preview of named.sqlite");
    assert_string_equal(ui->loop.explorer.session.source->network->name, "named");
    ui_close(ui);
}

static void whole_screen(void **state) {
    (void)state;
    actfeat_output("import", "example:tiny", "--db", "whole.db", "--name", "mine");
    Ui *ui = ui_open("mine", "--screen", "data", "--db", "whole.db");
    assert_screen(ui, "data");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picker_filters_and_walks_folders),
        cmocka_unit_test(marked_files_make_one_dataset),
        cmocka_unit_test(a_repository_is_offered_whole),
        cmocka_unit_test(a_changed_role_is_previewed_and_stored),
        cmocka_unit_test(a_warning_leads_to_moving_its_role),
        cmocka_unit_test(choosing_the_same_role_changes_nothing),
        cmocka_unit_test(an_ambiguous_date_is_settled_in_place),
        cmocka_unit_test(skipped_records_show_with_their_reason),
        cmocka_unit_test(replacing_and_deleting_ask_first),
        cmocka_unit_test(a_database_asks_for_its_table_and_its_features),
        cmocka_unit_test(a_database_on_the_command_line_asks_too),
        cmocka_unit_test(whole_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
