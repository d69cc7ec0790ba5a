#include "import/database/schema.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/database/table_names.h"

#include <string.h>

enum { ROWS_SAMPLED = 50, KEYS_SAMPLED = 200 };

static const char *text_of(sqlite3_stmt *row, int column) {
    const char *text = (const char *)sqlite3_column_text(row, column);
    return text ? text : "";
}

const SchemaTable *schema_table(const Schema *schema, const char *name) {
    EACH(table, schema->tables)
        if (!ascii_casecmp(table->name, name))
            return table;
    return NULL;
}

const SchemaColumn *schema_column(const SchemaTable *table, const char *name) {
    EACH(column, table->columns)
        if (!ascii_casecmp(column->name, name))
            return column;
    return NULL;
}

/* A view's rows are not sampled, as the first may take as long as all. */
static void read_columns(const Connection *db, SchemaTable *table) {
    sqlite3_stmt *rows = connection_query(db, "SELECT * FROM \"%w\"", table->name);
    for (int i = 0; i < sqlite3_column_count(rows); i++) {
        const char *name = sqlite3_column_name(rows, i);
        bool primary = connection_number(db, "SELECT pk FROM pragma_table_info(%Q) WHERE name = %Q",
                                         table->name, name) > 0;
        ARRAY_PUSH(table->columns, (SchemaColumn){.name = xstrdup(name),
                                                  .primary = primary,
                                                  .words = table->view,
                                                  .filled = table->view});
    }
    table->empty = !table->view;
    for (int n = 0; rows && !table->view && n < ROWS_SAMPLED && sqlite3_step(rows) == SQLITE_ROW;
         n++) {
        table->empty = false;
        for (int i = 0; i < (int)table->columns.count; i++) {
            int type = sqlite3_column_type(rows, i);
            const char *text = type == SQLITE_TEXT ? text_of(rows, i) : "";
            double number = 0;
            table->columns.items[i].words |= *text && !parse_double(text, &number);
            table->columns.items[i].filled |=
                type == SQLITE_TEXT ? *text != 0 : type != SQLITE_NULL;
        }
    }
    sqlite3_finalize(rows);
}

bool schema_read(Schema *schema, const Connection *db, Error *err) {
    *schema = (Schema){.db = db};
    sqlite3_stmt *rows =
        connection_query(db, "SELECT name, type != 'table' FROM pragma_table_list"
                             " WHERE schema = 'main' AND type != 'shadow'"
                             " AND name NOT LIKE 'sqlite^_%%' ESCAPE '^' ORDER BY name");
    int status = SQLITE_ERROR;
    while (rows && (status = sqlite3_step(rows)) == SQLITE_ROW)
        ARRAY_PUSH(schema->tables, (SchemaTable){.name = xstrdup(text_of(rows, 0)),
                                                 .view = sqlite3_column_int(rows, 1)});
    bool ok = status == SQLITE_DONE || connection_fail(db, err);
    sqlite3_finalize(rows);
    EACH(table, schema->tables)
        read_columns(db, table);
    return ok && (schema->tables.count || FAIL(err, "the database has no tables"));
}

bool schema_is_unique(const Schema *schema, const SchemaTable *table, const char *expression) {
    return connection_number(schema->db, "SELECT count(DISTINCT %s) = count(%s) FROM \"%w\"",
                             expression, expression, table->name) > 0;
}

static void add_to_key(Text *key, const char *column) {
    char *part = sql_format("%s\"%w\"", key->count ? " || ',' || " : "", column);
    text_add(key, part);
    free(part);
}

