#include "import/database/database.h"

#include "base/number.h"
#include "import/columns/plan.h"

#include <sqlite3.h>
#include <string.h>
#include <unistd.h>

static bool fail_sql(sqlite3 *db, Error *err) {
    return FAIL(err, "%s", sqlite3_errmsg(db));
}

static int is_cancelled(void *task) {
    Error err;
    return !task_advance(task, 0, &err);
}

/* Even a reader makes files beside a database in WAL mode, unless it is told that none writes. */
static bool open_file(const char *path, const char *header, sqlite3 **db) {
    char *log = format_string("%s-wal", path);
    Text uri = {0};
    text_add(&uri, "file:");
    for (const char *c = path; *c; c++)
        text_printf(&uri, "%%%02x", (unsigned char)*c);
    if (header[18] == 2 && access(log, F_OK))
        text_add(&uri, "?immutable=1");
    bool ok = !sqlite3_open_v2(uri.items, db, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, NULL);
    text_free(&uri);
    free(log);
    return ok;
}

/* A database from a pipe or an archive is held in `image`. */
static bool open_database(const FoundFile *file, Text *image, sqlite3 **db, Error *err) {
    ssize_t got = 0;
    do {
        if (image->count > MAX_LINE_BYTES)
            return FAIL(err, "unpack this database first: it is larger than %zu MiB",
                        MAX_LINE_BYTES >> 20);
        ARRAY_RESERVE(*image, image->count + HEAD_BYTES);
        got = file->read(file->context, image->items + image->count, HEAD_BYTES, err);
        image->count += (size_t)MAX(got, 0);
    } while (got > 0 && !file->path);
    if (got < 0)
        return false;
    if (image->count < 100)
        return FAIL(err, "the database is cut short");
    if (file->path)
        return open_file(file->path, image->items, db) || fail_sql(*db, err);
    image->items[18] = image->items[19] = 1; /* memory has no WAL mode */
    sqlite3_int64 size = (sqlite3_int64)image->count;
    return (!sqlite3_open(":memory:", db) &&
            !sqlite3_deserialize(*db, "main", (unsigned char *)image->items, size, size,
                                 SQLITE_DESERIALIZE_READONLY)) ||
           fail_sql(*db, err);
}

static sqlite3_stmt *select_all(sqlite3 *db, const char *table) {
    char *sql = sqlite3_mprintf("SELECT * FROM \"%w\"", table);
    sqlite3_stmt *rows = NULL;
    sqlite3_prepare_v2(db, sql, -1, &rows, NULL);
    sqlite3_free(sql);
    return rows;
}

/* Whether the names of its columns are enough to make actions of its rows. */
static bool has_actions(sqlite3 *db, const char *table, const ImportOptions *import_options) {
    sqlite3_stmt *rows = select_all(db, table);
    Sample sample = {0};
    for (int i = 0; i < sqlite3_column_count(rows); i++)
        sample_add_column(&sample, sqlite3_column_name(rows, i));
    Plan plan;
    Error err;
    bool fits = plan_make(&plan, &sample, import_options, &err);
    plan_free(&plan);
    sample_free(&sample);
    sqlite3_finalize(rows);
    return fits;
}

/* The only table, or the only one with features. The caller frees it. */
static char *choose_table(sqlite3 *db, const ImportOptions *import_options, Error *err) {
    sqlite3_stmt *tables = NULL;
    sqlite3_prepare_v2(db,
                       "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') "
                       "AND name NOT LIKE 'sqlite^_%' ESCAPE '^' ORDER BY name",
                       -1, &tables, NULL);
    Text all = {0}, fitting = {0};
    int count = 0, fit = 0;
    while (tables && sqlite3_step(tables) == SQLITE_ROW) {
        const char *name = (const char *)sqlite3_column_text(tables, 0);
        text_printf(&all, "%s%s", count++ ? ", " : "", name);
        if (has_actions(db, name, import_options) && !fit++)
            text_add(&fitting, name);
    }
    char *chosen = NULL;
    if (!tables)
        fail_sql(db, err);
    else if (count == 1 || fit == 1)
        chosen = text_take(count == 1 ? &all : &fitting);
    else if (count)
        error_set(err, ERROR_FAILED, "choose the rows with --table or --query; the tables are %s",
                  all.items);
    else
        error_set(err, ERROR_FAILED, "the database has no tables");
    sqlite3_finalize(tables);
    text_free(&all);
    text_free(&fitting);
    return chosen;
}

