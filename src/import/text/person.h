/* One person's name, in plain text. */
#pragma once

#include "base/text.h"

/* What a stretch of a name holds, which tells a list's commas apart. */
typedef struct {
    int words;    /* neither initials, particles nor suffixes such as Jr; but "Ben" in "Ben Bee" */
    int initials; /* groups of them */
    bool starts_with_particle, ends_with_initial, has_case;
} NameShape;

NameShape name_shape(const char *text);

/* Appends "p.kaste" for "Peter Kaste", "Kaste, P." or "Kaste P". */
void name_shorten(const char *text, Text *out);
