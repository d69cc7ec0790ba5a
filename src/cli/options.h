/* The options, but for the READING ones of import/reader/read_options.h. Their table is
 * options.def. */
#pragma once

#include "import/options/import_options.h"
#include "stats/sweep.h"
#include "study/analysis.h"

typedef enum {
#define OPTION(key, ...) OPT_##key,
#include "cli/options.def"
#undef OPTION
    OPT_COUNT
} OptionKey;

/* A bit for each option, and one for all the READING ones. */
typedef uint64_t OptionSet;
_Static_assert(OPT_COUNT + 1 <= 8 * sizeof(OptionSet), "the options need a wider OptionSet");

#define TAKES(option) ((OptionSet)1 << OPT_##option)
#define TAKES_IMPORT ((OptionSet)1 << OPT_COUNT)
#define TAKES_SOURCE (TAKES(NAME) | TAKES_IMPORT)
#define TAKES_MODEL (TAKES(WEIGHTS) | TAKES(ALPHA) | TAKES(BETA) | TAKES(DELTA) | TAKES(SEED))
#define TAKES_TABLES (TAKES(OUTPUT) | TAKES(AS) | TAKES(ONLY_TABLE))
#define TAKES_ALWAYS                                                                               \
    (TAKES(DB) | TAKES(JSON) | TAKES(THREADS) | TAKES(ASCII) | TAKES(QUIET) | TAKES(FRESH) |       \
     TAKES(VERBOSE) | TAKES(HELP) | TAKES(VERSION))

/* What help lists and the shells complete; see choices.h. */
typedef enum {
    VALUES_ANY,
    VALUES_LISTED, /* in the option's argument, as in "dmy|mdy" */
    VALUES_PRESETS,
    VALUES_SCREENS,
    VALUES_INDICATORS,
    VALUES_CASES,
    VALUES_READERS,
    VALUES_TABLE_FORMATS,
    VALUES_EXPORT_FORMATS,
    VALUES_FILES,
    VALUES_DATASETS,
    VALUES_SOURCES,
    VALUES_SETTINGS,
} Values;

typedef struct {
    const char *name;     /* without its dashes */
    const char *argument; /* NULL for a switch */
    const char *help;     /* a short phrase */
    const char *more;     /* sentences for the manual page, or NULL */
    Values values;        /* not needed if `argument` lists them, or names a FILE */
    bool optional;        /* the argument may be left out */
    char letter;
    int least, most; /* of a whole number; `most` is 0 for any other argument */
} Option;

extern const Option options[OPT_COUNT];

enum { MAX_SHARES = 32 };

/* A command line, read and checked. Its texts point into argv. */
typedef struct {
    ARRAY(const char *) operands;
    const char *text[OPT_COUNT]; /* as typed: "" for a switch, NULL if not given */
    int number[OPT_COUNT];       /* of whole numbers; 0 if not given */
    Params given;                /* with the first of `specs` */
    Specs specs;
    bool all_schemes;            /* -w all was given, which `specs` leaves out */
    ARRAY(const char *) changes; /* of --set */
    KStars kstars;
    double shares[MAX_SHARES];
    double train_ends[MAX_SHARES]; /* where the share is NaN, date_end() of the date given */
    int share_count;
    ARRAY(const char *) varied; /* of --vary */
    ImportOptions import_options;
} Arguments;

/* Fails with ERROR_USAGE. Free `arguments` in either case. */
bool arguments_parse(int argc, char **argv, Arguments *arguments, Error *err);
void arguments_free(Arguments *arguments);

/* T* for one value of --train, from 0. Fails for a date that does not split the data. */
bool arguments_train_size(const Arguments *arguments, int index, const Network *data, int *train,
                          Error *err);

/* For what shows the draws of one run: fails for the sparse sampler, which has none to show. */
bool arguments_check_one_run(const Arguments *arguments, Error *err);

/* Starts the message with the scheme, and with the column of `text` that is at fault if any. */
void error_prefix_scheme(Error *err, const char *text);

/* Which of the `|`-parted choices in the option's `argument` was given, from 0; or -1. */
int arguments_choice(const Arguments *arguments, OptionKey key);
