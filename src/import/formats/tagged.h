/* What the readers of bibliographies share: a record is gathered under the file's own tags, and a
 * table of rules then gives them the common names. */
#pragma once

#include "import/reader/reader.h"

#define CUT_SHORT "the record is cut short"
#define MAX_FIELDS 2000 /* of different names in one record */

typedef enum {
    TAG_TEXT,     /* the first value */
    TAG_JOIN,     /* all values as one text */
    TAG_ITEMS,    /* each value is an item */
    TAG_LIST,     /* the same, but semicolons part items too */
    TAG_HEADINGS, /* each value is a MeSH heading, whose qualifiers follow slashes and are left out
                   */
    TAG_GROUPS,   /* each value names a group, and joins the items of an earlier rule */
} TagUse;

/* A table of these ends with a row whose field is NULL. Of two rows for one field, the first whose
 * tag has a value counts. */
typedef struct {
    const char *field, *tag;
    TagUse use;
} TagRule;

/* Zero is empty. */
typedef struct {
    Record raw;    /* each tag's values, as a list */
    Record record; /* what the sink gets; a reader may set fields before tagged_send() */
    Text tag, value;
} Tagged;

/* Text that went through a web page or a word processor has no-break spaces, and long dashes after
 * its tags. Mends those in place, and returns the text, which may be NULL. */
char *tagged_mend(char *text);

/* Starts a value, ending the one before. */
bool tagged_start(Tagged *tagged, long line, const char *tag, size_t length, const char *value,
                  Error *err);

/* Adds a wrapped line to the value; or, with `item`, starts another value of the same tag. */
bool tagged_continue(Tagged *tagged, long line, const char *text, bool item, Error *err);

/* Ends the last value, so that `raw` is whole. */
void tagged_close(Tagged *tagged);

bool tagged_is_empty(const Tagged *tagged);

/* The first value of a tag in `raw`, or NULL. The caller frees it. */
char *tagged_first(const Tagged *tagged, const char *tag);

/* Sets the year, and the first of the tags that tells more without contradicting it: exports put
 * the day of their own making in the same fields. `tags` ends with NULL. */
void tagged_date(Tagged *tagged, const char *year_tag, const char *const *tags);

/* The same, given the values, any of which may be NULL. */
void tagged_date_from(Tagged *tagged, const char *given, const char *const *dates, size_t count);

/* Applies the rules, adds the other tags under their own names, and empties it. */
bool tagged_send(Tagged *tagged, const TagRule *rules, Sink *sink, Error *err);

/* Reports the record as broken, and empties it. */
bool tagged_skip(Tagged *tagged, const char *reason, Sink *sink, Error *err);

void tagged_clear(Tagged *tagged);
void tagged_free(Tagged *tagged);

/* For sniffers: the first of the head's first `most` lines for which `test` holds, or NULL. */
const char *head_find(const char *head, int most, bool (*test)(const char *line));
