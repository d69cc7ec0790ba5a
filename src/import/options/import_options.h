/* Sets the READING options by name, as the command line, the explorer and saved settings do. */
#pragma once

#include "import/reader/read_options.h"

/* Sets the option of that name, or unsets it for a NULL value. An unknown name or a bad value is a
 * usage error. */
bool import_options_set(ImportOptions *options, const char *name, const char *value, Error *err);

/* The same for a command line, where each --exclude or --where adds to those before it. */
bool import_options_add(ImportOptions *options, const char *name, const char *value, Error *err);

/* As they are saved: names and values in turn, with files by their full paths. */
Strings import_options_to_list(const ImportOptions *options);
bool import_options_from_list(ImportOptions *options, const Strings *list, Error *err);