static sqlite3_stmt *prepare_query(sqlite3 *db, const char *query, Error *err) {
    sqlite3_stmt *rows = NULL, *second = NULL;
    const char *rest = NULL;
    if (sqlite3_prepare_v2(db, query, -1, &rows, &rest)) {
        fail_sql(db, err);
        error_prefix(err, "--query");
        return NULL;
    }
    bool alone = !sqlite3_prepare_v2(db, rest, -1, &second, NULL) && !second;
    sqlite3_finalize(second);
    if (alone && sqlite3_column_count(rows) && sqlite3_stmt_readonly(rows))
        return rows;
    sqlite3_finalize(rows);
    error_set(err, ERROR_USAGE, "--query takes one SELECT, as the database is only read");
    return NULL;
}

static sqlite3_stmt *prepare(sqlite3 *db, Sink *sink, Error *err) {
    char *const *value = sink->import_options->value;
    if (value[READ_QUERY])
        return prepare_query(db, value[READ_QUERY], err);
    char *table = value[READ_TABLE] ? xstrdup(value[READ_TABLE])
                                    : choose_table(db, sink->import_options, err);
    if (!table)
        return NULL;
    sqlite3_stmt *rows = select_all(db, table);
    if (!rows)
        fail_sql(db, err);
    char *note = format_string("took the table %s", table);
    sink->note(sink, note);
    free(note);
    free(table);
    return rows;
}

/* The names of the columns, or the values of the current row. */
static void take_cells(sqlite3_stmt *rows, bool names, Items *items, const char **cells) {
    Text room = {0};
    int count = sqlite3_column_count(rows);
    items_clear(items);
    for (int i = 0; i < count; i++) {
        bool real = !names && sqlite3_column_type(rows, i) == SQLITE_FLOAT;
        NumberText number = real ? number_exact(sqlite3_column_double(rows, i)) : (NumberText){{0}};
        const char *text = number.text;
        if (names)
            text = sqlite3_column_name(rows, i);
        else if (!real)
            text = (const char *)sqlite3_column_text(rows, i);
        text = as_utf8(text ? text : "", &room);
        items_add(items, text, strlen(text));
    }
    for (int i = 0; i < count; i++)
        cells[i] = cell_trim(items_get(items, (size_t)i));
    text_free(&room);
}

static bool send_rows(sqlite3_stmt *rows, Sink *sink, Task *task, Error *err) {
    size_t count = (size_t)sqlite3_column_count(rows);
    const char **cells = NEW(const char *, count);
    Items items = {0};
    take_cells(rows, true, &items, cells);
    bool ok = sink->header(sink, cells, count, err);
    int status = SQLITE_DONE;
    for (long row = 1; ok && (status = sqlite3_step(rows)) == SQLITE_ROW; row++) {
        take_cells(rows, false, &items, cells);
        ok = sink->row(sink, row, cells, err);
    }
    free((void *)cells);
    items_free(&items);
    return ok && task_advance(task, 0, err) &&
           (status == SQLITE_DONE || fail_sql(sqlite3_db_handle(rows), err));
}

bool database_read(const FoundFile *file, Sink *sink, Task *task, Error *err) {
    sqlite3 *db = NULL;
    Text image = {0};
    sqlite3_stmt *rows = NULL;
    if (open_database(file, &image, &db, err)) {
        sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
        sqlite3_limit(db, SQLITE_LIMIT_ATTACHED, 0);
        sqlite3_limit(db, SQLITE_LIMIT_LENGTH, (int)MAX_FIELD_BYTES);
        sqlite3_busy_timeout(db, 5000);
        sqlite3_progress_handler(db, 100000, is_cancelled, task);
        rows = prepare(db, sink, err);
    }
    bool ok = rows && send_rows(rows, sink, task, err);
    sqlite3_finalize(rows);
    sqlite3_close(db);
    text_free(&image);
    return ok;
}
