/* A database's tables, and which of their columns refer to which. */
#pragma once

#include "import/database/connection.h"

typedef struct {
    char *name;
    bool primary; /* part of the primary key */
    bool refers;  /* part of a foreign key */
    bool words;   /* its first values include text that is no number */
    bool filled;  /* its first values are not all NULL or empty */
} SchemaColumn;

typedef struct {
    char *name;
    bool view, empty;
    ARRAY(SchemaColumn) columns;
} SchemaTable;

/* Declared, or told from the names of its columns and confirmed by their values. */
typedef struct {
    const SchemaTable *from, *to;
    const SchemaColumn *column; /* the first of `from` */
    char *from_key, *to_key;    /* SQL expressions that are equal for rows that belong together */
} ForeignKey;

typedef struct {
    const Connection *db;
    ARRAY(SchemaTable) tables; /* by name; one that SQLite cannot read has no columns */
    ARRAY(ForeignKey) keys;
} Schema;

/* Free it in either case. */
bool schema_read(Schema *schema, const Connection *db, Error *err);
void schema_free(Schema *schema);

/* Finds the foreign keys, which takes a look at the values. */
void schema_find_keys(Schema *schema);

/* In any case; NULL if there is none. */
const SchemaTable *schema_table(const Schema *schema, const char *name);
const SchemaColumn *schema_column(const SchemaTable *table, const char *name);

/* Whether no two rows have one value of the SQL expression. */
bool schema_is_unique(const Schema *schema, const SchemaTable *table, const char *expression);

/* A loop with a pointer to each item of an ARRAY, which must not grow meanwhile. */
#define EACH(item, array)                                                                          \
    for (__auto_type item = (array).items; /* NOLINT(bugprone-macro-parentheses) */                \
         (item) && (item) < (array).items + (array).count; (item)++)
