/* Finds, clears and deletes a dataset's rows. */
#include "store/dataset.h"

#include "model/sim/examples.h"

#include <string.h>

enum { MAX_NAME_LENGTH = 255 };

int64_t dataset_id(Db *db, const char *name, bool required) {
    sqlite3_stmt *query = db_query(db, "SELECT id FROM dataset WHERE name = ?", "s", name);
    int64_t id = db_row(db, query) ? sqlite3_column_int64(query, 0) : 0;
    sqlite3_finalize(query);
    if (!id && required)
        db_fail(db, "no dataset is named '%s'%s", name,
                example_find(name) ? "; the built-in example cannot be changed" : "");
    return id;
}

bool dataset_is_edited(Db *db, int64_t id) {
    if (db->version == 1)
        return true;
    sqlite3_stmt *query = db_query(db, "SELECT 1 FROM edited WHERE dataset = ?", "l", id);
    bool edited = db_row(db, query);
    sqlite3_finalize(query);
    return edited;
}

void dataset_clear(Db *db, int64_t id) {
    static const char *const tables[] = {
        "action_text", "original_names",  "rule",          "read_option", "packed_edges", "edge",
        "member",      "attribute_value", "attribute",     "feature",     "agent",        "action",
        "note",        "edited",          "skipped_record"};
    db_set_triggers(db, false); /* they would run for every row */
    for (size_t i = 0; i < COUNT(tables); i++) {
        char *sql = format_string("DELETE FROM %s WHERE dataset = ?", tables[i]);
        db_run(db, sql, "l", id);
        free(sql);
    }
}

void dataset_delete(Db *db, int64_t id) {
    if (!id)
        return;
    dataset_clear(db, id);
    db_run(db, "DELETE FROM result WHERE dataset = ?", "l", id);
    db_run(db, "DELETE FROM dataset WHERE id = ?", "l", id);
}

bool name_is_valid(const char *name, Error *err) {
    if (*name == '-')
        return FAIL_USAGE(err, "the name '%s' would be taken for an option", name);
    if (!name[strspn(name, " ")])
        return FAIL_USAGE(err, "a name cannot be empty");
    if (strlen(name) > MAX_NAME_LENGTH)
        return FAIL_USAGE(err, "a name has at most %d bytes", MAX_NAME_LENGTH);
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (*c < ' ' || *c == 0x7f)
            return FAIL_USAGE(err, "the name '%s' has a control character", name);
    return true;
}

int64_t checksum(const void *bytes, size_t length) {
    return (int64_t)(hash_bytes(HASH_START, bytes, length) >> 1);
}