static void add_declared_key(Schema *schema, SchemaTable *from, const SchemaTable *to, int id) {
    sqlite3_stmt *parts = connection_query(
        schema->db,
        "SELECT k.\"from\", coalesce(k.\"to\", (SELECT name FROM pragma_table_info(%Q)"
        " WHERE pk = k.seq + 1), (SELECT name FROM pragma_table_info(%Q)"
        " WHERE lower(name) IN (lower(k.\"from\"), 'id')), 'rowid')"
        " FROM pragma_foreign_key_list(%Q) k WHERE id = %d ORDER BY seq",
        to->name, to->name, from->name, id);
    Text from_key = {0}, to_key = {0};
    const SchemaColumn *first = NULL;
    bool sound = true;
    while (parts && sqlite3_step(parts) == SQLITE_ROW) {
        const SchemaColumn *column = schema_column(from, text_of(parts, 0));
        const char *target = text_of(parts, 1);
        sound = sound && column && (schema_column(to, target) || !ascii_casecmp(target, "rowid"));
        if (!sound)
            break;
        from->columns.items[column - from->columns.items].refers = true;
        first = first ? first : column;
        add_to_key(&from_key, column->name);
        add_to_key(&to_key, target);
    }
    sqlite3_finalize(parts);
    if (first && sound)
        ARRAY_PUSH(schema->keys,
                   (ForeignKey){from, to, first, text_take(&from_key), text_take(&to_key)});
    text_free(&from_key);
    text_free(&to_key);
}

static void add_declared_keys(Schema *schema, SchemaTable *table) {
    sqlite3_stmt *keys = connection_query(
        schema->db,
        "SELECT DISTINCT id, \"table\" FROM pragma_foreign_key_list(%Q) ORDER BY id DESC",
        table->name);
    while (keys && sqlite3_step(keys) == SQLITE_ROW) {
        const SchemaTable *to = schema_table(schema, text_of(keys, 1));
        if (to)
            add_declared_key(schema, table, to, sqlite3_column_int(keys, 0));
    }
    sqlite3_finalize(keys);
}

/* The one column that is the primary key, or NULL. */
static const SchemaColumn *primary_key(const SchemaTable *table) {
    const SchemaColumn *found = NULL;
    int count = 0;
    EACH(column, table->columns)
        if (column->primary && !count++)
            found = column;
    return count == 1 ? found : NULL;
}

/* Adds the key if the target's values are distinct, and hold most of the column's. */
static bool try_key(Schema *schema, const SchemaTable *from, SchemaColumn *column,
                    const SchemaTable *to, const SchemaColumn *target) {
    if (!target)
        return false;
    ForeignKey key = {from, to, column, sql_format("\"%w\"", column->name),
                      sql_format("\"%w\"", target->name)};
    double share = connection_number(
        schema->db,
        "SELECT avg(v IN (SELECT %s FROM \"%w\" WHERE %s NOT NULL) OR CAST(v AS TEXT) IN"
        " (SELECT CAST(%s AS TEXT) FROM \"%w\" WHERE %s NOT NULL))"
        " FROM (SELECT %s AS v FROM \"%w\" WHERE %s != '' LIMIT %d)",
        key.to_key, to->name, key.to_key, key.to_key, to->name, key.to_key, key.from_key,
        from->name, key.from_key, KEYS_SAMPLED);
    column->refers = share >= (name_marks_key(column->name) ? 0.3 : 0.8) &&
                     (target == primary_key(to) || schema_is_unique(schema, to, key.to_key));
    if (column->refers) {
        ARRAY_PUSH(schema->keys, key);
    } else {
        free(key.from_key);
        free(key.to_key);
    }
    return column->refers;
}

/* As paper_id, or paper, refers to papers. A column such as `citations` is a count. */
static bool try_table_name(Schema *schema, const SchemaTable *from, SchemaColumn *column,
                           const SchemaTable *to, int fit) {
    bool marked = name_marks_key(column->name);
    bool plural = ascii_lower(column->name[strlen(column->name) - 1]) == 's';
    return name_fits_table(column->name, to->name) == fit && (marked || (fit == 2 && !plural)) &&
           (try_key(schema, from, column, to, schema_column(to, column->name)) ||
            try_key(schema, from, column, to, primary_key(to)) ||
            try_key(schema, from, column, to, schema_column(to, "id")) ||
            (!primary_key(to) && try_key(schema, from, column, to, to->columns.items)));
}

static double table_size(const Schema *schema, const SchemaTable *table) {
    return connection_number(schema->db, "SELECT count(*) FROM \"%w\"", table->name) +
           (double)table->columns.count / 1e4;
}

