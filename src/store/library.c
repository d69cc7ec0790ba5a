/* The library as a whole: where it is, and its list of datasets. */
#include "store/library.h"

#include "base/sqlite_file.h"
#include "store/checked.h"
#include "store/dataset.h"

#include <string.h>

char *library_default_path(void) {
    return xdg_path("XDG_DATA_HOME", ".local/share", "library.db");
}

bool library_is_marked(const char *path) {
    return db_is_marked(path);
}

uint64_t library_stamp(const char *path) {
    return path ? (file_stamp(path) ^ sqlite_stamp(path)) | 1 : 1;
}

bool library_check(const char *path, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    db_check(&db);
    return db_end(&db);
}

bool library_check_if_quick(const char *path, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    if (db_check_is_quick(&db))
        db_check(&db);
    return db_end(&db);
}

bool library_list_checked(const char *path, DatasetEntries *entries, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    bool changed = db_check(&db);
    return db_end(&db) && library_list(path, entries, task, err) &&
           library_review(path, entries, changed, task, err);
}

bool library_list(const char *path, DatasetEntries *entries, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    sqlite3_stmt *query =
        db_query(&db,
                 "SELECT name, origin, imported, synthetic, actions, agents, features, edges,"
                 " (SELECT coalesce(max(number), 0) FROM skipped_record WHERE dataset = id),"
                 " id FROM dataset ORDER BY name",
                 "");
    while (db_row(&db, query))
        ARRAY_PUSH(*entries, (DatasetEntry){
                                 .name = xstrdup(db_text(query, 0)),
                                 .origin = xstrdup(db_text(query, 1)),
                                 .imported = xstrdup(db_text(query, 2)),
                                 .synthetic = sqlite3_column_int(query, 3),
                                 .actions = sqlite3_column_int64(query, 4),
                                 .agents = sqlite3_column_int64(query, 5),
                                 .features = sqlite3_column_int64(query, 6),
                                 .edges = sqlite3_column_int64(query, 7),
                                 .skipped = sqlite3_column_int64(query, 8),
                                 .edited = dataset_is_edited(&db, sqlite3_column_int64(query, 9))});
    return db_end(&db);
}

const DatasetEntry *dataset_entries_find(const DatasetEntries *entries, const char *name) {
    for (size_t i = 0; i < entries->count; i++)
        if (strcmp(entries->items[i].name, name) == 0)
            return &entries->items[i];
    return NULL;
}

void dataset_entries_free(DatasetEntries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        free(entries->items[i].name);
        free(entries->items[i].origin);
        free(entries->items[i].imported);
        free(entries->items[i].notice);
    }
    ARRAY_FREE(*entries);
}

bool library_rename(const char *path, const char *name, const char *new_name, Task *task,
                    Error *err) {
    if (!name_is_valid(new_name, err))
        return false;
    Db db;
    db_begin(&db, path, DB_WRITE, task, err);
    int64_t id = dataset_id(&db, name, true), taken = dataset_id(&db, new_name, false);
    if (taken && taken != id)
        db_fail(&db, "a dataset named '%s' already exists", new_name);
    db_check(&db);
    db_run(&db, "UPDATE dataset SET name = ? WHERE id = ?", "sl", new_name, id);
    return db_end(&db);
}

bool library_delete(const char *path, const char *name, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_WRITE | DB_BULK, task, err);
    int64_t id = dataset_id(&db, name, true);
    db_check(&db);
    task_stage(task, "deleting", 0);
    /* Compacting copies all that stays. Where that is much, the freed pages are wiped and reused.
     */
    sqlite3_stmt *large_share =
        db_query(&db,
                 "SELECT 1 FROM dataset WHERE id = ? AND 4 * (edges + actions)"
                 " >= (SELECT total(edges + actions) FROM dataset)",
                 "l", id);
    db.compact = db_row(&db, large_share) || db_is_small(&db);
    if (!db.compact)
        db_run(&db, "PRAGMA secure_delete = ON", "");
    dataset_delete(&db, id);
    return db_end(&db);
}
