#include "store/results.h"

#include "store/dataset.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MOST_PER_DATASET = 500 };

/* As text, since SQLite's integers are signed. */
typedef struct {
    char fingerprint[24], seed[24];
} KeyText;

static KeyText key_text(const ResultKey *key) {
    KeyText text;
    snprintf(text.fingerprint, sizeof text.fingerprint, "%016" PRIx64, key->fingerprint);
    snprintf(text.seed, sizeof text.seed, "%" PRIu64, key->seed);
    return text;
}

static char *find(Db *db, const ResultKey *key) {
    KeyText text = key_text(key);
    sqlite3_stmt *query =
        db_query(db,
                 "SELECT result, checksum FROM result WHERE fingerprint = ? AND kind = ?"
                 " AND settings = ? AND seed = ? AND version = ?",
                 "sssss", text.fingerprint, key->kind, key->settings, text.seed, PACKAGE_VERSION);
    bool found = db_row(db, query) && checksum(db_text(query, 0), strlen(db_text(query, 0))) ==
                                          sqlite3_column_int64(query, 1);
    char *result = found ? db_copy(query, 0) : NULL;
    sqlite3_finalize(query);
    return result;
}

char *results_find(const char *library, const ResultKey *key) {
    Db db;
    Error ignored;
    db_begin(&db, library, DB_READ | DB_SHORT_WAIT, NULL, &ignored);
    char *result = find(&db, key);
    db_end(&db);
    return result;
}

bool results_store(const char *library, const ResultKey *key, const char *result, bool create) {
    Db db;
    Error ignored;
    KeyText text = key_text(key);
    db_begin(&db, library, DB_WRITE | DB_SHORT_WAIT | (create ? DB_CREATE : 0), NULL, &ignored);
    char *cached = find(&db, key);
    bool same = cached && strcmp(cached, result) == 0;
    if (!same && db_check_is_quick(&db)) {
        int64_t id = key->dataset ? dataset_id(&db, key->dataset, true) : 0;
        db_check(&db);
        db_run(&db,
               "INSERT OR REPLACE INTO result (dataset, fingerprint, kind, settings, seed, version,"
               " computed, checksum, result)"
               " VALUES (nullif(?, 0), ?, ?, ?, ?, ?, datetime('now'), ?, ?)",
               "lsssssls", id, text.fingerprint, key->kind, key->settings, text.seed,
               PACKAGE_VERSION, checksum(result, strlen(result)), result);
        db_run(&db,
               "DELETE FROM result WHERE id IN (SELECT id FROM result"
               " WHERE dataset IS nullif(?, 0) ORDER BY id DESC LIMIT -1 OFFSET ?)",
               "li", id, MOST_PER_DATASET);
    }
    free(cached);
    return db_end(&db) && !db.empty && (same || db.sound);
}
