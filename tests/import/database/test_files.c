/* A database is read whole and left alone, wherever its latest rows are and whoever has it open. */
#include "import/reads.h"
#include "store/fixture.h"

#include <archive.h>
#include <archive_entry.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#define ALL "2001||moss\n2002||fern\n"

static void execute(sqlite3 *db, const char *sql) {
    REQUIRE(sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK, "%s", sqlite3_errmsg(db));
}

/* Its second row is only in the log, if the mode is WAL. */
static sqlite3 *start_writer(const char *name, const char *pragmas) {
    sqlite3 *db = NULL;
    sqlite3_open(scratch_path(name), &db);
    execute(db, "PRAGMA synchronous = OFF; CREATE TABLE posts (date, tags); INSERT INTO posts "
                "VALUES ('2001', 'moss')");
    execute(db, pragmas);
    execute(db, "INSERT INTO posts VALUES ('2002', 'fern')");
    return db;
}

static const char *copy(const char *from, const char *to) {
    Text bytes = read_whole_file(scratch_path(from));
    const char *path = scratch_bytes(to, bytes.items, bytes.count);
    text_free(&bytes);
    return path;
}

static void a_log_is_read_through_a_link_and_without_its_index(void **state) {
    (void)state;
    sqlite3 *writer = start_writer("live.db", "PRAGMA journal_mode = WAL");
    const char *folder = scratch_folder("copied"), *path = copy("live.db", "copied/a.db");
    const char *log = copy("live.db-wal", "copied/a.db-wal");
    assert_int_equal(symlink(scratch_path("live.db"), scratch_path("link.db")), 0);
    assert_string_equal(read_path(scratch_path("link.db"), ""), ALL);
    sqlite3_close(writer);

    uint64_t before = file_hash(path) ^ file_hash(log);
    assert_string_equal(read_path(folder, ""), ALL);
    assert_null(strstr(last_notes(), "passed over"));
    assert_int_not_equal(access(scratch_path("copied/a.db-shm"), F_OK), 0);
    chmod(folder, 0500);
    const char *result = read_path(path, "");
    chmod(folder, 0700);
    assert_string_equal(result, ALL);
    assert_int_equal(file_hash(path) ^ file_hash(log), before);
    assert_contains(read_path(log, ""), "part of the database beside it");
}

static const char *pack(const char *name, const char *const *members, size_t count) {
    struct archive *archive = archive_write_new();
    archive_write_set_format_filter_by_ext(archive, name);
    assert_int_equal(archive_write_open_filename(archive, scratch_path(name)), ARCHIVE_OK);
    for (size_t i = 0; i < count; i++) {
        Text bytes = read_whole_file(scratch_path(members[i]));
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, members[i]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)bytes.count);
        archive_write_header(archive, entry);
        archive_write_data(archive, bytes.items, bytes.count);
        archive_entry_free(entry);
        text_free(&bytes);
    }
    assert_int_equal(archive_write_free(archive), ARCHIVE_OK);
    return scratch_path(name);
}

static void an_archive_gives_the_log_in_any_order(void **state) {
    (void)state;
    const char *temporary = scratch_folder("temporary");
    setenv("TMPDIR", temporary, 1);
    sqlite3 *writer = start_writer("b.db", "PRAGMA journal_mode = WAL");
    scratch_file("my-journal", "date,agents,features\n2003,,bark\n");
    const char *const members[] = {"b.db-wal", "b.db", "b.db-shm", "b.db-wal", "my-journal"};
    assert_string_equal(read_path(pack("before.zip", members, 2), ""), ALL);
    assert_string_equal(read_path(pack("after.tar.gz", members + 1, 4), ""), ALL "2003||bark\n");
    sqlite3_close(writer);
    assert_int_equal(rmdir(temporary), 0);
    assert_contains(read_path(scratch_path("before.zip"), ""), "TMPDIR");
    unsetenv("TMPDIR");
}

static void a_lasting_lock_is_no_obstacle_but_half_a_change_is(void **state) {
    (void)state;
    sqlite3 *writer =
        start_writer("logged.db", "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL");
    assert_string_equal(read_path(scratch_path("logged.db"), ""), ALL);
    sqlite3_close(writer);

    writer = start_writer("locked.db", "PRAGMA locking_mode = EXCLUSIVE");
    assert_string_equal(read_path(scratch_path("locked.db"), ""), ALL);
    execute(writer, "BEGIN; UPDATE posts SET tags = 'half'");
    sqlite3_db_cacheflush(writer);
    copy("locked.db-journal", "killed.db-journal");
    assert_contains(read_path(copy("locked.db", "killed.db"), ""), "was interrupted");
    sqlite3_close(writer);
}

static void a_library_with_a_log_opens_in_a_read_only_folder(void **state) {
    (void)state;
    const char *folder = scratch_folder("shelf"), *path = scratch_path("shelf/library.db");
    save_taken(path, awkward_network("one"));
    run_sql(path, "PRAGMA journal_mode = WAL");
    assert_contains(read_path(pack("library.zip", &(const char *){"shelf/library.db"}, 1), ""),
                    "an actfeat library");
    chmod(folder, 0500);
    Error err, refusal;
    Network *network = library_load(path, "one", NULL, &err);
    bool renamed = library_rename(path, "one", "two", NULL, &refusal),
         writable = !access(folder, W_OK);
    chmod(folder, 0700);
    assert_ok(network, err);
    network_free(network);
    assert_int_equal(renamed, writable); /* as it is for root */
    if (!renamed)
        assert_contains(refusal.message, "folder is read-only");
}

static void damage_gives_a_result_or_a_message(void **state) {
    (void)state;
    const char *path = scratch_path("sound.db");
    run_sql(path, "PRAGMA page_size = 512; PRAGMA synchronous = OFF;"
                  "CREATE TABLE posts (id INTEGER PRIMARY KEY, date); CREATE TABLE tags (id, name);"
                  "CREATE TABLE post_tags (post REFERENCES posts, tag_id, weight);"
                  "INSERT INTO posts VALUES (1, 2001), (2, 2002); INSERT INTO tags VALUES (1, "
                  "'moss'), (2, 'fern');"
                  "INSERT INTO post_tags VALUES (1, 1, 1), (2, 2, 1)");
    assert_string_equal(read_path(path, ""), ALL);
    Text bytes = read_whole_file(path);
    int refused = 0;
    for (size_t at = 16; at < bytes.count; at += 3) {
        char before = bytes.items[at];
        if (!before)
            continue;
        bytes.items[at] = (char)(before ^ 1 << at % 8);
        const char *result = read_path(scratch_bytes("damaged.db", bytes.items, bytes.count), "");
        bytes.items[at] = before;
        if (starts_with(result, "error: ") && ++refused)
            assert_contains(result, "damaged.db");
    }
    assert_true(refused > 10);
    assert_contains(read_path(scratch_bytes("short.db", bytes.items, bytes.count - 512), ""),
                    "cut short");
    text_free(&bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_is_read_through_a_link_and_without_its_index),
        cmocka_unit_test(an_archive_gives_the_log_in_any_order),
        cmocka_unit_test(a_lasting_lock_is_no_obstacle_but_half_a_change_is),
        cmocka_unit_test(a_library_with_a_log_opens_in_a_read_only_folder),
        cmocka_unit_test(damage_gives_a_result_or_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
