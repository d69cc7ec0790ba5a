/* Reading a SQLite file that SQLite's usual way cannot, or could only by making files beside it. */
#pragma once

#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

#define ACTFEAT_APPLICATION_ID 0x41435446 /* "ACTF", in the header of a library */

/* The file beside a database, such as its "-wal", behind any symbolic link. The caller frees it. */
char *sqlite_companion(const char *path, const char *suffix);

/* Opens it read-only, with the rows of its write-ahead log, and neither locks nor makes any file.
 * Nothing then keeps a writer out: compare sqlite_stamp() before and after. Returns SQLite's code;
 * close `*db` in either case. */
int sqlite_open_unlocked(const char *path, bool logged, sqlite3 **db);

/* A hash of the sizes and times of the file and its log, which any write changes. */
uint64_t sqlite_stamp(const char *path);
