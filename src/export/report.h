/* The whole analysis of a dataset as one self-contained HTML or Markdown file. */
#pragma once

#include "figures/check/comparison.h"
#include "stats/check/check.h"
#include "stats/predict.h"

/* The caller supplies the results that may be cached in a library. The curves and the matrix
 * picture are made here, for the scheme that ranks first. */
typedef struct {
    const Network *data;
    const char *command; /* the command line that reproduces it, or NULL */
    uint64_t seed;
    int runs;
    const Scheme *schemes;
    int scheme_count;
    const Check *check;        /* of the scheme that ranks first, or NULL */
    const char *check_problem; /* then why, or NULL */
    const Prediction *splits;  /* of one scheme or several; those of one scheme lie together */
    int split_count;
    const char *split_problem; /* why some or all are missing, or NULL */
} Report;

/* Whether the path ends in .html, .htm or .md; fails with ERROR_USAGE. Ask before the long work. */
bool report_check_path(const char *path, Error *err);

/* The file appears whole or not at all. */
bool report_write(const Report *report, const char *path, Task *task, Error *err);
