/* The databases of programs whose tables are known: Zotero and Calibre. */
#pragma once

#include "import/database/schema.h"
#include "import/reader/reader.h"

typedef struct {
    const char *file;    /* its name, in the program's folder */
    const char *actions; /* the table that holds them */
    const char *tables;  /* the others that it is known by, parted by spaces */
    bool (*read)(const Schema *schema, Sink *sink, Error *err);
} KnownProgram;

extern const KnownProgram known_programs[]; /* ends with a NULL file */

/* The one whose tables these are, or NULL. */
const KnownProgram *known_program(const Schema *schema);
