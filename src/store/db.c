/* Opens the library, checks and migrates it, and runs its queries. */
#include "store/db.h"

#include "base/embedded.h"
#include "base/outfile.h"
#include "base/sqlite_file.h"
#include "store/checked.h"

#include <errno.h>
#include <libgen.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Migration n brings version n - 1 to version n. */
extern const Embedded sql_migrations[], sql_views[];

enum {
    FORMAT_AT = 18,
    HEADER_SIZE = 100,
    USER_VERSION_AT = 60,
    APPLICATION_ID_AT = 68,
    NAP_MS = 10,
    LONG_WAIT_NAPS = 6000,
    SHORT_WAIT_NAPS = 10,
    STEPS_BETWEEN_LOOKS = 50000,
    SMALL_PAGES = 400,
    QUICK_PAGES = 8000,
};

#define READ_ONLY_FOLDER_MESSAGE                                                                   \
    "the library's folder is read-only; choose another library with --db"

static int current_version(void) {
    int count = 0;
    while (sql_migrations[count].name)
        count++;
    return count;
}

void db_fail(Db *db, const char *format, ...) {
    if (db->failed)
        return;
    char message[sizeof db->err->message];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    error_set(db->err, ERROR_FAILED, "%s: %s", db->path ? db->path : "no library", message);
    db->failed = true;
}

static void fail_damaged(Db *db, const char *detail) {
    db_fail(db, "the database is damaged (%s), and was left as it is", detail);
}

static void fail_foreign(Db *db) {
    db_fail(db, "not an actfeat database");
}

/* Fails with SQLite's last error. */
static void fail_sqlite(Db *db) {
    if (db->failed || !task_advance(db->task, 0, db->err)) {
        db->failed = true;
        return;
    }
    int cause = sqlite3_system_errno(db->handle);
    switch (sqlite3_errcode(db->handle)) {
    case SQLITE_BUSY:
        db_fail(db, "another program has the library locked; try again when it has finished");
        break;
    case SQLITE_READONLY:
        if (sqlite3_extended_errcode(db->handle) == SQLITE_READONLY_DIRECTORY)
            db_fail(db, READ_ONLY_FOLDER_MESSAGE);
        else
            db_fail(db, db->mode & DB_WRITE
                            ? READ_ONLY_MESSAGE
                            : "a write was interrupted; open the library once with leave to write");
        break;
    case SQLITE_FULL:
        db_fail(db, "the disk is full; nothing was changed");
        break;
    case SQLITE_NOTADB:
        fail_foreign(db);
        break;
    case SQLITE_CORRUPT:
    case SQLITE_ERROR: /* a table or column is missing */
        fail_damaged(db, sqlite3_errmsg(db->handle));
        break;
    default:
        db_fail(db, "cannot %s the library: %s", db->mode & DB_WRITE ? "write" : "read",
                cause ? strerror(cause) : sqlite3_errmsg(db->handle));
    }
}

static void execute(Db *db, const char *script) {
    if (!db->failed && sqlite3_exec(db->handle, script, NULL, NULL, NULL) != SQLITE_OK)
        fail_sqlite(db);
}

sqlite3_stmt *db_query(Db *db, const char *sql, const char *types, ...) {
    sqlite3_stmt *query = NULL;
    if (db->failed || db->empty)
        return NULL;
    if (sqlite3_prepare_v2(db->handle, sql, -1, &query, NULL) != SQLITE_OK) {
        fail_sqlite(db);
        return NULL;
    }
    va_list args;
    va_start(args, types);
    for (int i = 0; types[i]; i++) {
        if (types[i] == 'i')
            sqlite3_bind_int(query, i + 1, va_arg(args, int));
        else if (types[i] == 'l')
            sqlite3_bind_int64(query, i + 1, va_arg(args, int64_t));
        else if (types[i] == 'd')
            sqlite3_bind_double(query, i + 1, va_arg(args, double));
        else
            sqlite3_bind_text(query, i + 1, va_arg(args, const char *), -1, SQLITE_STATIC);
    }
    va_end(args);
    return query;
}

bool db_row(Db *db, sqlite3_stmt *query) {
    if (db->failed || !query)
        return false;
    int status = sqlite3_step(query);
    if (status == SQLITE_ROW)
        return true;
    if (status != SQLITE_DONE)
        fail_sqlite(db);
    sqlite3_reset(query);
    return false;
}

const char *db_text(sqlite3_stmt *query, int column) {
    const char *text = (const char *)sqlite3_column_text(query, column);
    return text ? text : "";
}

char *db_copy(sqlite3_stmt *query, int column) {
    return xstrdup((const char *)sqlite3_column_text(query, column));
}

double db_number(sqlite3_stmt *query, int column) {
    return sqlite3_column_type(query, column) == SQLITE_NULL ? NAN
                                                             : sqlite3_column_double(query, column);
}

static int query_int(Db *db, const char *sql) {
    sqlite3_stmt *query = db_query(db, sql, "");
    int value = db_row(db, query) ? sqlite3_column_int(query, 0) : 0;
    sqlite3_finalize(query);
    return value;
}

