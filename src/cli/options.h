/* The options, but for the READING ones of import/options/import_options.h. One table serves
 * parsing and help. */
#pragma once

#include "import/options/import_options.h"
#include "stats/sweep.h"
#include "study/analysis.h"

typedef enum {
    OPT_WEIGHTS,
    OPT_ALPHA,
    OPT_BETA,
    OPT_DELTA,
    OPT_SEED,
    OPT_STEPS,
    OPT_RUNS,
    OPT_SAMPLER,
    OPT_ACTION,
    OPT_REAL,
    OPT_KSTAR,
    OPT_BOOTSTRAP,
    OPT_TRAIN,
    OPT_VARY,
    OPT_INDICATOR,
    OPT_SCREEN,
    OPT_SETTINGS,
    OPT_LESSON,
    OPT_NAME,
    OPT_REPLACE,
    OPT_DELETE,
    OPT_TOP,
    OPT_SKIPPED,
    OPT_OUTPUT,
    OPT_AS,
    OPT_PLOT,
    OPT_LOG,
    OPT_DB,
    OPT_JSON,
    OPT_THREADS,
    OPT_ASCII,
    OPT_QUIET,
    OPT_FRESH,
    OPT_HELP,
    OPT_VERSION,
    OPT_COUNT
} OptionKey;

/* Sets of options. */
#define TAKES(option) (UINT64_C(1) << OPT_##option)
#define TAKES_IMPORT (UINT64_C(1) << OPT_COUNT)
#define TAKES_SOURCE (TAKES(NAME) | TAKES_IMPORT)
#define TAKES_MODEL (TAKES(WEIGHTS) | TAKES(ALPHA) | TAKES(BETA) | TAKES(DELTA) | TAKES(SEED))
#define TAKES_TABLES (TAKES(OUTPUT) | TAKES(AS))
#define TAKES_ALWAYS                                                                               \
    (TAKES(DB) | TAKES(JSON) | TAKES(THREADS) | TAKES(ASCII) | TAKES(QUIET) | TAKES(FRESH) |       \
     TAKES(HELP) | TAKES(VERSION))

typedef struct {
    const char *name;     /* without its dashes */
    const char *argument; /* NULL for a switch */
    const char *help;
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
    ARRAY(Spec) specs;
    KStars kstars;
    double shares[MAX_SHARES];
    int share_count;
    SweepRange range;
    ImportOptions import_options;
} Arguments;

/* Fails with ERROR_USAGE. Free `arguments` in either case. */
bool arguments_parse(int argc, char **argv, Arguments *arguments, Error *err);
void arguments_free(Arguments *arguments);

/* Starts the message with the scheme, and with the column of `text` that is at fault if any. */
void error_prefix_scheme(Error *err, const char *text);

/* Which of the `|`-parted choices in the option's `argument` was given, from 0; or -1. */
int arguments_choice(const Arguments *arguments, OptionKey key);
