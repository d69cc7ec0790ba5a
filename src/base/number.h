/* Numbers as text. The program sets only LC_CTYPE, so the decimal mark is always a point. */
#pragma once

#include <stdbool.h>

/* The whole of `text` as a finite decimal number, or as an integer such as -3, 1e6 or 2.5e3. */
bool parse_double(const char *text, double *value);
bool parse_integer(const char *text, long long *value);

/* Returned by value, so that `number_exact(x).text` can be an argument. */
typedef struct {
    char text[40];
} NumberText;

/* The shortest text that reads back as exactly `value`. */
NumberText number_exact(double value);

/* A size such as "1.5 GB". */
NumberText number_bytes(double bytes);
