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

/* The causes that some caller acts on. Only people read a message. */
typedef enum {
    CODE_OTHER,
    CODE_NOT_DATA,        /* the file is binary, a PDF, or a workbook with no table */
    CODE_OFFICE_DOCUMENT, /* of a kind that is not read */
    CODE_DAMAGED,         /* compressed data fails its own checks */
    CODE_BAD_XML,
    CODE_NO_FEATURES,  /* no column looks like them */
    CODE_NO_COLUMN,    /* an option names one that there is not */
    CODE_NO_DATES,     /* no record has a usable one */
    CODE_DATE_ORDER,   /* day and month cannot be told apart */
    CODE_ENCODING,     /* of the text */
    CODE_NEEDS_CHOICE, /* between the tables of a database */
} ErrorCode;

typedef struct {
    ErrorKind kind;
    ErrorCode code;
    int column;        /* 1-based byte of the typed text that is at fault, or 0 */
    char message[768]; /* one line, with no full stop; may quote raw data */
} Error;

/* A very long quotation loses its middle, so that the cause still shows. */
void error_set(Error *err, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts a place, such as "a.csv, line 3", and a colon before the message. */
void error_prefix(Error *err, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(err, ...)`. */
#define FAIL(err, ...) (error_set(err, ERROR_FAILED, __VA_ARGS__), false)
#define FAIL_AS(err, cause, ...)                                                                   \
    (error_set(err, ERROR_FAILED, __VA_ARGS__), (err)->code = (cause), false)
#define FAIL_USAGE(err, ...) (error_set(err, ERROR_USAGE, __VA_ARGS__), false)
