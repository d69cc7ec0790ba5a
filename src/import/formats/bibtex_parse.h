/* BibTeX's syntax: entries, @string, # and comments. */
#pragma once

#include "base/names.h"
#include "import/formats/tagged.h"

/* Under these tags an entry has its key and its type. */
#define BIBTEX_KEY "@key"
#define BIBTEX_TYPE "@type"

typedef ARRAY(Record) BibEntries;

/* Gives each entry as Tagged.raw would have it, with the fields' names in lower case. Broken
 * entries go to the sink as skipped. */
bool bibtex_parse(const char *text, BibEntries *entries, Sink *sink, Error *err);

/* Whether a line starts with "@type{". */
bool bibtex_starts_entry(const char *line);
