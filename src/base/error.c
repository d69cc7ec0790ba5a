/* Filling an Error. */
#include "base/error.h"

#include "base/ascii.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_QUOTATION 160
#define KEPT_AT_EACH_END 40

static const char *character_start(const char *at, const char *first) {
    while (at > first && (*at & 0xc0) == 0x80)
        at--;
    return at;
}

/* An apostrophe within a word opens no quotation. */
static void shorten_quotations(char *text) {
    for (char *open = text; (open = strchr(open, '\'')); open++) {
        char *close = open == text || open[-1] == ' ' ? strchr(open + 1, '\'') : NULL;
        if (!close || ascii_is_alnum(close[1]))
            continue;
        if (close - open > LONGEST_QUOTATION) {
            char *cut = stpcpy((char *)character_start(open + KEPT_AT_EACH_END, open), "...");
            const char *rest = character_start(close - KEPT_AT_EACH_END, cut + 1);
            memmove(cut, rest, strlen(rest) + 1);
            close -= rest - cut;
        }
        open = close;
    }
}

PRINTF_LIKE(3, 0)
static void write_message(char *out, size_t size, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(out, size, format, args);
    char *whole = length > LONGEST_QUOTATION ? malloc((size_t)length + 1) : NULL;
    if (whole) {
        (void)vsnprintf(whole, (size_t)length + 1, format, again);
        shorten_quotations(whole);
        (void)snprintf(out, size, "%s", whole);
    }
    free(whole);
    va_end(again);
}

void error_set(Error *err, ErrorKind kind, const char *format, ...) {
    Error fresh = {.kind = kind}; /* the arguments may point into *err */
    va_list args;
    va_start(args, format);
    write_message(fresh.message, sizeof fresh.message, format, args);
    va_end(args);
    *err = fresh;
}

void error_prefix(Error *err, const char *format, ...) {
    if (err->kind == ERROR_CANCELLED)
        return;
    char place[sizeof err->message / 2];
    va_list args;
    va_start(args, format);
    write_message(place, sizeof place, format, args);
    va_end(args);
    Error cause = *err;
    error_set(err, cause.kind, "%s: %s", place, cause.message);
    err->code = cause.code;
    err->column = cause.column;
}
