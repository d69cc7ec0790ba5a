/* The Data screen: the file picker, the preview, and the library. Files are found in the scratch
 * folder, where the program runs. */
#include "import/reads.h"
#include "support/terminal.h"

#include <sys/stat.h>

#define DISHES                                                                                     \
    "date,user,tags,colours\n"                                                                     \
    "2020-01-15,ann,rice;salt,red;green;blue\n"                                                    \
    "2020-02-03,bob,rice,red\n"

/* Each test has a library of its own, named after it. */
static Terminal *open_picker(const char *library) {
    Terminal *terminal = explore("class", "--screen", "data", "--db", library);
    wait_for(terminal, "Import a file...");
    terminal_press(terminal, "i");
    wait_for(terminal, "the folder above");
    return terminal;
}

static Terminal *open_preview(const char *library, const char *file, const char *content) {
    scratch_file(file, content);
    Terminal *terminal = open_picker(library);
    terminal_type(terminal, file);
    terminal_press(terminal, "Enter");
    wait_for_format(terminal, "Preview of %s", file);
    wait_for(terminal, "first value");
    return terminal;
}

static void import_as(Terminal *terminal, const char *name) {
    terminal_press(terminal, "i");
    wait_for(terminal, "name in the library");
    terminal_press(terminal, "Ctrl-U");
    terminal_type(terminal, name);
    terminal_press(terminal, "Enter");
}

static const char *stored(const char *library, const char *name) {
    return actfeat_output("export", name, "--db", library, "-o", "-");
}

static void leave(Terminal *terminal) {
    while (terminal_sync(terminal), terminal_shows(terminal, "Esc back")) {
        bool preview = terminal_shows(terminal, "Preview of");
        terminal_press(terminal, "Esc");
        wait_gone(terminal, preview ? "Preview of" : "Import: choose a file");
    }
    terminal_quit(terminal);
}

static void the_picker_filters_and_walks_folders(void **state) {
    (void)state;
    scratch_folder("kitchen");
    scratch_file("kitchen/soups.csv", DISHES);
    scratch_file("kitchen/cakes.csv", DISHES);
    scratch_file("kitchen/.secret.csv", DISHES);
    Terminal *terminal = open_picker("picker.db");
    terminal_type(terminal, "KITCH\r");
    wait_for(terminal, "> cakes.csv");
    wait_for(terminal, "soups.csv");
    terminal_sync(terminal);
    assert_false(terminal_shows(terminal, "secret"));
    terminal_type(terminal, "sou");
    wait_gone(terminal, "cakes.csv");
    terminal_type(terminal, "x");
    wait_for(terminal, "No name here has that in it");

    /* Pasted with its Enter, which comes before the folder is listed. */
    terminal_press(terminal, "Ctrl-U");
    terminal_type(terminal, "./kitchen/../kitchen/sou\r");
    wait_for(terminal, "Preview of soups.csv");
    terminal_press(terminal, "Esc");
    wait_for(terminal, "> soups.csv");
    terminal_press(terminal, "Ctrl-U");
    terminal_type(terminal, "nowhere/");
    wait_for(terminal, "No such file or directory");
    leave(terminal);
}

static void marked_files_make_one_dataset(void **state) {
    (void)state;
    scratch_file("part-1.csv", "date,agents,features\n2021,bob,y\n");
    scratch_file("part-2.csv", "date,agents,features\n2020,ann,x\n");
    Terminal *terminal = open_picker("marks.db");
    terminal_type(terminal, "part-");
    terminal_press(terminal, "Tab Tab");
    wait_for(terminal, "2 marked");
    terminal_press(terminal, "Enter");
    wait_for(terminal, "It gives 2 actions");
    import_as(terminal, "both");
    wait_for(terminal, "Imported both: 2 actions");
    terminal_quit(terminal);
    assert_string_equal(stored("marks.db", "both"),
                        "date,agents,features\n2020,ann,x\n2021,bob,y\n");
}

static void a_repository_is_offered_whole(void **state) {
    (void)state;
    assert_success(run_shell("git init -q code && cd code && : >main.c && git add . && "
                             "git -c user.name=ann -c user.email=a@example.org commit -qm start"));
    Terminal *terminal = open_picker("git.db");
    terminal_type(terminal, "code\r");
    wait_for(terminal, "> ./ import this git repository's commits");
    terminal_press(terminal, "Enter");
    wait_for(terminal, "ann main.c");
    leave(terminal);
}

