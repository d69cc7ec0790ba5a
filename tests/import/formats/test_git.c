/* Git repositories read as datasets. */
#include "import/reads.h"

#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define REPOSITORY "-repo; $x"
static const char *repository = REPOSITORY;

#define GIT(...)                                                                                   \
    run_git((const char *const[]){"git", "-C", scratch_path(repository), "-c",                     \
                                  "user.name=Ann Bee", "-c", "user.email=a@example.org",           \
                                  __VA_ARGS__, NULL})

static void run_git(const char *const *arguments) {
    pid_t child = 0;
    int status = 1;
    if (posix_spawnp(&child, "git", NULL, NULL, (char *const *)arguments,
                     (char *const[]){"GIT_CONFIG_NOSYSTEM=1", NULL}))
        skip();
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
}

static void repositories_give_commits(void **state) {
    (void)state;
    const char *folder = scratch_folder(REPOSITORY);
    GIT("init", "-q", "-b", "main");
    assert_contains(read_path(folder, ""), "does not have any commits");
    scratch_file(REPOSITORY "/a;b,\"é\".c", "1");
    scratch_file(REPOSITORY "/line\nbreak", "1");
    GIT("add", ".");
    GIT("commit", "-q", "--date=2020-01-01T12:00:00+0200", "-m",
        "One\n\nCo-Authored-By: Cy Dee <c@example.org>");
    GIT("commit", "-q", "--date=2020-01-02T00:00:00Z", "--allow-empty", "--allow-empty-message",
        "-m", "");
    scratch_file(REPOSITORY "/line\nbreak", "2");
    GIT("commit", "-qa", "--date=2020-01-03T00:00:00Z", "--author=Dee, Cy <c@example.org>", "-m",
        "Three");

    /* None of these may change what is read, or be run. */
    const char *program = scratch_file("program", "#!/bin/sh\n: >\"$0.ran\"\n");
    chmod(program, 0700);
    static const char *const programs[] = {"core.pager", "core.fsmonitor", "diff.external",
                                           "gpg.program"};
    for (size_t i = 0; i < COUNT(programs); i++)
        GIT("config", programs[i], program);
    GIT("config", "log.showRoot", "false");
    GIT("config", "log.showSignature", "true");
    GIT("config", "i18n.logOutputEncoding", "UTF-16");
    GIT("config", "color.ui", "always");
    setenv("GIT_DIR", scratch_path("elsewhere"), 1);
    assert_string_equal(read_path(folder, ""),
                        "2020-01-01 10:00:00|Ann Bee+Cy Dee|a;b,\"é\".c+line\nbreak\n"
                        "2020-01-02 00:00:00|Ann Bee|\n2020-01-03 00:00:00|Dee, Cy|line\nbreak\n");
    unsetenv("GIT_DIR");
    assert_int_not_equal(access(scratch_path("program.ran"), F_OK), 0);

    char *address = format_string("file://%s", folder);
    run_git((const char *const[]){"git", "clone", "-q", "--depth=1", address,
                                  scratch_path("shallow"), NULL});
    free(address);
    assert_contains(read_path(scratch_path("shallow"), ""), "2020-01-03");
    assert_contains(last_notes(), "the clone is shallow");
}

#define LINES "one\ntwo\nthree\nfour\nfive\nsix\n"

static const char *start_repository(const char *name) {
    const char *folder = scratch_folder(repository = name);
    GIT("init", "-q", "-b", "main");
    return folder;
}

static void commit(const char *day, const char *message) {
    char *date = format_string("--date=2020-01-%sT00:00:00Z", day);
    GIT("add", ".");
    GIT("commit", "-q", "--allow-empty", date, "-m", message);
    free(date);
}

#define ON(day, rest) "2020-01-" day " 00:00:00|Ann Bee" rest "\n"

static void a_renamed_file_is_the_same_feature(void **state) {
    (void)state;
    const char *folder = start_repository("renames");
    scratch_file("renames/a", LINES);
    commit("01", "Add");
    GIT("mv", "a", "b");
    commit("02", "Rename");
    GIT("mv", "b", "c");
    scratch_file("renames/c", LINES "seven\n");
    commit("03", "Rename and change");
    scratch_file("renames/a", "another\n");
    scratch_file("renames/A", "yet another file\n");
    commit("04", "Use the first name again");
    assert_string_equal(read_path(folder, ""),
                        ON("01", "|c") ON("02", "|c") ON("03", "|c") ON("04", "|A+a"));
    assert_contains(last_notes(), "under its last name: 1 file\n");

    GIT("config", "uploadpack.allowFilter", "true");
    char *address = format_string("file://%s", folder);
    GIT("clone", "-q", "--bare", "--filter=blob:none", address, scratch_path("blobless"));
    assert_contains(read_path(scratch_path("blobless"), ""), ON("01", "|b") ON("02", "|b"));
    assert_contains(last_notes(), "the clone is partial");

    GIT("clone", "-q", "--bare", "--depth=1", address, scratch_path("bare"));
    repository = "bare";
    GIT("worktree", "add", "-q", scratch_path("worktree"), "main");
    free(address);
    for (int i = 0; i < 2; i++) {
        assert_string_equal(read_path(scratch_path(i ? "bare" : "worktree"), ""),
                            ON("04", "|A+a+c"));
        assert_contains(last_notes(), "the clone is shallow");
    }
}

static void the_mailmap_names_co_authors(void **state) {
    (void)state;
    const char *folder = start_repository("mailmap");
    commit("01", "One\n\nCo-authored-by: cy <c@example.org>\nCo-authored-by: -ed <e@example.org>\n"
                 "Co-authored-by: Fay\nCo-authored-by: ann <b@example.org>");
    scratch_file("mailmap/.mailmap", "Cy Dee <c@example.org>\nAnn Bee <b@example.org>\n");
    assert_string_equal(read_path(folder, ""), ON("01", "+Cy Dee+-ed+Fay|"));
    assert_string_equal(read_path(scratch_path("mailmap/.git/"), ""), ON("01", "+Cy Dee+-ed+Fay|"));

    char *settings = format_string("[mailmap]\nfile = %s\n",
                                   scratch_file("own-mailmap", "Ed Gee <e@example.org>\n"));
    setenv("GIT_CONFIG_GLOBAL", scratch_file("settings", settings), 1);
    read_path(folder, "");
    unsetenv("GIT_CONFIG_GLOBAL");
    free(settings);
    assert_true(names_find(&last_network()->agent_names, "Ed Gee") >= 0);
}

static void an_empty_git_folder_is_no_repository(void **state) {
    (void)state;
    start_repository("outer");
    commit("01", "One");
    const char *inner = scratch_folder("outer/inner");
    scratch_folder("outer/inner/.git");
    scratch_file("outer/inner/posts.csv", "user,tags\na,x\n");
    assert_string_equal(read_path(inner, ""), "|a|x\n");
    assert_contains(read_path(inner, "format|git"), "its .git is empty or damaged");
    scratch_file("outer/inner/.git/HEAD", "");
    assert_contains(read_path(inner, ""), "its .git is empty or damaged");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repositories_give_commits),
        cmocka_unit_test(a_renamed_file_is_the_same_feature),
        cmocka_unit_test(the_mailmap_names_co_authors),
        cmocka_unit_test(an_empty_git_folder_is_no_repository),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
