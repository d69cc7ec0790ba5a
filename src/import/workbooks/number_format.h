/* A spreadsheet keeps a date as a number of days, which only the cell's format tells apart. */
#pragma once

#include "base/number.h"

/* A format may show both. */
enum { SHOWS_DATE = 1, SHOWS_TIME = 2 };

/* What a format shows: one that the standard numbers, or a code such as "d-mmm-yy". */
int builtin_format_shows(long long id);
int format_code_shows(const char *code);

/* A cell's number as text, or its date and time in ISO 8601. */
NumberText number_as_shown(double value, int shows, bool from_1904);
