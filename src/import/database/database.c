/* Reads a SQLite database: a known program's, a query, or the tables that fit best. */
#include "import/database/database.h"

#include "base/sqlite_file.h"
#include "import/database/choice.h"
#include "import/database/programs.h"
#include "import/io/walk.h"

#include <string.h>

static bool read_query(const Connection *db, const char *query, Sink *sink, Error *err) {
    sqlite3_stmt *rows = NULL, *second = NULL;
    const char *rest = NULL;
    if (sqlite3_prepare_v2(db->handle, query, -1, &rows, &rest)) {
        connection_fail(db, err);
        error_prefix(err, "--query");
        return false;
    }
    bool alone = !sqlite3_prepare_v2(db->handle, rest, -1, &second, NULL) && !second;
    bool ok = alone && sqlite3_column_count(rows) && sqlite3_stmt_readonly(rows)
                  ? rows_send(db, rows, sink, err)
                  : FAIL_USAGE(err, "--query takes one SELECT, as the database is only read");
    sqlite3_finalize(second);
    sqlite3_finalize(rows);
    return ok;
}

static bool read_table(const Schema *schema, const SchemaTable *table, Sink *sink, Error *err) {
    TableRelations relations = table_relations_find(schema, table);
    Text columns = {0};
    for (size_t i = 0; i < table->columns.count; i++) {
        char *column = sql_format("%s\"%w\" AS \"%w\"", i ? ", " : "", table->columns.items[i].name,
                                  relations.names.items[i]);
        text_add(&columns, column);
        free(column);
    }
    char *source = sql_format("\"%w\"", table->name);
    bool ok = choose_lists(&relations, schema, sink, err) &&
              rows_send_joined(schema->db, columns.count ? columns.items : "*", source,
                               &relations.joins, sink, err);
    free(source);
    text_free(&columns);
    table_relations_free(&relations);
    return ok;
}

static bool read_tables(const Connection *db, Sink *sink, Error *err) {
    Schema schema;
    bool ok = schema_read(&schema, db, err);
    const KnownProgram *program = known_program(&schema);
    const char *stated = sink->import_options->value[READ_TABLE];
    if (ok && !stated && connection_number(db, "PRAGMA application_id") == ACTFEAT_APPLICATION_ID) {
        ok = FAIL(err, "this is an actfeat library: unpack it, and name that file alone");
    } else if (ok && program &&
               (!stated ||
                schema_table(&schema, stated) == schema_table(&schema, program->actions))) {
        ok = program->read(&schema, sink, err);
    } else if (ok) {
        schema_find_keys(&schema);
        const SchemaTable *table = choose_actions(&schema, sink, err);
        /* Cancelling cuts short the queries that these choices rest on. */
        ok = task_advance(db->task, 0, err) && table && read_table(&schema, table, sink, err);
    }
    schema_free(&schema);
    return ok;
}

bool database_read(const char *path, Sink *sink, Task *task, Error *err) {
    const char *query = sink->import_options->value[READ_QUERY];
    Connection db;
    task_stage(task, "reading the database", 0);
    bool ok = connection_open(&db, path, task, err) &&
              (query ? read_query(&db, query, sink, err) : read_tables(&db, sink, err));
    ok = task_advance(task, 0, err) && ok && connection_unchanged(&db, err);
    connection_close(&db);
    return ok;
}

char *database_of_folder(const char *folder) {
    for (const KnownProgram *program = known_programs; program->file; program++) {
        char *path = format_string("%s/%s", folder, program->file);
        Connection db = {0};
        Schema schema = {0};
        Error ignored;
        bool known = file_size(path) && connection_open(&db, path, NULL, &ignored) &&
                     schema_read(&schema, &db, &ignored) && known_program(&schema);
        schema_free(&schema);
        connection_close(&db);
        if (known)
            return path;
        free(path);
    }
    return NULL;
}
