/* The list of formats. Each is one file that defines a Format, and one row in format.c. */
#pragma once

#include "import/reader/reader.h"

/* For --format; these are no single text, and have no Format. */
#define FORMAT_SQLITE "sqlite"
#define FORMAT_GIT "git"
#define OTHER_FORMATS "xlsx|ods|simplices|" FORMAT_SQLITE "|" FORMAT_GIT

/* In the order in which they are asked; ends with NULL. */
extern const Format *const formats[];

/* Each NULL if there is none. */
const Format *format_find(const char *name);
const Format *format_sniff(const char *head);

/* What to tell the user of a text in a format that is known and not read, or NULL. */
const char *format_unread(const char *head);