static int is_cancelled(void *context) {
    const Db *db = context;
    Error ignored;
    return !task_advance(db->task, 0, &ignored);
}

static int wait_for_lock(void *context, int naps) {
    Db *db = context;
    if (naps >= (db->mode & DB_SHORT_WAIT ? SHORT_WAIT_NAPS : LONG_WAIT_NAPS) || is_cancelled(db))
        return 0;
    if (naps == SHORT_WAIT_NAPS)
        task_stage(db->task, "waiting for the library", 0);
    sqlite3_sleep(NAP_MS);
    return 1;
}

static bool open_file(const char *path, int flags, sqlite3 **handle) {
    /* With "./", names such as ":memory:" and "file:x" are files like any other. */
    char *plain = format_string("%s%s", *path == '/' ? "" : "./", path);
    int status = sqlite3_open_v2(plain, handle, flags | SQLITE_OPEN_NOMUTEX, NULL);
    free(plain);
    return status == SQLITE_OK;
}

typedef struct {
    bool blank; /* an empty file, or one whose first transaction has not ended */
    bool marked;
    bool logged; /* someone has given it a write-ahead log */
    int version;
} Header;

static int big_endian(const unsigned char *byte) {
    return (int)((uint32_t)byte[0] << 24 | byte[1] << 16 | byte[2] << 8 | byte[3]);
}

/* Looks before SQLite does, which would roll back or checkpoint another program's file. It reads
 * through SQLite's descriptor, since closing one of our own would drop other threads' locks. */
static Header read_header(sqlite3 *handle) {
    static const unsigned char zeros[HEADER_SIZE];
    unsigned char bytes[HEADER_SIZE] = {0};
    sqlite3_file *file = NULL;
    sqlite3_file_control(handle, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
    if (file && file->pMethods)
        file->pMethods->xRead(file, bytes, sizeof bytes, 0);
    return (Header){.blank = memcmp(bytes, zeros, sizeof bytes) == 0,
                    .marked = big_endian(bytes + APPLICATION_ID_AT) == ACTFEAT_APPLICATION_ID,
                    .logged = bytes[FORMAT_AT] == 2,
                    .version = big_endian(bytes + USER_VERSION_AT)};
}

bool db_is_marked(const char *path) {
    struct stat status;
    sqlite3 *handle = NULL;
    bool marked = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                  open_file(path, SQLITE_OPEN_READONLY, &handle) && read_header(handle).marked;
    sqlite3_close(handle);
    return marked;
}

static void check_version(Db *db, int version) {
    if (version > current_version())
        db_fail(db, "made by a newer version of actfeat (format %d; this one reads up to %d)",
                version, current_version());
}

static void make_folders(Db *db) {
    Error err;
    if (!make_parent_folders(db->path, &err))
        db_fail(db, "%s; choose another library with --db", err.message);
}

static void migrate(Db *db) {
    for (; sql_migrations[db->version].name; db->version++)
        execute(db, sql_migrations[db->version].text);
    execute(db, sql_views[0].text);
    char *stamp = format_string("PRAGMA user_version = %d", db->version);
    execute(db, stamp);
    free(stamp);
}

static void configure(Db *db) {
    sqlite3_busy_handler(db->handle, wait_for_lock, db);
    sqlite3_progress_handler(db->handle, STEPS_BETWEEN_LOOKS, is_cancelled, db);
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_ENABLE_FKEY, !(db->mode & DB_BULK), NULL);
    execute(db, "PRAGMA cell_size_check = ON");
    /* A reader meets most pages once, and fresh memory costs more than reading does. */
    if (!(db->mode & DB_WRITE))
        execute(db, "PRAGMA cache_size = 32");
    /* Until the cache spills the file is untouched, and others can go on reading it. */
    if (db->mode & DB_BULK)
        execute(db, "PRAGMA cache_spill = 32000; PRAGMA secure_delete = OFF");
}

/* Locking a file with a write-ahead log takes a "-shm" file, which is there while anyone writes. */
static bool lacks_room_for_locks(const char *path) {
    char *index = sqlite_companion(path, "-shm");
    bool lacks = access(index, F_OK) && access(dirname(index), W_OK);
    free(index);
    return lacks;
}

static void reopen_unlocked(Db *db) {
    sqlite3_close(db->handle);
    if (sqlite_open_unlocked(db->path, true, &db->handle) != SQLITE_OK)
        fail_sqlite(db);
    if (db->mode & DB_WRITE)
        db_fail(db, READ_ONLY_FOLDER_MESSAGE);
}

