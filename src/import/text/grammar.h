/* Whether a word is a noun or adjective, and its singular. */
#pragma once

#include "import/text/wordnet.h"

/* The verdict on a word alone. The word before it settles the middle two. */
typedef enum { WORD_OTHER, WORD_MOSTLY_VERB, WORD_MOSTLY_NOUN, WORD_NOUN, WORD_ADJECTIVE } WordKind;

/* `written` is the word as the text has it, `folded` the same in lower case. Appends its keyword.
 * A word that WordNet does not know counts as a noun. */
WordKind grammar_judge(const WordNet *wordnet, const char *written, const char *folded,
                       Text *keyword);
