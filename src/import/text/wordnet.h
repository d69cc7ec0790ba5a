/* What WordNet knows of a word: its parts of speech, how often each is met, and its base form. */
#pragma once

#include "base/text.h"

typedef enum { NOUN, VERB, ADJECTIVE, ADVERB, PART_COUNT } PartOfSpeech;

typedef struct WordNet WordNet;

WordNet *wordnet_load(Error *err);

/* 0 if the lower-case word is not listed as that part of speech; otherwise 1 more than the times
 * it was one in WordNet's tagged texts. */
int wordnet_weight(const WordNet *wordnet, const char *word, PartOfSpeech part);

/* The commonest listed word of which this is an inflection, or NULL: "matrix" for "matrices". */
const char *wordnet_base(const WordNet *wordnet, const char *word, PartOfSpeech part);

void wordnet_free(WordNet *wordnet);
