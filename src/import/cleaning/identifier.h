/* When two records' identifiers say that they are one record. */
#pragma once

#include "base/text.h"

/* Not empty, and no number that a spreadsheet has rounded, such as 1.23E+17. */
bool identifier_is_usable(const char *id);

/* Appends a key for the DOI in the text, if there is one. A DOI has no case, and may come as a URL,
 * or with the escapes of LaTeX. */
bool doi_key(const char *text, Text *key);

/* Appends a key for an identifier that means the same in every file. False for short numbers and
 * names such as "p12", which any file might number its own rows with. */
bool identifier_key(const char *id, Text *key);
