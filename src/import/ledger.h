/* Every record that was read, held compactly until all are in. Only then is it known how dates are
 * ordered, which records repeat others, and whether a missing date matters. Zero is empty. */
#pragma once

#include "import/date.h"
#include "import/reading.h"
#include "model/network.h"

typedef struct {
    char *name;
    int argument;  /* which of the paths it came from */
    bool numbered; /* its places are rows, not lines */
} LedgerFile;

/* A record's strings, any of which may be empty. */
typedef enum {
    LABEL_ID,
    LABEL_KEY,
    LABEL_DOI,
    LABEL_TITLE,
    LABEL_DATE,   /* as written, if it is unusable or open */
    LABEL_RECORD, /* as written, if it has no date */
    LABEL_COUNT
} Label;

typedef struct {
    int attribute;
    double value;
} EntryNumber;

/* One row. Its agents, features and numbers end where the next entry's start. */
typedef struct {
    Date date;
    size_t labels, agents, features, numbers;
    long line;
    int file;
    int next, last; /* further rows of the same action, or 0 */
    bool joined;    /* it is such a further row */
    bool ordinal;   /* date.clock is all there is, and only orders it */
    bool fallback;  /* the date is an early-access date or an arXiv number's */
} Entry;

typedef struct {
    ARRAY(LedgerFile) files;
    ARRAY(Entry) entries;
    Text labels;
    Names agent_names, feature_names, attribute_names;
    Ints agents, features;
    Doubles weights; /* parallel to `features`, as far as any was given */
    ARRAY(EntryNumber) numbers;
    ARRAY(Skipped) skipped;
    Names notes;
    bool any_dated;
} Ledger;

int ledger_add_file(Ledger *ledger, const char *name, int argument);

/* Starts an entry, to which the next three add. */
Entry *ledger_add(Ledger *ledger, int file, long line, const char *const labels[LABEL_COUNT]);
void ledger_add_agent(Ledger *ledger, const char *name);
void ledger_add_feature(Ledger *ledger, const char *name, const double *weight);
void ledger_add_number(Ledger *ledger, const char *attribute, double value);

/* Makes the last entry a further row of an earlier one. */
void ledger_join(Ledger *ledger, int first);

const char *ledger_label(const Ledger *ledger, const Entry *entry, Label label);

/* An entry that holds only where the entry's agents, features and numbers end. */
Entry ledger_end(const Ledger *ledger, const Entry *entry);

/* "a.csv, line 3". The caller frees it. */
char *ledger_place(const Ledger *ledger, int file, long line);

void ledger_skip(Ledger *ledger, int file, long line, const char *reason, const char *record);

/* Each note is kept once, however many files give rise to it. */
void ledger_note(Ledger *ledger, const char *format, ...) PRINTF_LIKE(2, 3);

/* Fails if the dataset is outgrowing the memory. */
bool ledger_fits(const Ledger *ledger, Error *err);

void ledger_free(Ledger *ledger);

/* Whether it can tell records apart: not empty, and not rounded to 1.34E+18. */
bool identifier_usable(const char *id);
