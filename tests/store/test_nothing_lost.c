/* Faults while saving, and files that must be left alone. */
#include "fixture.h"
#include "store/packed.h"
#include "store/results.h"
#include "store/settings.h"

#include <errno.h>
#include <signal.h>
#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OLD_SIZE = 300, NEW_SIZE = 400 };

static Error err;

/* SQLite's writes pass through here: after `writes_left` of them the fault strikes. */
static int writes_left = -1;
static bool fault_kills;

static ssize_t faulty_write(int file, const void *bytes, size_t length, off_t place) {
    if (writes_left > 0)
        writes_left--;
    else if (!writes_left && fault_kills) {
        if (pwrite(file, bytes, length / 2, place) >= 0)
            raise(SIGKILL);
    } else if (!writes_left && place + (off_t)length > lseek(file, 0, SEEK_END)) {
        errno = ENOSPC;
        return -1;
    }
    return pwrite(file, bytes, length, place);
}

static int intercept_writes(void **state) {
    (void)state;
    sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
    vfs->xSetSystemCall(vfs, "pwrite64", (sqlite3_syscall_ptr)faulty_write);
    vfs->xSetSystemCall(vfs, "pwrite", (sqlite3_syscall_ptr)faulty_write);
    return 0;
}

/* Whether the save ended before the kill came. */
static bool save_and_die(const char *path, const Network *network, int writes) {
    pid_t child = fork();
    if (!child) {
        writes_left = writes;
        fault_kills = true;
        _exit(!library_save(path, network, true, NULL, &err));
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) || status == 0);
    return status == 0;
}

static void a_kill_at_any_write_leaves_the_old_dataset(void **state) {
    (void)state;
    const char *path = scratch_path("kill.db");
    save_taken(path, awkward_network("other"));
    save_taken(path, long_network("a", OLD_SIZE));
    Network *network = long_network("a", NEW_SIZE);
    int writes = 0;
    for (; !save_and_die(path, network, writes); writes++) {
        assert_holds(path, long_network("a", OLD_SIZE));
        assert_holds(path, awkward_network("other"));
        assert_ok(library_check(path, NULL, &err), err);
    }
    assert_true(writes > 20);
    assert_holds(path, network);
}

static void a_kill_while_creating_leaves_an_empty_library(void **state) {
    (void)state;
    const char *path = scratch_path("first.db");
    Network *network = awkward_network("a");
    int writes = 0;
    for (; !save_and_die(path, network, writes); writes++) {
        DatasetEntries entries = {0};
        assert_ok(library_list(path, &entries, NULL, &err), err);
        assert_int_equal(entries.count, 0);
    }
    assert_true(writes > 10);
    assert_holds(path, network);
}

static void a_disk_that_fills_at_any_write_changes_nothing(void **state) {
    (void)state;
    const char *path = scratch_path("full.db"), *fresh = scratch_path("fresh.db");
    save_taken(path, long_network("a", OLD_SIZE));
    Network *network = long_network("a", NEW_SIZE);
    int writes = 0;
    for (;; writes++) {
        writes_left = writes;
        bool saved = library_save(path, network, true, NULL, &err);
        writes_left = -1;
        if (saved)
            break;
        assert_contains(err.message, "the disk is full");
        assert_holds(path, long_network("a", OLD_SIZE));
    }
    assert_true(writes > 20);
    writes_left = 8;
    assert_false(library_save(fresh, network, true, NULL, &err));
    writes_left = -1;
    assert_int_not_equal(access(fresh, F_OK), 0);
    assert_holds(path, network);
}

static void cancel_halfway(Task *task) {
    if (task_fraction(task) > 0.5)
        task->cancelled = true;
}

static void cancelling_changes_nothing(void **state) {
    (void)state;
    const char *path = scratch_path("cancel.db");
    Network *network = long_network("a", NEW_SIZE);
    assert_false(library_save(path, network, true, &(Task){.on_progress = cancel_halfway}, &err));
    assert_int_not_equal(access(path, F_OK), 0);
    save_taken(path, long_network("a", OLD_SIZE));
    uint64_t before = file_hash(path);
    assert_false(library_save(path, network, true, &(Task){.on_progress = cancel_halfway}, &err));
    assert_int_equal(err.kind, ERROR_CANCELLED);
    assert_int_equal(file_hash(path), before);
    network_free(network);
}

static sqlite3 *rival;

static void let_go_once_waited_for(Task *task) {
    if (rival && task->stage && starts_with(task->stage, "waiting")) {
        sqlite3_close(rival);
        rival = NULL;
    }
}

static void a_writer_waits_for_another_and_a_result_does_not(void **state) {
    (void)state;
    const char *path = scratch_path("busy.db");
    save_taken(path, awkward_network("a"));
    assert_int_equal(sqlite3_open(path, &rival), SQLITE_OK);
    assert_int_equal(sqlite3_exec(rival, "BEGIN IMMEDIATE; DELETE FROM dataset", 0, 0, 0), 0);
    assert_holds(path, awkward_network("a"));
    assert_false(results_store(path, &(ResultKey){"a", 1, "fit", "{}", 1}, "1", false));
    Network *network = long_network("b", 10);
    Task task = {.on_progress = let_go_once_waited_for};
    assert_ok(library_save(path, network, false, &task, &err), err);
    assert_null(rival);
    assert_holds(path, network);
    assert_holds(path, awkward_network("a"));
}

