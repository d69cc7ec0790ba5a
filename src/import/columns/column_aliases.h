/* What columns are called, in the exports that are known and in tables at large. */
#pragma once

#include "base/names.h"
#include "import/reader/read_options.h"

typedef enum {
    MEANS_DATE,
    MEANS_YEAR,
    MEANS_MONTH,
    MEANS_DAY,
    MEANS_CLOCK,
    MEANS_EARLY_DATE,
    MEANS_ARXIV,
    MEANS_REGISTERED,
    MEANS_AGENTS, /* a list */
    MEANS_AGENT,  /* just one */
    MEANS_FEATURES,
    MEANS_KEYWORDS, /* features, unless there is an abstract */
    MEANS_FEATURE,  /* just one, as in a row per pair */
    MEANS_HASHTAGS,
    MEANS_TITLE,
    MEANS_ABSTRACT,
    MEANS_TEXT,
    MEANS_FOLLOWERS,
    MEANS_ID,
    MEANS_KEY, /* an identifier that holds only within its file */
    MEANS_DOI,
    MEANS_WEIGHT,
    MEANS_NUMBER, /* where a source lists none, every column of numbers is an attribute */
    MEANING_COUNT
} Meaning;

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

/* A name in lower case, with only its letters and digits: "User_Name" and "user name" are one. */
typedef struct {
    char text[64];
} NameKey;

NameKey name_key(const char *name, size_t length);

/* Takes the first of `*list`, which `separator` parts, and moves the list on. False at its end. */
bool next_key(const char **list, char separator, NameKey *key);

bool key_in_list(const char *key, const char *list, char separator);

/* Whether any of the words is part of the key. */
bool key_contains(const char *key, const char *words);

/* Whether a known source or an option uses that name, which marks a row as a header. */
bool name_is_known(const char *name, const ImportOptions *options);