static void a_changed_role_is_previewed_and_stored(void **state) {
    (void)state;
    Terminal *terminal = open_preview("roles.db", "dishes.csv", DISHES);
    wait_for(terminal, "1 2020-01-15 ann rice; salt");
    wait_for(terminal, "tags features rice;salt");
    wait_for(terminal, "colours unused red;green;blue");
    assert_int_not_equal(stat(scratch_path("roles.db"), &(struct stat){0}), 0);
    for (int round = 0; round < 2; round++) {
        terminal_press(terminal, round ? "u" : "Home");
        wait_for(terminal, "colours unused");
        terminal_press(terminal, "End Enter");
        wait_for(terminal, "The role of colours");
        terminal_press(terminal, "Down Down Down Enter");
        wait_for(terminal, "1 2020-01-15 ann red; green; blue");
        wait_for(terminal, "tags unused");
    }
    import_as(terminal, "colours");
    wait_for(terminal, "Imported colours: 2 actions");
    wait_for(terminal, "2 actions, 2 agents, 3 features");
    terminal_quit(terminal);
    assert_string_equal(
        stored("roles.db", "colours"),
        "date,agents,features\n2020-01-15,ann,red;green;blue\n2020-02-03,bob,red\n");
}

static void choosing_the_same_role_changes_nothing(void **state) {
    (void)state;
    Terminal *terminal =
        open_preview("same.db", "two.csv",
                     "pubdate,year,authors,keywords\n2020-01-15,2020,ann,x\n,2021,bob,y\n");
    wait_for(terminal, "It gives 2 actions");
    terminal_press(terminal, "Home Enter");
    wait_for(terminal, "The role of pubdate");
    terminal_press(terminal, "Enter");
    import_as(terminal, "same");
    wait_for(terminal, "Imported same: 2 actions");
    terminal_quit(terminal);
}

static void an_ambiguous_date_is_settled_in_place(void **state) {
    (void)state;
    Terminal *terminal =
        open_preview("dates.db", "open.csv", "date,agents,features\n01/02/2020,ann,x\n");
    wait_for(terminal, "Press d to say which comes first");
    terminal_press(terminal, "i");
    wait_for(terminal, "It cannot be read like this");
    terminal_press(terminal, "d");
    wait_for(terminal, "month first");
    terminal_press(terminal, "Down Enter");
    wait_for(terminal, "1 2020-01-02 ann x");
    leave(terminal);
}

static void skipped_records_show_with_their_reason(void **state) {
    (void)state;
    Terminal *terminal = open_preview("skips.db", "gaps.csv", DISHES "soon,cy,salt,red\n");
    wait_for(terminal, "1 skipped");
    wait_for(terminal, "'soon' is no usable date");
    terminal_press(terminal, "v");
    wait_for(terminal, "soon | cy | salt | red");
    terminal_press(terminal, "Esc");
    wait_gone(terminal, "Skipped records");
    terminal_press(terminal, "t");
    wait_for(terminal, "[1 Run]");
    terminal_press(terminal, "7");
    wait_for(terminal, "*gaps unsaved");
    terminal_quit(terminal);
    assert_null(strstr(actfeat_output("list", "--db", "skips.db"), "gaps"));
}

static void replacing_and_deleting_ask_first(void **state) {
    (void)state;
    actfeat_output("import", "example:tiny", "--db", "changes.db", "--name", "mine");
    Terminal *terminal = open_preview("changes.db", "new.csv", DISHES);
    import_as(terminal, "mine");
    wait_for(terminal, "Replace it?");
    terminal_press(terminal, "n");
    wait_gone(terminal, "Replace it?");
    assert_near(number_at(actfeat_json("info", "mine", "--db", "changes.db"), "actions"), 3, 0);
    import_as(terminal, "mine");
    wait_for(terminal, "Replace it?");
    terminal_press(terminal, "y");
    wait_for(terminal, "Imported mine: 2 actions");
    wait_for(terminal, ">*mine");
    terminal_press(terminal, "r Ctrl-U");
    terminal_type(terminal, "ours\r");
    wait_for(terminal, ">*ours");
    assert_contains(stored("changes.db", "ours"), "2020-02-03,bob,rice");
    terminal_press(terminal, "d");
    wait_for(terminal, "Delete ours");
    terminal_press(terminal, "y");
    wait_for(terminal, "Deleted ours");
    terminal_quit(terminal);
    assert_null(strstr(actfeat_output("list", "--db", "changes.db"), "ours"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picker_filters_and_walks_folders),
        cmocka_unit_test(marked_files_make_one_dataset),
        cmocka_unit_test(a_repository_is_offered_whole),
        cmocka_unit_test(a_changed_role_is_previewed_and_stored),
        cmocka_unit_test(choosing_the_same_role_changes_nothing),
        cmocka_unit_test(an_ambiguous_date_is_settled_in_place),
        cmocka_unit_test(skipped_records_show_with_their_reason),
        cmocka_unit_test(replacing_and_deleting_ask_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
