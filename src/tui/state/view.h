/* A screen and how it is set, as --screen takes it and saved settings keep it:
 * "inspect:real:order=degree". Most options are left out at their starting values. */
#pragma once

#include "base/error.h"
#include "base/text.h"

typedef struct Explorer Explorer;

/* One of `flag`, `number` and `text` is set, or else `write` and `read`. */
typedef struct {
    const char *name;
    bool *flag;
    int *number;
    int start, most;          /* the number's range; it is written as its distance from `start` */
    const char *(*word)(int); /* or, if this is set, as the first word of its name */
    char **text;
    bool (*write)(const void *context, Text *out); /* false leaves the option out */
    bool (*read)(Explorer *explorer, const char *text, void *context, Error *err);
    void *context;
    bool last; /* its value may hold colons, so it takes the rest of the line */
} ViewOption;

enum { MAX_VIEW_OPTIONS = 12 };

typedef struct {
    ViewOption options[MAX_VIEW_OPTIONS + 1]; /* end with a NULL name */
} ViewOptions;
