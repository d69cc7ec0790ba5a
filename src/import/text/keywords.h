/* The paper's keywords: the nouns and adjectives of a text, in lower case and singular. */
#pragma once

#include "base/error.h"
#include "import/text/found.h"

typedef struct Keywords Keywords; /* for one thread at a time */

/* Loads WordNet from $WNSEARCHDIR or the configured folder. That takes some tens of milliseconds
 * and fails without WordNet, so call it only when a text is to be read. */
Keywords *keywords_new(Error *err);

/* Adds stop words, parted by white space or commas; # starts a comment. Call it before any text is
 * read. A word stops its plural too. */
void keywords_stop(Keywords *keywords, const char *list);

/* Finds the keywords of one title or abstract, as exported. Markup, a copyright tail and a
 * placeholder such as "[No abstract available]" give none. */
void keywords_find(Keywords *keywords, const char *text, Found found, void *context);

void keywords_free(Keywords *keywords);

/* One of the authors' own keywords, whole, but in lower case and without markup. Needs no WordNet.
 */
void keyword_phrase(const char *phrase, Found found, void *context);
