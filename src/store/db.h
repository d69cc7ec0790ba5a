/* One transaction on the library, for the rest of store/. After a failure every call does nothing,
 * so a routine need only look at what db_end() returns. */
#pragma once

#include "base/task.h"
#include "base/text.h"

#include <sqlite3.h>
#include <stdint.h>

enum {
    DB_READ = 0,
    DB_WRITE = 1,
    DB_CREATE = 2,     /* makes the file if there is none */
    DB_BULK = 4,       /* for whole datasets, whose foreign keys hold by construction */
    DB_SHORT_WAIT = 8, /* waits only for a moment for another program */
};

typedef struct {
    sqlite3 *handle;
    const char *path;
    unsigned mode;
    Task *task;
    Error *err;
    bool failed;
    bool empty;   /* there are no tables, and every query gives no rows */
    bool created; /* the file did not exist before */
    bool sound;   /* no page is damaged */
    bool compact; /* afterwards, if it can, gives freed space back */
    int version;  /* of the format; a writer has migrated to the latest */
    uint64_t stamp;
} Db;

#define READ_ONLY_MESSAGE "the library is read-only; choose another with --db"

void db_begin(Db *db, const char *path, unsigned mode, Task *task, Error *err);

/* A second reader of what `db` sees, for another thread; false if there can be none just now. Call
 * db_end() only after true. */
bool db_begin_beside(Db *second, const Db *db, Error *err);

/* Commits, or after a failure rolls back. Returns whether all went well. */
bool db_end(Db *db);

/* Whether the file starts with actfeat's application_id. */
bool db_is_marked(const char *path);

/* Fails with "PATH: message". */
void db_fail(Db *db, const char *format, ...) PRINTF_LIKE(2, 3);

/* A statement that lasts until db_end(). Each letter of `types` takes an argument for ?1, ?2, ...:
 * i an int, l an int64_t, d a double (NaN is NULL), s a string (or NULL) that outlives it. */
sqlite3_stmt *db_query(Db *db, const char *sql, const char *types, ...);

/* The same query where the library's format has its tables; otherwise one that gives no rows. */
#define db_query_since(format, db, ...)                                                            \
    ((db)->version >= (format) ? db_query(db, __VA_ARGS__) : NULL)

/* Steps to the next row; false at the end, from where the statement can run again. */
bool db_row(Db *db, sqlite3_stmt *query);

#define db_run(db, ...) ((void)db_row(db, db_query(db, __VA_ARGS__)))

const char *db_text(sqlite3_stmt *query, int column); /* "" for NULL */
char *db_copy(sqlite3_stmt *query, int column);       /* NULL for NULL */
double db_number(sqlite3_stmt *query, int column);    /* NaN for NULL */

void db_set_triggers(Db *db, bool on);

/* task_advance(), with cancelling as a failure. */
bool db_advance(Db *db, long long amount);

/* Fails if any page is damaged; whoever writes calls it first. It reads them all, unless the file
 * is large and unchanged since it was found sound. Returns whether it read them. */
bool db_check(Db *db);

/* Whether db_check() would take no more than a moment. */
bool db_check_is_quick(Db *db);

/* Whether reading every page takes only a few milliseconds. */
bool db_is_small(Db *db);
