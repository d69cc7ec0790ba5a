/* A self-contained document, put together from top to bottom. All strings are plain text. */
#pragma once

#include "figures/picture.h"
#include "render/plot.h"
#include "render/table.h"

typedef struct {
    TableFormat tables;
    void (*begin)(Text *out, const char *title);
    void (*heading)(Text *out, const char *text);
    void (*paragraph)(Text *out, const char *text);
    void (*list)(Text *out, const Strings *items);
    void (*code)(Text *out, const char *line);
    void (*plots)(Text *out, const Plot *plots, int count);
    void (*pictures)(Text *out, const Picture *pictures, int count, PictureWindow window);
    const char *table_start, *table_end, *end; /* markup */
    const char *row_start, *row_end;           /* around tables that may stand side by side */
} DocumentFormat;

extern const DocumentFormat html_document, markdown_document;
