/* Reads a thesaurus in VOSviewer's form: a header, and the columns `label`, `replace by` and, if
 * wanted, `kind`, parted by tabs, semicolons or commas. */
#pragma once

#include "model/data/rules.h"

/* Adds the file's rules. A label with two different replacements is refused with its line. */
bool thesaurus_read(const char *path, Rules *rules, Error *err);
