/* The words within dates, in the main languages of Western Europe. */
#pragma once

#include <stddef.h>

typedef enum {
    DATE_WORD_UNKNOWN,
    DATE_WORD_MONTH,   /* 1 to 12 */
    DATE_WORD_SEASON,  /* 1 for spring to 4 for winter */
    DATE_WORD_PERIOD,  /* a quarter or a half of the year, with its length in months */
    DATE_WORD_ORDINAL, /* "first" to "fourth" */
    DATE_WORD_ZONE,    /* seconds ahead of UTC */
    DATE_WORD_WEEKDAY,
    DATE_WORD_FILLER /* such as "of" */
} DateWordKind;

typedef struct {
    DateWordKind kind;
    int value;
} DateWord;

/* Case and accents do not count, and three letters are enough for a month. "mar" is March, though
 * it is Tuesday too. */
DateWord date_word(const char *word, size_t length);
