/* What the reader of a format is, and where it sends its records. */
#pragma once

#include "import/io/input.h"
#include "import/reader/read_options.h"
#include "import/reader/record.h"

#define MAX_NESTING 64 /* of brackets or braces within a record */

/* How a file writes its values; zero is the usual way. */
typedef struct {
    char delimiter;            /* of a text table, as it hints at the decimal mark */
    bool verbatim;             /* names are exact: case counts, and none is a placeholder */
    bool seasons_are_quarters; /* spring starts in April, as in PubMed */
    bool times_are_order;      /* they are numbers, and no dates whatever their size */
    bool days_from_1904;       /* a day number counts from then, as in some workbooks */
    bool workbook;             /* its text cells may have been typed in any country's way */
    bool weights_add;          /* a feature that an action has twice gets the sum of its weights */
    bool headless;             /* the names of the columns are only their numbers */
    bool header_unsure;        /* nothing shows whether the first row is a header */
    bool baskets; /* each line is a list of items, and nothing else shows it to be data */
    bool ragged;  /* the rows differ in length */
} Conventions;

/* Where a reader sends what it finds. A call that fails ends the reading. */
typedef struct Sink Sink;
struct Sink {
    bool (*record)(Sink *sink, const Record *record, Error *err);
    /* A record that is broken while the rest of the file can be read: it is counted and kept. */
    bool (*skip)(Sink *sink, long line, const char *reason, const char *text, Error *err);

    /* For tables only, in place of `record`: the names of the columns, then rows as wide. */
    bool (*header)(Sink *sink, const char *const *names, size_t count, Error *err);
    bool (*row)(Sink *sink, long line, const char *const *cells, Error *err);
    void (*note)(Sink *sink, const char *note); /* a choice that the user should hear of */
    void (*warn)(Sink *sink,
                 const char *doubt); /* a guess that may be wrong, and what corrects it */
    /* The values that an option could take. If one is `needed`, the reader fails next. */
    void (*offer)(Sink *sink, ImportKey key, const Strings *values, bool needed);
    /* What this file's rows call `from`, among the agents or features, is to be called `to`. */
    void (*rename)(Sink *sink, ImportKey list, const char *from, const char *to);
    const ImportOptions *import_options;
    Conventions conventions; /* a reader may set these before it sends anything */
    ImportOptions presumed;  /* and the roles that it knows, which replace those options */
};

/* Sink.note and Sink.warn, with a format. */
void sink_note(Sink *sink, const char *format, ...) PRINTF_LIKE(2, 3);
void sink_warn(Sink *sink, const char *format, ...) PRINTF_LIKE(2, 3);

/* Presumes the value for an option that the user has not set. */
void sink_presume(Sink *sink, ImportKey key, const char *value);

typedef struct {
    const char *name;  /* for --format: "ris" */
    const char *title; /* for people: "RIS" */
    /* Whether a text that starts so is in this format; see input_head(). The first format to say
     * yes reads it, and tables are asked last, so a CSV file must never get a yes. CSV itself has
     * none. */
    bool (*sniff)(const char *head);
    /* The reader's own errors start with "line N: "; the caller adds the file. Those of the sink
     * are passed on unchanged. */
    bool (*read)(Input *input, Sink *sink, Error *err);
} Format;
