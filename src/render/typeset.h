/* A figure's labels, with the model's symbols set as the paper sets them: L_t has a subscript and
 * t^beta a Greek exponent. Anything else, such as a feature named a_b, stays as it is written. */
#pragma once

#include "base/text.h"

#define SCRIPT_SIZE 0.75 /* of subscripts and exponents, as a share of the font's size */

typedef struct {
    char *text; /* valid UTF-8 with no control characters */
    bool italic;
    double rise; /* above the baseline, in units of the font's size; 0 but for scripts */
} TextSpan;

typedef ARRAY(TextSpan) TextSpans;

typedef enum {
    TYPESET_VERBATIM,
    TYPESET_LABEL,
    TYPESET_FORMULA /* surely not a user's words, so that "beta" is always the letter */
} TypesetMode;

TextSpans typeset(const char *text, TypesetMode mode);
void text_spans_free(TextSpans *spans);

/* About how wide it is in Helvetica, in units of the font's size. */
double typeset_width(const char *text, TypesetMode mode);