static void assert_refused_untouched(const char *path, const char *cause) {
    uint64_t before = file_hash(path);
    Network *network = long_network("new", 5);
    assert_false(library_save(path, network, true, NULL, &err));
    assert_contains(err.message, cause);
    assert_contains(err.message, path);
    assert_false(library_check(path, NULL, &err));
    assert_contains(err.message, cause);
    assert_false(library_rename(path, "a", "b", NULL, &err));
    assert_false(library_delete(path, "a", NULL, &err));
    assert_false(settings_save(path, &(Settings){"s", .params = params_unset()}, NULL, &err));
    assert_false(results_store(path, &(ResultKey){NULL, 1, "fit", "{}", 1}, "1", true));
    assert_int_equal(file_hash(path), before);
    network_free(network);
}

static void foreign_newer_and_damaged_files_are_refused(void **state) {
    (void)state;
    assert_refused_untouched(scratch_file("text.db", "date,features\n"), "not an actfeat database");
    const char *path = scratch_path("foreign.db");
    run_sql(path, "PRAGMA journal_mode = WAL; CREATE TABLE dataset (name)");
    assert_refused_untouched(path, "not an actfeat database");

    path = scratch_path("newer.db");
    save_taken(path, long_network("a", OLD_SIZE));
    Text bytes = read_whole_file(path);
    run_sql(path, "PRAGMA user_version = 1000");
    assert_refused_untouched(path, "newer version");
    assert_null(library_load(path, "a", NULL, &err));

    assert_refused_untouched(scratch_bytes("cut.db", bytes.items, bytes.count / 2), "damaged");
    memset(bytes.items + bytes.count - 8192, 0x5a, 4096);
    assert_refused_untouched(scratch_bytes("spoilt.db", bytes.items, bytes.count), "damaged");
    text_free(&bytes);
}

static bool was_checked;

static void watch_for_check(Task *task) {
    was_checked |= task->stage && starts_with(task->stage, "checking");
}

static void a_large_file_is_read_whole_only_after_another_program_wrote(void **state) {
    (void)state;
    setenv("XDG_CACHE_HOME", scratch_path("cache"), 1);
    const char *path = scratch_path("large.db");
    save_taken(path, long_network("large", 14000));
    Task task = {.on_progress = watch_for_check};
    Network *small = awkward_network("small");
    DatasetEntries entries = {0};
    assert_ok(library_save(path, small, false, &task, &err), err);
    assert_ok(library_rename(path, "small", "a", &task, &err), err);
    assert_ok(library_list_checked(path, &entries, &task, &err), err);
    assert_ok(library_delete(path, "a", &task, &err), err);
    assert_false(was_checked);
    Text bytes = read_whole_file(path);
    assert_null(memmem(bytes.items, bytes.count, "zoe", 3));

    assert_ok(library_save(path, small, false, &task, &err), err);
    assert_ok(library_rename(path, "small", "a", &task, &err), err);
    run_sql(path, "CREATE TABLE mine AS SELECT zeroblob(50000)");
    assert_ok(library_check(path, &task, &err), err);
    assert_true(was_checked);

    FILE *file = fopen(path, "r+");
    fseek(file, (long)bytes.count / 8192 * 4096, SEEK_SET);
    fputs("not a page", file);
    fseek(file, 0, SEEK_END); /* a new size, so that the clock's grain plays no part */
    fwrite(bytes.items, 1, 4096, file);
    fclose(file);
    assert_refused_untouched(path, "damaged");
    text_free(&bytes);
    network_free(small);
    dataset_entries_free(&entries);
}

static void packed_bytes_are_checked_before_use(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        bool weighted, sound;
    } cases[] = {
        {"\2\1\1\0\2\2\1", 7, false, true}, /* rows {1, 2}, {} and {2, 3} */
        {"\3\1\1", 3, false, false},        /* a row that ends early */
        {"\1\2", 2, false, false},          /* feature 2 before feature 1 */
        {"\2\1\0", 3, false, false},        /* a repeat */
        {"\1\x81", 2, false, false},        /* a number that ends early */
        {"\1\1", 2, true, false},           /* no weight */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Matrix matrix;
        matrix_init(&matrix, cases[i].weighted);
        assert_int_equal(packed_read((const void *)cases[i].bytes, cases[i].length, &matrix),
                         cases[i].sound);
        matrix_free(&matrix);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kill_at_any_write_leaves_the_old_dataset),
        cmocka_unit_test(a_kill_while_creating_leaves_an_empty_library),
        cmocka_unit_test(a_disk_that_fills_at_any_write_changes_nothing),
        cmocka_unit_test(cancelling_changes_nothing),
        cmocka_unit_test(a_writer_waits_for_another_and_a_result_does_not),
        cmocka_unit_test(foreign_newer_and_damaged_files_are_refused),
        cmocka_unit_test(a_large_file_is_read_whole_only_after_another_program_wrote),
        cmocka_unit_test(packed_bytes_are_checked_before_use),
    };
    return cmocka_run_group_tests(tests, intercept_writes, NULL);
}
