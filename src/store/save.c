/* A Network into the library. */
#include "store/dataset.h"
#include "store/library.h"
#include "store/packed.h"

#include <math.h>
#include <string.h>

enum { BATCH_ROWS = 128, MAX_COLUMNS = 4, PACKED_BYTES = 1 << 16 };

typedef union {
    int64_t integer;
    double real; /* NaN is NULL */
    const char *text;
} Value;

/* Rows on their way into one table, many to a statement, which halves the time. */
typedef struct {
    Db *db;
    int64_t dataset; /* the first column of every table */
    const char *table;
    const char *types; /* of the other columns, as for db_query() */
    sqlite3_stmt *full;
    int rows;
    Value values[BATCH_ROWS][MAX_COLUMNS];
} Batch;

static sqlite3_stmt *batch_statement(const Batch *batch) {
    /* OR FAIL needs no statement journal; any failure rolls back the transaction anyway. */
    Text sql = {0};
    text_printf(&sql, "INSERT OR FAIL INTO %s VALUES ", batch->table);
    for (int row = 0; row < batch->rows; row++) {
        text_add(&sql, row ? ",(?1" : "(?1");
        for (const char *type = batch->types; *type; type++)
            text_add(&sql, ",?");
        text_add_char(&sql, ')');
    }
    sqlite3_stmt *statement = db_query(batch->db, sql.items, "l", batch->dataset);
    text_free(&sql);
    return statement;
}

static void batch_flush(Batch *batch) {
    if (!batch->rows)
        return;
    if (batch->rows == BATCH_ROWS && !batch->full)
        batch->full = batch_statement(batch);
    sqlite3_stmt *statement = batch->rows == BATCH_ROWS ? batch->full : batch_statement(batch);
    int parameter = 2;
    for (int row = 0; statement && !batch->db->failed && row < batch->rows; row++) {
        for (int column = 0; batch->types[column]; column++, parameter++) {
            Value value = batch->values[row][column];
            if (batch->types[column] == 'l')
                sqlite3_bind_int64(statement, parameter, value.integer);
            else if (batch->types[column] == 'd')
                sqlite3_bind_double(statement, parameter, value.real);
            else
                sqlite3_bind_text(statement, parameter, value.text, -1, SQLITE_STATIC);
        }
    }
    db_row(batch->db, statement);
    db_advance(batch->db, batch->rows);
    batch->rows = 0;
}

static void batch_table(Batch *batch, const char *table, const char *types) {
    batch_flush(batch);
    batch->table = table;
    batch->types = types;
    batch->full = NULL;
}

static void batch_add(Batch *batch, const Value row[MAX_COLUMNS]) {
    memcpy(batch->values[batch->rows++], row, sizeof batch->values[0]);
    if (batch->rows == BATCH_ROWS)
        batch_flush(batch);
}

#define ADD_ROW(batch, ...) batch_add(batch, (const Value[MAX_COLUMNS]){__VA_ARGS__})

static void save_names(Batch *batch, const char *table, const Names *names) {
    batch_table(batch, table, "ls");
    for (int i = 0; i < names->count; i++)
        ADD_ROW(batch, {i + 1}, {.text = names_get(names, i)});
}

static void save_provenance(Batch *batch, const Network *network) {
    batch_table(batch, "note", "lsl");
    for (int i = 0; i < (int)network->notes.count; i++)
        ADD_ROW(batch, {i + 1}, {.text = network->notes.items[i]}, {network->note_codes.items[i]});
    Strings warnings = {0};
    for (size_t i = 0; i < network->warnings.count; i++) {
        ARRAY_PUSH(warnings, format_string(STORED_WARNING "%s", network->warnings.items[i]));
        ADD_ROW(batch, {(int64_t)(network->notes.count + i + 1)}, {.text = warnings.items[i]},
                {NOTE_WARNING});
    }
    batch_table(batch, "skipped_record", "lsss");
    strings_free(&warnings);
    for (int i = 0; i < (int)network->skipped.count; i++) {
        const Skipped *skipped = &network->skipped.items[i];
        ADD_ROW(batch, {i + 1}, {.text = skipped->place}, {.text = skipped->reason},
                {.text = skipped->record});
    }
}

static void save_cleaning(Batch *batch, const Network *network) {
    batch_table(batch, "rule", "lsss");
    for (int i = 0; i < (int)network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        ADD_ROW(batch, {i + 1}, {.text = rule->label}, {.text = rule->replacement},
                {.text = rule_kind(rule)});
    }
    batch_table(batch, "original_names", "ls");
    for (int t = 1; t <= network->matrix.actions; t++)
        if (network->labels[t].originals)
            ADD_ROW(batch, {t}, {.text = network->labels[t].originals});
    batch_table(batch, "read_option", "ss");
    char *const *options = network->read_options.items;
    for (size_t i = 0; i + 1 < network->read_options.count; i += 2)
        ADD_ROW(batch, {.text = options[i]}, {.text = options[i + 1]});
}

static void save_texts(Batch *batch, const Teams *teams) {
    batch_table(batch, "action_text", "lssl");
    for (int t = 1; t <= teams->actions; t++) {
        for (int i = 0; i < teams->text_column_count; i++) {
            const TextColumn *column = &teams->text_columns[i];
            if (text_column_at(column, t))
                ADD_ROW(batch, {t}, {.text = column->name}, {.text = text_column_at(column, t)},
                        {i + 1});
        }
    }
}

