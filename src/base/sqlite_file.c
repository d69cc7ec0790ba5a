#include "base/sqlite_file.h"

#include "base/names.h"

#include <sys/stat.h>
#include <unistd.h>

char *sqlite_companion(const char *path, const char *suffix) {
    char *real = realpath(path, NULL);
    char *companion = format_string("%s%s", real ? real : path, suffix);
    free(real);
    return companion;
}

int sqlite_open_unlocked(const char *path, bool logged, sqlite3 **db) {
    char *log = sqlite_companion(path, "-wal");
    Text uri = {0};
    text_add(&uri, *path == '/' ? "file:" : "file:./");
    for (const char *c = path; *c; c++)
        text_printf(&uri, "%%%02x", (unsigned char)*c);
    /* Otherwise SQLite would make the log that is missing. */
    text_add(&uri, logged && access(log, F_OK) ? "?immutable=1" : "?vfs=unix-none");
    int status = sqlite3_open_v2(
        uri.items, db, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL);
    text_free(&uri);
    free(log);
    if (status != SQLITE_OK)
        return status;
    sqlite3_db_config(*db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    /* In this mode the log's index is kept in memory, and not in a "-shm" file. */
    return sqlite3_exec(*db, "PRAGMA locking_mode = EXCLUSIVE", NULL, NULL, NULL);
}

uint64_t sqlite_stamp(const char *path) {
    static const char *const suffixes[] = {"", "-wal"};
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < COUNT(suffixes); i++) {
        char *file = sqlite_companion(path, suffixes[i]);
        struct stat status = {0};
        (void)stat(file, &status);
        const long long facts[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
        hash = hash_bytes(hash, facts, sizeof facts);
        free(file);
    }
    return hash;
}
