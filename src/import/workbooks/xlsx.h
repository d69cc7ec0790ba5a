/* Office Open XML workbooks (ECMA-376), transitional or strict. */
#pragma once

#include "base/names.h"
#include "import/workbooks/book.h"

typedef struct {
    Book *book;
    Names sheet_parts;
    Ints sheet_of_part;
    Items strings; /* that cells share */
    Ints styles;   /* what the number format of each shows */
} Xlsx;

/* Appends a string of the format, in which _x000A_ stands for a character. */
void xlsx_add_text(Text *out, const char *text);

bool xlsx_read_sheet(const Xlsx *xlsx, Input *input, Error *err);
