/* A table's rows, with a further column for each list that other tables give them. */
#pragma once

#include "import/database/connection.h"
#include "import/reader/reader.h"

/* All texts are its own. A row's `key` leads through `links`, and then `labels`; one may be NULL.
 */
typedef struct {
    char *name;    /* of the column that it adds */
    char *key;     /* a SQL expression over the row */
    char *links;   /* SELECT key, value [, weight], in the order of the lists */
    char *labels;  /* SELECT value, name */
    char *tables;  /* those that it reads, for people: "authors through paper_authors" */
    bool scalar;   /* one plain value, such as a date, and no list */
    bool distinct; /* rows of `labels` with one name are numbered, to stay apart */
    bool weighted; /* its weights go in a column of their own, JOINED_WEIGHTS, after all others */
    bool unused;   /* only the start is read, for a preview */
} Join;

#define JOINED_WEIGHTS "link weights"

typedef ARRAY(Join) Joins;

void joins_free(Joins *joins);

/* Sends "SELECT columns FROM source". Memory is
 * linear in the number of links. */
bool rows_send_joined(const Connection *db, const char *columns, const char *source,
                      const Joins *joins, Sink *sink, Error *err);

/* Sends a statement's rows as they are. */
bool rows_send(const Connection *db, sqlite3_stmt *rows, Sink *sink, Error *err);
