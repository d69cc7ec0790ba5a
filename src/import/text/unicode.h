/* Characters, by utf8proc. */
#pragma once

#include "base/text.h"

#include <stdint.h>

#define ASCII_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define ASCII_DIGITS "0123456789"

/* The character at *at, which moves past it; 0 at the end, where it stays. A bad byte is U+FFFD. */
int32_t char_next(const char **at);
int32_t char_first(const char *text);
size_t char_count(const char *text);
void char_add(Text *text, int32_t c);

bool char_is_letter(int32_t c); /* or a mark that goes with one */
bool char_is_digit(int32_t c);
bool char_is_space(int32_t c);
bool char_is_upper(int32_t c);
bool char_is_lower(int32_t c);
bool has_char(const char *text, bool (*test)(int32_t c));

typedef enum {
    FORM_COMPOSED, /* NFC */
    FORM_FOLDED,   /* NFKC and case-folded: "Straße" gives "strasse" */
    FORM_BARE      /* folded, and Latin letters without their accents: "Łódź" gives "lodz" */
} Form;

void unicode_add(Text *out, const char *text, size_t length, Form form);

/* Whether the word is one of those in `list`, which spaces part; ASCII case does not count. */
bool word_in(const char *word, size_t length, const char *list);
