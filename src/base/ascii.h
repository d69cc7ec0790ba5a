/* Letters and their case in ASCII alone. The C library's follow the locale: in Turkish, its
 * strcasecmp() does not match I with i. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

static inline bool ascii_is_upper(int c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool ascii_is_lower(int c) {
    return c >= 'a' && c <= 'z';
}

static inline bool ascii_is_alpha(int c) {
    return ascii_is_upper(c) || ascii_is_lower(c);
}

static inline bool ascii_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_alnum(int c) {
    return ascii_is_alpha(c) || ascii_is_digit(c);
}

static inline bool ascii_is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool ascii_is_punct(int c) {
    return c > ' ' && c < 127 && !ascii_is_alnum(c);
}

static inline char ascii_lower(int c) {
    return (char)(ascii_is_upper(c) ? c - 'A' + 'a' : c);
}

static inline char ascii_upper(int c) {
    return (char)(ascii_is_lower(c) ? c - 'a' + 'A' : c);
}

/* As strcasecmp(), strncasecmp() and strcasestr() in the C locale. */
int ascii_casecmp(const char *a, const char *b);
int ascii_ncasecmp(const char *a, const char *b, size_t length);
const char *ascii_casestr(const char *text, const char *part);
