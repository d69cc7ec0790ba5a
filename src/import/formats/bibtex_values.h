/* Names and dates as BibTeX and biblatex write them. */
#pragma once

#include "import/reader/record.h"

/* Without the second pair of braces in which Web of Science wraps each value. */
char *bibtex_peel(char *value);

/* Adds FIELD_AUTHORS, changing `list`. With `as_written`, "Carl {Elm Fir}" is not turned round to
 * show where its surname starts. */
void bibtex_add_authors(Record *record, char *list, bool as_written);

/* The start of biblatex's `date`, which is ISO 8601-2: "2001-03/2001-05", "../2001", "199X",
 * "2001?", or "2001-22" for a summer. The caller frees it. */
char *bibtex_date(const char *date);

/* The start of `month` and of `day`, which may be NULL: "7" for "7--9". The caller frees it. */
char *bibtex_month(const char *month, const char *day);
