#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(Error *err, ErrorKind kind, const char *format, ...) {
    Error fresh = {.kind = kind}; /* the arguments may point into *err */
    va_list args;
    va_start(args, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, args);
    va_end(args);
    *err = fresh;
}

void error_prefix(Error *err, const char *format, ...) {
    if (err->kind == ERROR_CANCELLED)
        return;
    char place[sizeof err->message / 2];
    va_list args;
    va_start(args, format);
    vsnprintf(place, sizeof place, format, args);
    va_end(args);
    int column = err->column;
    error_set(err, err->kind, "%s: %s", place, err->message);
    err->column = column;
}