/* As pmid does in two tables. Where it is distinct in both, the smaller refers to the larger. */
static bool try_same_name(Schema *schema, const SchemaTable *from, SchemaColumn *column,
                          const SchemaTable *to) {
    const SchemaColumn *target = schema_column(to, column->name);
    if (!target || target->refers ||
        !(target == primary_key(to) || target == to->columns.items || name_marks_key(column->name)))
        return false;
    char *key = sql_format("\"%w\"", column->name);
    bool distinct = column == primary_key(from) || schema_is_unique(schema, from, key);
    free(key);
    bool own = !*name_words(column->name).text || name_fits_table(column->name, from->name) == 2;
    if (distinct && (own || ((column->primary || !target->primary) &&
                             table_size(schema, from) >= table_size(schema, to))))
        return false;
    return try_key(schema, from, column, to, target);
}

/* As taggable_id refers to the table that taggable_type names in the same row. */
static void add_typed_keys(Schema *schema, const SchemaTable *from, SchemaColumn *column) {
    size_t length = strlen(column->name);
    if (length < 3 || ascii_casecmp(column->name + length - 2, "id") != 0)
        return;
    char *name = format_string("%.*stype", (int)length - 2, column->name);
    const SchemaColumn *type = schema_column(from, name);
    free(name);
    sqlite3_stmt *types =
        type && type->words
            ? connection_query(schema->db, "SELECT DISTINCT \"%w\" FROM \"%w\" LIMIT %d",
                               type->name, from->name, ROWS_SAMPLED)
            : NULL;
    while (types && sqlite3_step(types) == SQLITE_ROW) {
        EACH(to, schema->tables) {
            if (to->view || !schema_column(to, "id") ||
                name_fits_table(text_of(types, 0), to->name) != 2)
                continue;
            column->refers = true;
            ARRAY_PUSH(schema->keys,
                       (ForeignKey){from, to, column,
                                    sql_format("iif(\"%w\" = %Q, \"%w\", NULL)", type->name,
                                               text_of(types, 0), column->name),
                                    xstrdup("id")});
        }
    }
    sqlite3_finalize(types);
}

/* Of the tables whose names resemble the column's, a link table has the longer. An abbreviation
 * must leave no doubt. */
static void try_similar_name(Schema *schema, const SchemaTable *from, SchemaColumn *column) {
    const SchemaTable *best = NULL;
    int count = 0;
    EACH(to, schema->tables) {
        if (to == from || to->view || to->empty || !name_resembles_table(column->name, to->name))
            continue;
        count++;
        best = !best || strlen(to->name) < strlen(best->name) ? to : best;
    }
    bool abbreviated = strlen(name_words(column->name).text) < 4;
    if (best && (count == 1 || !abbreviated) &&
        !try_key(schema, from, column, best, primary_key(best)))
        try_key(schema, from, column, best, schema_column(best, "id"));
}

/* The surest ways are tried first. */
static void infer_key(Schema *schema, const SchemaTable *from, SchemaColumn *column) {
    bool own = name_fits_table(column->name, from->name) == 2;
    if (!column->refers)
        add_typed_keys(schema, from, column);
    for (int way = 0; way < 4; way++) {
        EACH(to, schema->tables) {
            if (column->refers || to == from || to->view || to->empty)
                continue;
            bool named = starts_with(name_words(from->name).text, name_words(to->name).text);
            if (way == 0 || way == 3
                    ? !own && try_table_name(schema, from, column, to, way ? 1 : 2)
                    : named == (way == 1) && try_same_name(schema, from, column, to))
                return;
        }
    }
    if (!column->refers && !own && column != primary_key(from) && name_marks_key(column->name))
        try_similar_name(schema, from, column);
}

void schema_find_keys(Schema *schema) {
    EACH(table, schema->tables)
        add_declared_keys(schema, table);
    EACH(table, schema->tables)
        EACH(column, table->columns)
            if (!table->view && column->filled && *column->name)
                infer_key(schema, table, column);
}

void schema_free(Schema *schema) {
    EACH(table, schema->tables) {
        EACH(column, table->columns)
            free(column->name);
        ARRAY_FREE(table->columns);
        free(table->name);
    }
    EACH(key, schema->keys) {
        free(key->from_key);
        free(key->to_key);
    }
    ARRAY_FREE(schema->tables);
    ARRAY_FREE(schema->keys);
}
