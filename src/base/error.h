/* Errors. A routine that can fail takes an Error last, and returns false or NULL after filling it.
 */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef enum {
    ERROR_NONE,
    ERROR_FAILED, /* bad data or a failed operation */
    ERROR_USAGE,  /* a bad option or parameter */
    ERROR_CANCELLED
} ErrorKind;

typedef struct {
    ErrorKind kind;
    int column;        /* 1-based byte of the typed text that is at fault, or 0 */
    char message[768]; /* one line, with no full stop; may quote raw data */
} Error;

void error_set(Error *err, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts a place, such as "a.csv, line 3", and a colon before the message. */
void error_prefix(Error *err, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(err, ...)`. */
#define FAIL(err, ...) (error_set(err, ERROR_FAILED, __VA_ARGS__), false)
#define FAIL_USAGE(err, ...) (error_set(err, ERROR_USAGE, __VA_ARGS__), false)
