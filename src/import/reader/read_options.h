/* The READING options: how files become a dataset. */
#pragma once

#include "base/text.h"

typedef enum {
    READ_FORMAT,
    READ_ENCODING,
    READ_DELIMITER,
    READ_SEPARATOR,
    READ_HEADER,
    READ_ROWS,
    READ_TABLE,
    READ_QUERY,
    READ_TIME,
    READ_AGENTS,
    READ_FEATURES,
    READ_TEXT,
    READ_HASHTAGS,
    READ_FOLLOWERS,
    READ_ID,
    READ_TITLE,
    READ_WEIGHT,
    READ_IGNORE,
    READ_FOLLOWS,
    READ_STOP_WORDS,
    READ_NAMES,
    READ_DATES,
    READ_DECIMAL,
    READ_FROM, /* the filters, from here on */
    READ_TO,
    READ_WEEKDAYS,
    READ_WHERE,
    READ_MIN_FEATURES, /* those that look at names, from here on */
    READ_MIN_DEGREE,
    READ_MAX_DEGREE,
    READ_EXCLUDE,
    READ_THESAURUS,
    READ_OPTION_COUNT
} ImportKey;

/* Every option takes a value. */
typedef struct {
    const char *name;     /* without its dashes: "time" */
    const char *argument; /* for help: "COL", "FILE", or the choices, as in "dmy|mdy" */
    const char *help;     /* a short phrase */
} ImportOption;

extern const ImportOption import_option_table[READ_OPTION_COUNT]; /* by ImportKey */

/* Zero leaves every choice to the program. */
typedef struct {
    char *value[READ_OPTION_COUNT]; /* NULL where not set */
} ImportOptions;

/* As the value of a column option: no column has that role. */
#define NO_COLUMN "none"

/* Whether the option is set to that value, in any case. */
bool import_options_is(const ImportOptions *options, ImportKey key, const char *value);

/* The character that a value such as ";" or "tab" names, or 0. */
char character_named(const char *value);

/* The character that --delimiter or --separator names, or 0 if it is not set. */
char import_options_character(const ImportOptions *options, ImportKey key);

/* The first option that is set, or NULL if none is. */
const ImportOption *import_options_first_set(const ImportOptions *options);

ImportOptions import_options_copy(const ImportOptions *options);
void import_options_free(ImportOptions *options);
