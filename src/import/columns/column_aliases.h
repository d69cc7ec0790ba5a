/* The columns of the exports that are known. Those of any other table go by the lexicon. */
#pragma once

#include "base/names.h"
#include "import/columns/lexicon.h"
#include "import/reader/read_options.h"

typedef enum { KIND_ANY, KIND_PLAIN, KIND_BIBLIOGRAPHY } TableKind;

/* Names are keys, parted by spaces, the best first. */
typedef struct {
    const char *title;     /* NULL if the format's own says enough */
    const char *signature; /* the names that it is known by, all of them */
    TableKind kind;
    const char *names[MEANING_COUNT];
} ColumnAliases;

/* For the records of bibliographic readers. */
extern const ColumnAliases standard_aliases;

/* The one that fits a table with these keys. */
const ColumnAliases *column_aliases_find(const Names *keys);

/* Whether the table has all of the keys in the list, which spaces part. */
bool has_all_keys(const Names *keys, const char *list);

/* Whether a known source, the lexicon or an option uses that name, which marks a row as a header.
 */
bool name_is_known(const char *name, const ImportOptions *options);
