#include "import/reads.h"

#include "import/io/input.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <locale.h>
#include <sqlite3.h>
#include <unistd.h>
#include <zlib.h>

#define HEADER "date,agents,features\n"

typedef struct {
    const char *name, *bytes;
    size_t size; /* or 0 for a string */
} Member;

/* The format follows from the name; a bare ".gz" holds one nameless file. */
static const char *pack(const char *name, const Member *members, size_t count) {
    const char *path = scratch_path(name);
    struct archive *archive = archive_write_new();
    if (archive_write_set_format_filter_by_ext(archive, name) != ARCHIVE_OK) {
        archive_write_free(archive);
        archive = archive_write_new();
        archive_write_set_format_raw(archive);
        archive_write_add_filter_gzip(archive);
    }
    assert_int_equal(archive_write_open_filename(archive, path), ARCHIVE_OK);
    for (size_t i = 0; i < count; i++) {
        size_t size = members[i].size ? members[i].size : strlen(members[i].bytes);
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, members[i].name);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)size);
        archive_write_header(archive, entry);
        archive_write_data(archive, members[i].bytes, size);
        archive_entry_free(entry);
    }
    assert_int_equal(archive_write_free(archive), ARCHIVE_OK);
    return path;
}

static const char *pack_file(const char *name, const char *path) {
    Text bytes = read_whole_file(path);
    path = pack(name, &(Member){"inner", bytes.items, bytes.count}, 1);
    text_free(&bytes);
    return path;
}

static const Member parts[] = {{"part10.csv", HEADER "2020,c,z\n", 0},
                               {"README", "date,agents,features\nare,the,columns\n", 0},
                               {"._part2.csv", "\0\5\26\7", 4},
                               {"notes.txt", "Made on a Tuesday, \"by hand.\nSee the paper.\n", 0},
                               {"part2.csv", "user\ttags\tyear\nb\ty\t2020\n", 0}};

static void containers_are_read_by_name(void **state) {
    (void)state;
    const char *paths[] = {scratch_folder("parts"),
                           pack("parts.zip", parts, COUNT(parts)),
                           pack("parts.tar.gz", parts, COUNT(parts)),
                           pack("parts.tar.xz", parts, COUNT(parts)),
                           pack("parts.7z", parts, COUNT(parts)),
                           pack_file("nested.tar.bz2", scratch_path("parts.zip"))};
    for (size_t i = 0; i < COUNT(parts); i++) {
        char *name = format_string("parts/%s", parts[i].name);
        scratch_bytes(name, parts[i].bytes, parts[i].size ? parts[i].size : strlen(parts[i].bytes));
        free(name);
    }
    for (size_t i = 0; i < COUNT(paths); i++) {
        assert_string_equal(read_path(paths[i], ""), "2020|b|y\n2020|c|z\n");
        assert_contains(last_notes(), "passed over 3 files");
        assert_string_equal(last_network()->name, i + 1 < COUNT(paths) ? "parts" : "nested");
    }
    scratch_file("parts/part3.csv", HEADER "2020,\"a,x\n2021,b,y\n");
    assert_contains(read_path(paths[0], ""), "part3.csv: line 2: a quote");
}

static void standard_input_may_be_compressed(void **state) {
    (void)state;
    int saved = dup(STDIN_FILENO), file = open(pack("one.csv.gz", parts, 1), O_RDONLY);
    REQUIRE(saved >= 0 && file >= 0, "cannot open the input");
    dup2(file, STDIN_FILENO);
    const char *read = read_path("-", "");
    dup2(saved, STDIN_FILENO);
    close(saved);
    close(file);
    assert_string_equal(read, "2020|c|z\n");
}

