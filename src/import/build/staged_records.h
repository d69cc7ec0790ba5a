/* Every record that was read, held compactly until all are in. Only then is it known how dates are
 * ordered, which records repeat others, and whether a missing date matters. Zero is empty. */
#pragma once

#include "import/build/plausibility.h"
#include "import/dates/date.h"
#include "import/reader/read_options.h"
#include "model/data/network.h"

typedef struct {
    char *name;
    int argument;     /* which of the paths it came from */
    bool numbered;    /* its places are rows, not lines */
    bool weights_add; /* see Conventions */
} StagedFile;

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
    int text; /* in a text column, one more than its number among the texts; otherwise 0 */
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
    uint8_t spare; /* unless the date is its own, one more than its number among the date_sources */
} Entry;

static inline bool entry_is_dated(const Entry *entry) {
    return entry->date.precision || entry->ordinal;
}

/* What orders it, once its date is settled. */
static inline double entry_time(const Entry *entry) {
    return entry->date.precision ? date_start(entry->date) : entry->date.clock;
}

/* Numbers of names, of agents or of features. */
typedef struct {
    int file, from, to;
    bool agent;
} Renaming;

typedef struct {
    ARRAY(StagedFile) files;
    ARRAY(Entry) entries;
    Text labels;
    Names agent_names, feature_names, attribute_names, texts;
    Names date_sources; /* what has dated records that have no date of their own */
    Ints agents, features;
    Doubles weights; /* parallel to `features`, as far as any was given */
    ARRAY(EntryNumber) numbers;
    ARRAY(Renaming) renamings; /* file by file */
    ARRAY(Skipped) skipped;
    Names notes, warnings;
    bool any_dated;
    bool verbatim;        /* some file's names are exact, so none are cleaned */
    bool listed_features; /* some are the items of a list, among which may be placeholders */
    Doubts doubts;
} StagedRecords;

int staged_add_file(StagedRecords *staged, const char *name, int argument);

/* Starts an entry, to which the next four add. */
Entry *staged_add(StagedRecords *staged, int file, long line,
                  const char *const labels[LABEL_COUNT]);
void staged_add_agent(StagedRecords *staged, const char *name);
void staged_add_feature(StagedRecords *staged, const char *name, const double *weight);
void staged_add_number(StagedRecords *staged, const char *attribute, double value);
void staged_add_text(StagedRecords *staged, const char *column, const char *text);

/* A file's renamings all take effect at once, in staged_apply_renamings(). */
void staged_rename(StagedRecords *staged, int file, bool agent, const char *from, const char *to);
void staged_apply_renamings(StagedRecords *staged);

/* Makes the last entry a further row of an earlier one. */
void staged_join(StagedRecords *staged, int first);

const char *staged_label(const StagedRecords *staged, const Entry *entry, Label label);

/* An entry that holds only where the entry's agents, features and numbers end. */
Entry staged_end(const StagedRecords *staged, const Entry *entry);

/* "a.csv, line 3". The caller frees it. */
char *staged_place(const StagedRecords *staged, int file, long line);

void staged_skip(StagedRecords *staged, int file, long line, const char *reason,
                 const char *record);

/* Each note or warning is kept once, however many files give rise to it. */
void staged_note(StagedRecords *staged, const char *format, ...) PRINTF_LIKE(2, 3);
void staged_warn(StagedRecords *staged, const char *format, ...) PRINTF_LIKE(2, 3);

/* Fails if the dataset is outgrowing the memory. */
bool staged_fits(const StagedRecords *staged, Error *err);

void staged_free(StagedRecords *staged);
