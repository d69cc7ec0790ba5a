/* LaTeX and HTML as plain Unicode text. */
#pragma once

#include "base/text.h"

typedef enum {
    MATH_KEEP, /* for people to read: "$\alpha$-stable" gives "α-stable" */
    MATH_DROP  /* for keywords: a formula that is more than a plain name leaves a space */
} MathMode;

/* Appends the text with accents and entities as characters, without commands, braces and tags, and
 * with single spaces. Text that has no markup, such as "$5 < $6" or "R&D", stays as it is. */
void markup_strip(const char *text, MathMode math, Text *out);

/* Whether one pair of braces holds all of the text. */
bool markup_is_group(const char *text, size_t length);
