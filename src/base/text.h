/* A growing string; zero is empty. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

#include <stdarg.h>

typedef ARRAY(char) Text; /* `count` leaves out the closing NUL */

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char c);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list args) PRINTF_LIKE(2, 0);
void text_truncate(Text *text, size_t length);
const char *text_string(const Text *text); /* never NULL */
char *text_take(Text *text);               /* the caller frees it; the Text is left empty */
void text_free(Text *text);

/* A new formatted string. */
char *format_string(const char *format, ...) PRINTF_LIKE(1, 2);

bool starts_with(const char *string, const char *prefix);
bool ends_with(const char *string, const char *suffix);

/* Cuts ASCII white space from both ends, in place. */
char *trim(char *string);

/* "s" unless `count` is 1. */
const char *plural(double count);
