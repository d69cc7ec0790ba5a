/* A record: named fields of text, as a reader found them. Zero is empty.
 *
 * A bibliographic reader sets `bibliographic` and uses the FIELD_ names below for what it knows.
 * It leaves markup, names and dates as written: they are cleaned later, for all formats alike. It
 * adds other fields under their own names ("MH", "categories"), so that --features can pick them.
 * Any other reader, that of flat JSON too, keeps the source's names ("user.name" for a nested
 * one), and each field's role is told from its name and values. */
#pragma once

#include "import/values/cell.h"

#define FIELD_ID "id"   /* the source's own: arXiv number, PMID, UT, EID */
#define FIELD_KEY "key" /* a label that means nothing outside its file, such as a BibTeX key */
#define FIELD_DOI "doi" /* bare or as a URL */
#define FIELD_TITLE "title"
#define FIELD_ABSTRACT "abstract"
#define FIELD_AUTHORS "authors"   /* an item for each person, or one string that lists them all */
#define FIELD_KEYWORDS "keywords" /* the authors' own: items, or one string that lists them */
/* Of publication, never of access or export: "2001/03/09/", "2019 Nov-Dec", "SPR 2004", RFC 2822.
 * Where the year stands apart, FIELD_DATE may hold just the rest: "MAR 15", "jan", "3". */
#define FIELD_DATE "date"
#define FIELD_YEAR "year"
#define FIELD_EARLY_DATE "early access date" /* used when the two above give nothing */
#define FIELD_ARXIV "eprint"                 /* an arXiv number, which gives a month */
#define FIELD_JOURNAL "journal"              /* these three are kept as text columns */
#define FIELD_TYPE "type"
#define FIELD_LANGUAGE "language"
#define FIELD_REGISTERED "doi registered" /* the last resort for a date */

typedef struct {
    size_t name, value, end, room; /* offsets into the bytes; a list may grow up to `room` */
} RecordField;

typedef struct {
    long line; /* where it starts in its file, or 0 if unknown */
    bool bibliographic;
    ARRAY(RecordField) fields;
    Text bytes;
} Record;

/* Adds a field, unless the value is NULL or the record has one of that name already. */
void record_add(Record *record, const char *name, const char *value);

/* Adds an item, which is never split further, to the list of that name. */
void record_add_item(Record *record, const char *name, const char *item);

/* The value, or NULL. Valid until the record changes. */
const char *record_get(const Record *record, const char *name);

static inline const char *record_name(const Record *record, size_t field) {
    return record->bytes.items + record->fields.items[field].name;
}

static inline const char *record_value(const Record *record, size_t field) {
    return record->bytes.items + record->fields.items[field].value;
}

/* Empties it for the next record, keeping its memory and `bibliographic`. */
void record_clear(Record *record);
void record_free(Record *record);
