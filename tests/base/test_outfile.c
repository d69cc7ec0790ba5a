#include "support/support.h"

#include "base/outfile.h"

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void expect_file(const char *path, const char *expected) {
    Text text = read_whole_file(path);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static void expect_no_leftovers(void) {
    glob_t found;
    assert_int_equal(glob(scratch_path(".actfeat-*"), 0, NULL, &found), GLOB_NOMATCH);
    globfree(&found);
}

static void a_file_changes_only_on_commit(void **state) {
    (void)state;
    const char *path = scratch_file("kept", "old");
    chmod(path, 0640);
    Outfile file;
    Error err = {0};
    for (int commit = 0; commit < 2; commit++) {
        assert_ok(outfile_open(&file, path, &err), err);
        fputs("new", file.stream);
        fflush(file.stream);
        expect_file(path, "old");
        if (commit)
            assert_ok(outfile_commit(&file, &err), err);
        else
            outfile_discard(&file);
    }
    expect_file(path, "new");
    struct stat info;
    stat(path, &info);
    assert_int_equal(info.st_mode & 0777, 0640);
    expect_no_leftovers();
}

static void no_room_leaves_the_old_file(void **state) {
    (void)state;
    const char *path = scratch_file("full", "old");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    Error err = {0};
    bool ok = outfile_write(path, "more than four bytes", &err);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_false(ok);
    assert_contains(err.message, "full: File too large");
    expect_file(path, "old");
    expect_no_leftovers();
}

static void being_killed_leaves_the_old_file(void **state) {
    (void)state;
    const char *path = scratch_file("killed", "old");
    pid_t child = fork();
    if (!child) {
        Outfile file;
        Error err;
        if (outfile_open(&file, path, &err) && fputs("new", file.stream) >= 0 &&
            fflush(file.stream) == 0)
            raise(SIGKILL);
        _exit(1);
    }
    int status;
    waitpid(child, &status, 0);
    assert_true(WIFSIGNALED(status));
    expect_file(path, "old");
}

static void links_and_pipes_stay_what_they_are(void **state) {
    (void)state;
    Error err = {0};
    assert_int_equal(symlink("target", scratch_path("link")), 0);
    assert_ok(outfile_write(scratch_path("link"), "through", &err), err);
    expect_file(scratch_path("target"), "through");

    assert_int_equal(mkfifo(scratch_path("pipe"), 0600), 0);
    int reader = open(scratch_path("pipe"), O_RDONLY | O_NONBLOCK);
    assert_ok(outfile_write(scratch_path("pipe"), "piped", &err), err);
    char got[8] = "";
    assert_int_equal(read(reader, got, sizeof got - 1), 5);
    close(reader);

    int appending = open(scratch_file("log", "first "), O_WRONLY | O_APPEND);
    char *name = format_string("/dev/fd/%d", appending);
    assert_ok(outfile_write(name, "second", &err), err);
    expect_file(scratch_path("log"), "first second");
    close(appending);
    free(name);
}

static void bad_places_say_why(void **state) {
    (void)state;
    Error err = {0};
    assert_false(outfile_write(scratch_path("missing/file"), "", &err));
    assert_contains(err.message, "missing/file: No such file");
    assert_false(outfile_write(scratch_path("."), "", &err));
    assert_contains(err.message, "Is a directory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_changes_only_on_commit),
        cmocka_unit_test(no_room_leaves_the_old_file),
        cmocka_unit_test(being_killed_leaves_the_old_file),
        cmocka_unit_test(links_and_pipes_stay_what_they_are),
        cmocka_unit_test(bad_places_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
