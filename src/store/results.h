/* Results cached in the library. They only save time, so neither call fails or waits for long. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A result is found only by all of these and the program's version. */
typedef struct {
    const char *dataset;  /* its name in the library, or NULL for a built-in example */
    uint64_t fingerprint; /* of the data */
    const char *kind;     /* the analysis */
    const char *settings; /* all else that it depends on, as JSON */
    uint64_t seed;
} ResultKey;

/* The result's text, which the caller frees, or NULL. */
char *results_find(const char *library, const ResultKey *key);

/* Whether it could be stored. A library that does not exist is made only with `create`. */
bool results_store(const char *library, const ResultKey *key, const char *result, bool create);