static void start(Db *db) {
    Header header = read_header(db->handle);
    if (!header.blank && !header.marked)
        fail_foreign(db);
    check_version(db, header.version);
    if (header.logged && lacks_room_for_locks(db->path))
        reopen_unlocked(db);
    configure(db);
    execute(db, db->mode & DB_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");

    int version = query_int(db, "PRAGMA user_version"), moved = 0;
    check_version(db, version);
    if (version < 1 && query_int(db, "SELECT count(*) FROM sqlite_schema"))
        fail_damaged(db, "it has no version");
    if (db->mode & DB_WRITE)
        sqlite3_file_control(db->handle, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    if (moved)
        db_fail(db, "the library was removed while in use; try again");
    db->version = MAX(version, 0);
    db->stamp = file_stamp(db->path);
    db->empty = !db->failed && !db->version && !(db->mode & DB_CREATE);
    /* A reader takes every version as it is. The cache holds a migration until the commit. */
    if (!db->failed && !db->empty && db->mode & DB_WRITE && db->version < current_version())
        migrate(db);
}

void db_begin(Db *db, const char *path, unsigned mode, Task *task, Error *err) {
    *db = (Db){.path = path, .mode = mode, .task = task, .err = err};
    struct stat status;
    bool exists = path && stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        db_fail(db, "not an actfeat database, but a %s",
                S_ISDIR(status.st_mode) ? "folder" : "device");
    if (!exists && !(mode & DB_CREATE)) {
        db->empty = true;
        return;
    }
    if (!path) {
        db_fail(db, "neither XDG_DATA_HOME nor HOME is set; name one with --db");
        return;
    }
    if (!exists)
        make_folders(db);
    if (db->failed)
        return;
    /* Even a reader asks to write, to roll back what a killed writer left. */
    if (open_file(path, SQLITE_OPEN_READWRITE | (exists ? 0 : SQLITE_OPEN_CREATE), &db->handle)) {
        db->created = !exists;
        start(db);
    } else {
        int cause = exists ? sqlite3_system_errno(db->handle) : 0;
        db_fail(db, "cannot %s the library: %s", exists ? "open" : "create",
                cause ? strerror(cause) : "its folder cannot be written; choose another with --db");
    }
}

/* Without a write-ahead log, the first reader's lock keeps every writer from committing. */
bool db_begin_beside(Db *second, const Db *db, Error *err) {
    if (db->failed || db->mode & DB_WRITE || read_header(db->handle).logged)
        return false;
    db_begin(second, db->path, DB_READ | DB_SHORT_WAIT, db->task, err);
    if (!second->failed && !second->empty && second->stamp == db->stamp)
        return true;
    db_end(second);
    return false;
}

/* Leaves no trace of a first transaction that failed. The lock keeps other writers out. */
static void remove_if_empty(Db *db) {
    struct stat status;
    if (sqlite3_exec(db->handle, "BEGIN; PRAGMA user_version", NULL, NULL, NULL) == SQLITE_OK) {
        sqlite3_file *file = NULL;
        int others_write = 1;
        sqlite3_file_control(db->handle, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
        file->pMethods->xCheckReservedLock(file, &others_write);
        if (!others_write && stat(db->path, &status) == 0 && status.st_size == 0)
            unlink(db->path);
    }
}

bool db_end(Db *db) {
    if (!db->handle)
        return !db->failed;
    for (sqlite3_stmt *query; (query = sqlite3_next_stmt(db->handle, NULL));)
        sqlite3_finalize(query);
    bool large = !db_is_small(db), wrote = db->mode & DB_WRITE;
    if (!db->empty) /* not even a migration is written into a file that was not checked */
        execute(db, wrote && !db->sound ? "ROLLBACK" : "COMMIT");
    if (db->failed && db->mode & DB_WRITE && !sqlite3_get_autocommit(db->handle)) {
        sqlite3_progress_handler(db->handle, 0, NULL, NULL);
        sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL);
    }
    if (!db->failed && db->compact) {
        db->mode |= DB_SHORT_WAIT;
        sqlite3_exec(db->handle, "VACUUM", NULL, NULL, NULL);
    }
    if (db->failed && db->created)
        remove_if_empty(db);
    sqlite3_close(db->handle);
    uint64_t stamp = wrote ? file_stamp(db->path) : db->stamp;
    if (!db->failed && db->sound && large && !checked_find(stamp))
        checked_add(stamp, db->stamp);
    return !db->failed;
}

void db_set_triggers(Db *db, bool on) {
    if (db->handle)
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, on, NULL);
}

bool db_advance(Db *db, long long amount) {
    db->failed = db->failed || !task_advance(db->task, amount, db->err);
    return !db->failed;
}

bool db_is_small(Db *db) {
    return query_int(db, "PRAGMA page_count") <= SMALL_PAGES;
}

bool db_check_is_quick(Db *db) {
    return query_int(db, "PRAGMA page_count") <= QUICK_PAGES || checked_find(db->stamp);
}

bool db_check(Db *db) {
    bool known = db->sound || (!db_is_small(db) && checked_find(db->stamp));
    if (!known)
        task_stage(db->task, "checking the library", 0);
    sqlite3_stmt *query = known ? NULL : db_query(db, "PRAGMA quick_check(1)", "");
    if (db_row(db, query) && strcmp(db_text(query, 0), "ok") != 0) {
        const char *last_line = strrchr(db_text(query, 0), '\n');
        fail_damaged(db, last_line ? last_line + 1 : db_text(query, 0));
    }
    sqlite3_finalize(query);
    db->sound = !db->failed;
    return !known;
}