static void bad_inputs_say_why(void **state) {
    (void)state;
    assert_contains(read_path(scratch_path("absent.csv"), ""), "absent.csv: No such file");
    assert_contains(read_text(" \n", ""), "the file is empty");
    assert_contains(read_text(HEADER, ""), "no records");
    assert_contains(read_text("<?xml version=\"1.0\"?>\n<a/>", ""), "XML or HTML");
    assert_contains(read_path(scratch_folder("empty"), ""), "no data file");
    assert_contains(read_path(pack("book.zip", &(Member){"[Content_Types].xml", "<a/>", 0}, 1), ""),
                    "Save As, CSV");
    assert_contains(read_text("\xd0\xcf\x11\xe0\xa1\xb1", ""), "Save As, CSV");
    assert_contains(
        read_path(scratch_bytes("picture", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", 20), ""),
        "binary file");
    Text whole = read_whole_file(pack("whole.tar.gz", parts, COUNT(parts)));
    assert_contains(read_path(scratch_bytes("cut.tar.gz", whole.items, whole.count / 2), ""),
                    "cannot be unpacked");
    text_free(&whole);
}

/* Appends a member that is stored, not compressed, so that a test can change its text. */
static const char *add_gzip_member(const char *name, const char *bytes, size_t length) {
    gzFile file = gzopen(scratch_path(name), "ab0");
    assert_int_equal(gzwrite(file, bytes, (unsigned)length), length);
    assert_int_equal(gzclose(file), Z_OK);
    return scratch_path(name);
}

static const char *read_changed(const char *path, const char *text, char first) {
    Text bytes = read_whole_file(path);
    char *place = memmem(bytes.items, bytes.count, text, strlen(text));
    REQUIRE(place, "%s has no %s", path, text);
    *place = first;
    path = scratch_bytes("changed.gz", bytes.items, bytes.count);
    text_free(&bytes);
    return read_path(path, "");
}

static void gzip_is_checked_by_its_checksum(void **state) {
    (void)state;
    add_gzip_member("two.gz", HEADER, strlen(HEADER));
    const char *path = add_gzip_member("two.gz", "2020,a,x\n", 9);
    assert_string_equal(read_path(path, ""), "2020|a|x\n");
    assert_contains(read_changed(path, "a,x", 'b'), "damaged (its checksum is wrong)");

    Text bytes = read_whole_file(path);
    assert_contains(read_path(scratch_bytes("cut.gz", bytes.items, bytes.count - 6), ""),
                    "cut short");
    text_free(&bytes);

    /* The checksum lies far beyond the end of the tar file, and beyond a fault of the text. */
    bytes = read_whole_file(pack("plain.tar", parts, 1));
    text_printf(&bytes, "%*s", 4 * (int)HEAD_BYTES, "");
    path = add_gzip_member("padded.tar.gz", bytes.items, bytes.count);
    assert_string_equal(read_path(path, ""), "2020|c|z\n");
    assert_contains(read_changed(path, "c,z", 'd'), "its checksum is wrong");
    assert_contains(read_changed(path, "c,z", '\0'), "its checksum is wrong");
    text_free(&bytes);
}

static void zstd_may_start_with_a_skippable_frame(void **state) {
    (void)state;
    /* After it comes a frame of one block that is not compressed, with 30 bytes. */
    static const char bytes[] = "\x50\x2a\x4d\x18\4\0\0\0skip"
                                "\x28\xb5\x2f\xfd\x20\x1e\xf1\0\0" HEADER "2020,a,x\n";
    assert_string_equal(read_path(scratch_bytes("skip.zst", bytes, sizeof bytes - 1), ""),
                        "2020|a|x\n");
}

static void names_in_an_archive_need_no_locale(void **state) {
    (void)state;
    static const Member members[] = {{"été.csv", HEADER "2020,a,x\n", 0}, {"字.pdf", "-", 0}};
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    const char *paths[] = {pack("names.zip", members, 2), pack("names.7z", members, 2)};
    (void)setlocale(LC_CTYPE, "C");
    for (size_t i = 0; i < COUNT(paths); i++) {
        assert_string_equal(read_path(paths[i], ""), "2020|a|x\n");
        assert_contains(last_notes(), "/字.pdf (not data)");
    }
}

static void limits_refuse(void **state) {
    (void)state;
    const char *path = pack("deep.zip", parts, 1);
    for (int depth = 1; depth < 5; depth++)
        path = pack_file("deep.zip", path);
    assert_contains(read_path(path, ""), "nested more than 4 deep");
    Text text = {0};
    text_printf(&text, HEADER "2020,a,%0*d\n", (int)MAX_FIELD_BYTES + 1, 0);
    assert_contains(read_text(text.items, ""), "line 2: the row is longer than 16 MiB");
    text_free(&text);
}

static void reading_can_be_cancelled(void **state) {
    (void)state;
    const char *path = scratch_file("cancel.csv", HEADER "2020,a,x\n");
    Task task = {.cancelled = true};
    Error err = {0};
    assert_null(import_read(&path, 1, NULL, &task, &err));
    assert_int_equal(err.kind, ERROR_CANCELLED);
}

static void duplicates_across_files_are_dropped(void **state) {
    (void)state;
    const char *paths[] = {scratch_file("a.csv", "id,doi,date,user,tags\n1,10.1/"
                                                 "AB,2001,a,x\ntweet-77,,2002,a,x\n1.34E+18,,2003,"
                                                 "a,x\n,,2004,a,x\n2,,2005,a,x\n3,,2006,a,x\n"),
                           scratch_file("b.csv", "id,doi,date,user,tags\n9,https://doi.org/10.1/"
                                                 "ab,2011,b,x\ntweet-77,,2012,b,x\n1.34E+18,,2003,"
                                                 "a,x\n,,2004,a,x\n2,,2015,b,x\n3,,2006,a,x\n")};
    assert_string_equal(read_paths(paths, 2, ""), "2001|a|x\n2002|a|x\n2003|a|x\n2003|a|x\n2004|a|"
                                                  "x\n2004|a|x\n2005|a|x\n2006|a|x\n2015|b|x\n");
    assert_contains(last_notes(), "dropped 3 duplicate records");
}

static void execute(const char *path, const char *sql) {
    sqlite3 *db = NULL;
    sqlite3_open(path, &db);
    assert_int_equal(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static void databases_are_only_read(void **state) {
    (void)state;
    const char *path = scratch_path("odd ?#%.db");
    execute(path, "PRAGMA journal_mode = WAL; CREATE TABLE users (name, age);"
                  "CREATE TABLE \"my \"\"posts\" (time, user, tags, score);"
                  "INSERT INTO \"my \"\"posts\" VALUES (1600000000, 'a', '[\"x\",\"y\"]', 0.1 + "
                  "0.2), ('2019-01-01', NULL, 'y', 2)");
    Text before = read_whole_file(path);
    const char *expected = "2019-01-01||y\n2020-09-13 12:26:40|a|y+x\n";
    assert_string_equal(read_path(path, ""), expected);
    assert_near(last_number("score", 2), 0.1 + 0.2, 0);
    assert_string_equal(read_path(pack_file("db.zip", path), ""), expected);
    assert_string_equal(read_path(path, "query|SELECT 2020 AS year, 'x' AS feature;"), "2020||x\n");
    assert_contains(read_path(path, "query|DELETE FROM users RETURNING name AS feature"),
                    "one SELECT");
    assert_contains(read_path(path, "query|SELECT 'x' AS feature; DROP TABLE users"), "one SELECT");
    assert_contains(read_path(path, "table|absent"), "no such table");
    Text after = read_whole_file(path);
    assert_int_equal(after.count, before.count);
    assert_memory_equal(after.items, before.items, before.count);
    assert_int_not_equal(access(scratch_path("odd ?#%.db-shm"), F_OK), 0);
    execute(path, "CREATE TABLE papers (year, keywords)");
    assert_contains(read_path(path, ""),
                    "--table or --query; the tables are my \"posts, papers, users");
    assert_contains(read_text(HEADER "2020,a,x\n", "query|SELECT 1"), "no SQLite database");
    text_free(&before);
    text_free(&after);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(containers_are_read_by_name),
        cmocka_unit_test(standard_input_may_be_compressed),
        cmocka_unit_test(bad_inputs_say_why),
        cmocka_unit_test(gzip_is_checked_by_its_checksum),
        cmocka_unit_test(zstd_may_start_with_a_skippable_frame),
        cmocka_unit_test(names_in_an_archive_need_no_locale),
        cmocka_unit_test(limits_refuse),
        cmocka_unit_test(reading_can_be_cancelled),
        cmocka_unit_test(duplicates_across_files_are_dropped),
        cmocka_unit_test(databases_are_only_read),

    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
