/* Lists of authors, in the styles that bibliographic exports use. */
#pragma once

#include "import/text/found.h"

#include <stdbool.h>

typedef enum {
    NAMES_INITIALS, /* "Peter Kaste", "Kaste, P." and "Kaste P" all give "p.kaste" */
    NAMES_VERBATIM  /* as written, less markup and affiliations */
} NameStyle;

/* Finds each author in "A. Bee and C. Dee (Oxford)", "Bee, A.; Dee, C.", "Bee A., Dee C.",
 * "Bee, A., Dee, C.", "Ann Bee|Cy Dee" and the like. "et al." and placeholders such as
 * "[Anonymous]" give none. A group keeps its whole name. `marked` says that its source parts people
 * by semicolons or bars, so that "De Bee Cee, Ann Eve" is one person. */
void authors_split(const char *list, bool marked, NameStyle style, Found found, void *context);

/* Whether an item that should name one author has the full names of several. `marked` is as above.
 */
bool authors_are_several(const char *item, bool marked);

/* Like authors_split(), for an item that is known to name one author, whatever commas it holds.
 * Braces around all of it mark a group, as in BibTeX. */
void authors_one(const char *name, NameStyle style, Found found, void *context);
