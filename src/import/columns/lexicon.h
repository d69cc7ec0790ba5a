/* What the name of a column or table means. The words are in share/column-names.txt, which also
 * says how they are matched. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The headings of that file, and two that only known exports have. */
typedef enum {
    MEANS_DATE,
    MEANS_YEAR,
    MEANS_MONTH,
    MEANS_DAY,
    MEANS_CLOCK,
    MEANS_EARLY_DATE,
    MEANS_ARXIV,
    MEANS_AGENT,
    MEANS_FEATURES,
    MEANS_KEYWORD, /* features, unless there is an abstract */
    MEANS_HASHTAGS,
    MEANS_TITLE,
    MEANS_ABSTRACT,
    MEANS_TEXT,
    MEANS_FOLLOWERS,
    MEANS_ID,
    MEANS_KEY, /* an identifier that holds only within its file */
    MEANS_DOI,
    MEANS_WEIGHT, /* up to here, such a name marks a row as a header */
    MEANS_REGISTERED,
    MEANS_NUMBER,
    MEANS_CATEGORY,
    MEANS_MAKER,
    MEANS_TOPIC,
    MEANS_THING,
    MEANS_LIST,
    MEANS_ACTION,
    MEANS_PERSON,
    MEANS_SUFFIX,
    MEANS_KEY_WORD,
    MEANS_OTHER,
    MEANS_ASIDE,
    MEANS_TIME_WORD,
    MEANS_OTHER_DATE,
    MEANS_SPARE_DATE,
    MEANS_PAPER_DATE,
    MEANS_PAPER,
    MEANS_RATER,
    MEANS_ITEM,
    MEANS_RATING,
    MEANS_MEASURE,
    MEANS_LABEL,
    MEANING_COUNT
} Meaning;

typedef enum { MATCH_NONE, MATCH_LOOSE, MATCH_SUFFIX, MATCH_CLOSE, MATCH_EXACT } NameMatch;

typedef struct {
    uint8_t match[MEANING_COUNT]; /* a NameMatch */
    uint8_t place[MEANING_COUNT]; /* of the entry under its heading, from 1 */
    bool has_word[MEANING_COUNT]; /* some word of the name is an entry */
    bool list;                    /* it is a plural, or otherwise names several */
} NameSense;

NameSense name_sense(const char *name);

/* Whether the lexicon has exactly this key under that heading. */
bool lexicon_has(const char *key, Meaning meaning);

/* A name in lower case, with only its letters and digits: "User_Name" and "user name" are one. */
typedef struct {
    char text[64];
} NameKey;

NameKey name_key(const char *name, size_t length);

/* Takes the first of `*list`, which `separator` parts, and moves the list on. False at its end. */
bool next_key(const char **list, char separator, NameKey *key);

bool key_in_list(const char *key, const char *list, char separator);

/* Whether any of the words is part of the key. */
bool key_contains(const char *key, const char *words);

/* Takes the next word or number, which ends before a capital that follows a small letter. */
bool name_next_word(const char **name, NameKey *word);

NameKey key_singular(NameKey word);
