/* import --append: the result is that of one import, and a failure or a kill changes nothing. */
#include "import/cleaning/renaming.h"
#include "store/fixture.h"
#include "support/command.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *exported(const char *name) {
    return actfeat_output("export", name, "-o", "-");
}

static void check_append(const char *name, const char *text, int added, int there) {
    json_t *json =
        actfeat_json("import", "--append", "--name", name, scratch_file("new.csv", text));
    assert_int_equal(number_at(json, "added"), added);
    assert_int_equal(number_at(json, "already_there"), there);
}

static void the_options_and_rules_hold_for_new_records(void **state) {
    (void)state;
#define OLD "day,who,a,b\n2001,ann,maps;spam,x\n2003,bo,Sea;map,y\n"
#define NEWER "2004,cy,maps;spam;fog,x\n2002,ann,sea;rain,z\n"
    scratch_file("old.csv", OLD);
    scratch_file("all.csv", OLD NEWER);
    scratch_file("rules.tsv", "label\treplace by\nmaps\tmap\nfog\train\n");
#define OPTIONS                                                                                    \
    "--time", "day", "--agents", "who", "--features", "a", "--ignore", "b", "--exclude", "spam",   \
        "--thesaurus", "rules.tsv"
    actfeat_output("import", "old.csv", "--to", "2003", OPTIONS);
    actfeat_output("import", "all.csv", OPTIONS);
    unlink(scratch_path("rules.tsv"));
    check_append("old", OLD NEWER, 2, 2);
    assert_string_equal(exported("old"), exported("all"));
    assert_string_equal(exported("old"), "date,agents,features\n2001,ann,map\n2002,ann,Sea;rain\n"
                                         "2003,bo,map;Sea\n2004,cy,map;rain\n");
    uint64_t before = file_hash(scratch_path("data/actfeat/library.db"));
    check_append("old", OLD NEWER, 0, 4);
    assert_int_equal(file_hash(scratch_path("data/actfeat/library.db")), before);
    check_append("old", "day,who,a,b\n2005,ANN,SEA,x\n", 1, 0);
    assert_contains(exported("old"), "2005,ann,Sea\n");
}

static void records_are_known_by_identifier_or_content(void **state) {
    (void)state;
#define HEAD "id,date,agents,features\n"
    scratch_file("ids.csv", HEAD "10.1/AB-c,2001,ann,x\n7,2002,bo,y\n,2003,cy,z\n");
    actfeat_output("import", "ids.csv");
    check_append("ids", HEAD "https://doi.org/10.1/ab-C,2002,amy,w\n7,2002,bo,y;v\n", 0, 2);
    check_append("ids", HEAD "7,2004,bo,y\n8,2002,bo,y\n", 2, 0);
    check_append("ids", "date,agents,features\n2001,ann,x\n2003,cy,z\n2003,cy,z\n", 1, 2);
}

static void mistakes_change_nothing(void **state) {
    (void)state;
    scratch_file("m.csv", "date,agents,features\n2001,ann,x\n");
    scratch_file("undated.csv", "agents,features\nbo,y\n");
    actfeat_output("import", "m.csv");
    const char *before = exported("m");
#define APPEND(...) run_actfeat("import", "--append", __VA_ARGS__)
    assert_refused(APPEND("m.csv"), 2, "needs --name");
    assert_refused(APPEND("m.csv", "--name", "none"), 1, "no dataset is named 'none'");
    assert_refused(APPEND("m.csv", "--name", "m", "--replace"), 2, "choose one");
    assert_refused(APPEND("m.csv", "--name", "m", "--min-degree", "2"), 2, "would also change");
    assert_refused(APPEND("example:class", "--name", "m"), 2, "reads files");
    assert_refused(APPEND("undated.csv", "--name", "m"), 1, "the new records have none");
    assert_string_equal(exported("m"), before);
}

static void a_dataset_of_format_2_has_its_options_in_its_origin(void **state) {
    (void)state;
    Text bytes = read_whole_file(source_path("tests/store/version-2.db"));
    scratch_bytes("2.db", bytes.items, bytes.count);
    text_free(&bytes);
    scratch_file("more.csv", "day,who,tags,keywords\n2001,ann,a;b;spam,x\n2003,cy,c;spam,y\n");
    actfeat_output("import", "--append", "--name", "synthetic", "more.csv", "--db", "2.db");
    assert_string_equal(
        run_sql(scratch_path("2.db"), "SELECT features FROM actions WHERE dataset = 'synthetic'"),
        "a; b;b; c;c;");
}

/* The kernel kills a process that writes past its limit, and so at a known place in the commit. */
static rlim_t size_limit;

static void limit_size(void) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){size_limit, size_limit});
}

static bool grow(void *context, Network *network, bool *save, Task *task, Error *err) {
    (void)context;
    *save = true;
    Rules rules = {0};
    rules_add(&rules, "w1", "w2", NULL);
    for (int i = 0; i < 5000; i++)
        network_note(network, NOTE_OTHER, format_string("a note that takes room, number %d", i));
    bool ok = renaming_apply(network, &rules, NULL, task, err);
    rules_free(&rules);
    return ok;
}

static void a_killed_change_leaves_the_dataset_as_it_was(void **state) {
    (void)state;
    const char *path = scratch_path("killed.db");
    save_taken(path, long_network("long", 500));
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    for (int quarters = 1; quarters <= 5; quarters += 2) {
        size_limit = (rlim_t)status.st_size * quarters / 4;
        pid_t child = fork();
        if (!child) {
            Error err;
            signal(SIGXFSZ, SIG_DFL);
            limit_size();
            _exit(library_change(path, "long", grow, NULL, NULL, NULL, &err));
        }
        int outcome;
        assert_int_equal(waitpid(child, &outcome, 0), child);
        assert_true(WIFSIGNALED(outcome));
        assert_holds(path, long_network("long", 500));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_options_and_rules_hold_for_new_records),
        cmocka_unit_test(records_are_known_by_identifier_or_content),
        cmocka_unit_test(mistakes_change_nothing),
        cmocka_unit_test(a_dataset_of_format_2_has_its_options_in_its_origin),
        cmocka_unit_test(a_killed_change_leaves_the_dataset_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
