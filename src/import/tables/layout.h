/* How a text table is laid out: what parts its cells, and where its header is. */
#pragma once

#include "import/tables/baskets.h"

typedef struct {
    char delimiter;
    bool blanks;        /* any run of white space parts the cells; see layout_close_blanks() */
    long comment_lines; /* at the start of the file */
    size_t rows_above;  /* that are not empty, and come between those and the table */
    size_t width;
    bool headless;      /* the first row is data */
    bool header_unsure; /* nothing shows whether it is */
    bool row_names;     /* the header has no cell for the first column, as R writes it */
    bool ragged;
    bool quoted;     /* cells in quotes are seen to run over several lines */
    Baskets baskets; /* its delimiter is 0 for a table with columns */
} Layout;

/* `delimiter` is 0 unless it is known. */
Layout layout_guess(const char *head, char delimiter, const ImportOptions *options);

/* Leaves one space between the cells of a line, in place. MovieLens's :: counts as white space. */
char *layout_close_blanks(char *line);

/* Whether the line is a comment, as a list of edges may have anywhere: "# more" or "% more". */
bool layout_is_comment(const char *line);

/* Whether the first line is plainly a table's header, whatever the cells below may quote. */
bool layout_starts_table(const char *head);
