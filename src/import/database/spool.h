/* Databases from archives and pipes, held in a temporary folder until the walk ends: their
 * write-ahead logs may come before or after them. Zero is empty. */
#pragma once

#include "import/io/walk.h"

typedef struct {
    char *name, *path;
    FoundKind kind;
    bool contained;
} SpooledFile;

typedef struct {
    char *folder;
    ARRAY(SpooledFile) files;
} Spool;

/* Whether the file is for spool_add(), and not yet to be read. */
bool spool_wants(const FoundFile *file);

/* Also takes a file on disk that only belongs to the database beside it, and leaves it there. */
bool spool_add(Spool *spool, const FoundFile *file, Error *err);

/* Visits each database, and each file that proved to belong to none. Errors name the file. */
bool spool_visit(Spool *spool, Walk *walk, Error *err);

/* Removes the files. */
void spool_free(Spool *spool);