static void save_teams(Batch *batch, const Teams *teams) {
    batch_table(batch, "member", "lll");
    for (int t = 1; t <= teams->actions; t++)
        for (int i = 0; i < teams_size(teams, t); i++)
            ADD_ROW(batch, {t}, {i + 1}, {teams_members(teams, t)[i] + 1});
    batch_table(batch, "attribute", "ls");
    for (int i = 0; i < teams->attribute_count; i++)
        ADD_ROW(batch, {i + 1}, {.text = teams->attributes[i].name});
    batch_table(batch, "attribute_value", "lld");
    for (int i = 0; i < teams->attribute_count; i++)
        for (int t = 1; t <= teams->actions; t++)
            if (!isnan(teams->attributes[i].value[t]))
                ADD_ROW(batch, {i + 1}, {t}, {.real = teams->attributes[i].value[t]});
}

static void save_packed(Db *db, int64_t id, const Network *network) {
    Text bytes = {0};
    for (int t = 1; t <= network->matrix.actions; t++) {
        packed_add(network, t, &bytes);
        if (bytes.count < PACKED_BYTES && t < network->matrix.actions)
            continue;
        sqlite3_stmt *insert = db_query(db, "INSERT INTO packed_edges VALUES (?, ?, ?, ?)", "lil",
                                        id, t, checksum(bytes.items, bytes.count));
        if (insert)
            sqlite3_bind_blob64(insert, 4, bytes.items, bytes.count, SQLITE_STATIC);
        db_row(db, insert);
        sqlite3_finalize(insert);
        text_truncate(&bytes, 0);
    }
    text_free(&bytes);
}

static void save_rows(Db *db, int64_t id, const Network *network) {
    const Matrix *matrix = &network->matrix;
    const Teams *teams = &network->teams;
    int actions = matrix->actions;
    task_stage(db->task, "saving",
               (long long)(matrix->edges[actions] + teams->ends[actions] + network->skipped.count) +
                   (1LL + teams->attribute_count + teams->text_column_count) * actions +
                   teams->agents + matrix->features[actions]);
    save_packed(db, id, network);
    Batch batch = {.db = db, .dataset = id};
    save_provenance(&batch, network);
    batch_table(&batch, "action", "lsss");
    for (int t = 1; t <= actions; t++) {
        const ActionLabel *label = &network->labels[t];
        ADD_ROW(&batch, {t}, {.text = label->id}, {.text = label->date}, {.text = label->title});
    }
    save_names(&batch, "agent", &network->agent_names);
    save_names(&batch, "feature", &network->feature_names);
    save_teams(&batch, teams);
    save_texts(&batch, teams);
    save_cleaning(&batch, network);
    batch_table(&batch, "edge", "lld");
    for (int t = 1; t <= actions; t++)
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            ADD_ROW(&batch, {t}, {matrix->column[edge] + 1},
                    {.real = network->edge_value ? network->edge_value[edge] : NAN});
    batch_flush(&batch);
}

void dataset_rewrite(Db *db, int64_t id, const Network *network) {
    const Matrix *matrix = &network->matrix;
    dataset_clear(db, id);
    db_run(db,
           "UPDATE dataset SET weighted = ?, actions = ?, agents = ?, features = ?, edges = ?"
           " WHERE id = ?",
           "iiiill", network->edge_value != NULL, matrix->actions, network->agent_names.count,
           network->feature_names.count, (int64_t)matrix->edges[matrix->actions], id);
    save_rows(db, id, network);
}

static void check_vacant(Db *db, const char *name, bool replace) {
    if (!replace && dataset_id(db, name, false))
        db_fail(db, "a dataset named '%s' already exists; use --replace, or another --name", name);
}

bool library_can_save(const char *path, const char *name, bool replace, Task *task, Error *err) {
    if (!name_is_valid(name, err))
        return false;
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    check_vacant(&db, name, replace);
    if (db.handle && sqlite3_db_readonly(db.handle, "main") == 1)
        db_fail(&db, READ_ONLY_MESSAGE);
    return db_end(&db);
}

bool library_save(const char *path, const Network *network, bool replace, Task *task, Error *err) {
    if (!name_is_valid(network->name, err))
        return false;
    Db db;
    db_begin(&db, path, DB_WRITE | DB_CREATE | DB_BULK, task, err);
    check_vacant(&db, network->name, replace);
    db_check(&db);
    task_stage(task, "replacing", 0);
    dataset_delete(&db, dataset_id(&db, network->name, false));
    db_set_triggers(&db, false);
    /* The id avoids any rows that an edit of version 1 left without their dataset. */
    db_run(&db,
           "INSERT INTO dataset (id, name, origin, imported, version, synthetic, weighted, actions,"
           " agents, features, edges) VALUES (1 + max((SELECT coalesce(max(id), 0) FROM dataset),"
           " (SELECT coalesce(max(dataset), 0) FROM action WHERE dataset < 1e9)),"
           " ?, coalesce(?, ''), datetime('now'), ?, ?, 0, 0, 0, 0, 0)",
           "sssi", network->name, network->origin, PACKAGE_VERSION, network->synthetic);
    if (!db.failed)
        dataset_rewrite(&db, sqlite3_last_insert_rowid(db.handle), network);
    return db_end(&db);
}

bool library_change(const char *path, const char *name, DatasetChange change, void *context,
                    Network **changed, Task *task, Error *err) {
    Db db;
    db_begin(&db, path, DB_WRITE | DB_BULK, task, err);
    int64_t id = dataset_id(&db, name, true);
    db_check(&db);
    bool rebuilt, save = true;
    Network *network = dataset_load(&db, id, &rebuilt);
    if (!db.failed && !change(context, network, &save, task, err))
        db.failed = true;
    if (!db.failed && save) {
        dataset_rewrite(&db, id, network);
        db_run(&db, "UPDATE dataset SET synthetic = ? WHERE id = ?", "il", network->synthetic, id);
    }
    bool ok = db_end(&db);
    if (ok && changed)
        *changed = network;
    else
        network_free(network);
    return ok;
}
