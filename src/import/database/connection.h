/* Another program's SQLite database, opened so that it is read whole and stays as it is. */
#pragma once

#include "base/task.h"
#include "base/text.h"

#include <sqlite3.h>
#include <stdint.h>

typedef struct {
    sqlite3 *handle;
    const char *path;
    Task *task;
    bool unlocked; /* so `stamp` has to tell whether it changed */
    uint64_t stamp;
} Connection;

/* Close it in either case. It must not move while it is open. */
bool connection_open(Connection *db, const char *path, Task *task, Error *err);
void connection_close(Connection *db);

/* Fails with SQLite's last error, or because the task was cancelled. */
bool connection_fail(const Connection *db, Error *err);

/* Fails if another program wrote to it meanwhile, in a way that could show. */
bool connection_unchanged(const Connection *db, Error *err);

/* These format as sqlite3_mprintf() does, where "%w" is a name and %Q a string. */
char *sql_format(const char *format, ...); /* the caller frees it with free() */
sqlite3_stmt *connection_query(const Connection *db, const char *format, ...); /* or NULL */
double connection_number(const Connection *db, const char *format, ...);       /* or 0 */

/* A value as UTF-8, "" for NULL; it lasts until `room` changes or the statement moves on. Binary
 * data is in hexadecimal if it is short enough to be an identifier, and otherwise "". */
const char *column_text(sqlite3_stmt *row, int column, Text *room);
