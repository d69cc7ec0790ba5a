/* Finding a phrase on a screen. */
#pragma once

#include <stdbool.h>

/* Where `part` first shows in `text` as whole words and whole numbers, or NULL: "t = 100" is in
 * neither "t = 1000" nor "t = 100.5". A run of spaces matches any run of spaces. */
const char *find_words(const char *text, const char *part);

/* Whether `text` has the prefix and the name, with no letter, digit or dash after them. */
bool has_name(const char *text, const char *prefix, const char *name);
