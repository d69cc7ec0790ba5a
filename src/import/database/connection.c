#include "import/database/connection.h"

#include "base/number.h"
#include "base/sqlite_file.h"
#include "import/io/input.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    HEADER_SIZE = 100,
    FORMAT_AT = 18, /* 2 there means a write-ahead log */
    NAP_MS = 10,
    MOST_NAPS = 50,
    STEPS_BETWEEN_LOOKS = 100000,
    LONGEST_BINARY_ID = 32,
};

static int is_cancelled(void *context) {
    Error ignored;
    return !task_advance(((const Connection *)context)->task, 0, &ignored);
}

static int wait_for_lock(void *context, int naps) {
    return naps < MOST_NAPS && !is_cancelled(context) && sqlite3_sleep(NAP_MS);
}

bool connection_fail(const Connection *db, Error *err) {
    if (!task_advance(db->task, 0, err))
        return false;
    int code = sqlite3_extended_errcode(db->handle);
    if (code == SQLITE_READONLY_ROLLBACK)
        return FAIL(err, "a change to it is under way or was interrupted, as its -journal file "
                         "shows; open it once in its own program, close that, and try again");
    if (!connection_unchanged(db, err))
        return false;
    return FAIL(err, "%s%s", (code & 0xff) == SQLITE_CORRUPT ? "it is damaged or cut short: " : "",
                sqlite3_errmsg(db->handle));
}

bool connection_unchanged(const Connection *db, Error *err) {
    return !db->unlocked || sqlite_stamp(db->path) == db->stamp ||
           FAIL(err, "another program changed it while it was read; close that, and try again");
}

/* One transaction lasts to the end, so that all tables are of one moment. The schema is trusted
 * with functions because SQLite would otherwise refuse its own JSON ones, and no others exist. */
static int begin(Connection *db) {
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 1, NULL);
    sqlite3_limit(db->handle, SQLITE_LIMIT_ATTACHED, 0);
    sqlite3_limit(db->handle, SQLITE_LIMIT_LENGTH, (int)MAX_FIELD_BYTES);
    sqlite3_busy_handler(db->handle, wait_for_lock, db);
    sqlite3_progress_handler(db->handle, STEPS_BETWEEN_LOOKS, is_cancelled, db);
    return sqlite3_exec(db->handle, "BEGIN; SELECT 1 FROM sqlite_schema LIMIT 1", NULL, NULL, NULL);
}

/* 0 if the file beside it can be read, and otherwise the errno. */
static int companion_error(const char *path, const char *suffix) {
    char *companion = sqlite_companion(path, suffix);
    int cause = access(companion, R_OK) ? errno : 0;
    free(companion);
    return cause;
}

static bool read_header(const char *path, bool *logged, Error *err) {
    char header[HEADER_SIZE];
    FILE *file = fopen(path, "re");
    if (!file)
        return FAIL(err, "%s", strerror(errno));
    bool whole = fread(header, 1, sizeof header, file) == sizeof header;
    (void)fclose(file);
    *logged = whole && header[FORMAT_AT] == 2;
    return whole || FAIL(err, "the database is cut short");
}

bool connection_open(Connection *db, const char *path, Task *task, Error *err) {
    *db = (Connection){.path = path, .task = task};
    bool logged = false;
    if (!read_header(path, &logged, err))
        return false;
    int log_error = companion_error(path, "-wal");
    if (log_error == EACCES)
        return FAIL(err, "its latest rows are in the -wal file beside it, which cannot be read: %s",
                    strerror(log_error));
    /* Locking a database with a log would make the files that it lacks. */
    if (log_error ? !logged : !companion_error(path, "-shm")) {
        char *plain = format_string("%s%s", *path == '/' ? "" : "./", path); /* and so no URI */
        int status =
            sqlite3_open_v2(plain, &db->handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, NULL);
        free(plain);
        if (status == SQLITE_OK && begin(db) == SQLITE_OK)
            return true;
        sqlite3_close(db->handle);
    }
    /* Some programs, such as Zotero, hold their lock for as long as they run. */
    db->unlocked = true;
    db->stamp = sqlite_stamp(path);
    return (sqlite_open_unlocked(path, logged, &db->handle) == SQLITE_OK &&
            begin(db) == SQLITE_OK) ||
           connection_fail(db, err);
}

void connection_close(Connection *db) {
    sqlite3_close(db->handle);
}

static char *sql_vformat(const char *format, va_list args) {
    char *formatted = sqlite3_vmprintf(format, args), *sql = xstrdup(formatted ? formatted : "");
    sqlite3_free(formatted);
    return sql;
}

char *sql_format(const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *sql = sql_vformat(format, args);
    va_end(args);
    return sql;
}

static sqlite3_stmt *prepare(const Connection *db, const char *format, va_list args) {
    char *sql = sql_vformat(format, args);
    sqlite3_stmt *query = NULL;
    sqlite3_prepare_v2(db->handle, sql, -1, &query, NULL);
    free(sql);
    return query;
}

sqlite3_stmt *connection_query(const Connection *db, const char *format, ...) {
    va_list args;
    va_start(args, format);
    sqlite3_stmt *query = prepare(db, format, args);
    va_end(args);
    return query;
}

double connection_number(const Connection *db, const char *format, ...) {
    va_list args;
    va_start(args, format);
    sqlite3_stmt *query = prepare(db, format, args);
    va_end(args);
    double number =
        query && sqlite3_step(query) == SQLITE_ROW ? sqlite3_column_double(query, 0) : 0;
    sqlite3_finalize(query);
    return number;
}

static bool is_binary(const unsigned char *bytes, int length) {
    for (int i = 0; i < length; i++)
        if (bytes[i] < '\t' || (bytes[i] > '\r' && bytes[i] < ' '))
            return true;
    return false;
}

const char *column_text(sqlite3_stmt *row, int column, Text *room) {
    int type = sqlite3_column_type(row, column);
    text_truncate(room, 0);
    if (type == SQLITE_FLOAT) {
        text_add(room, number_exact(sqlite3_column_double(row, column)).text);
        return room->items;
    }
    const unsigned char *bytes = type == SQLITE_BLOB ? sqlite3_column_blob(row, column) : NULL;
    int length = bytes ? sqlite3_column_bytes(row, column) : 0;
    if (is_binary(bytes, length)) {
        for (int i = 0; i < length && length <= LONGEST_BINARY_ID; i++)
            text_printf(room, "%02x", bytes[i]);
        return text_string(room);
    }
    const char *text = (const char *)sqlite3_column_text(row, column);
    return as_utf8(text ? text : "", room);
}
