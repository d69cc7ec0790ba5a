/* A table, described once and drawn into a grid or written in any format. It owns copies of all
 * that it is given. Zero is an empty table. Add the columns, then the cells row by row. */
#pragma once

#include "render/format.h"
#include "render/grid.h"

typedef enum {
    COLUMN_TEXT,   /* to the left; shortened when room is short */
    COLUMN_NUMBER, /* to the right; never shortened */
    COLUMN_SPREAD  /* a number and its standard deviation: two columns in CSV */
} ColumnKind;

typedef struct {
    char *head;
    ColumnKind kind;
    int optional; /* in a narrow grid, columns above 0 are left out, the highest first */
} TableColumn;

typedef struct {
    char *text;
    char *spread;     /* the standard deviation as shown, or NULL */
    bool remark;      /* it runs on over the rest of its row */
    bool symbol;      /* not a user's text: LaTeX may set it as mathematics, as it does heads */
    bool numeric;     /* CSV then takes the numbers below, in full */
    double value, sd; /* NaN where there is none */
    Style style;
} TableCell;

typedef struct {
    char *title;
    char *subject; /* the dataset that it is about, for its LaTeX label; or NULL */
    ARRAY(TableColumn) columns;
    ARRAY(TableCell) cells;
    Text sentence;  /* what the numbers say; shown below */
    bool secondary; /* a command prints it as text only with --verbose */
} Table;

void table_title(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* What these return lasts until the next is added. */
TableColumn *table_column(Table *table, const char *head, ColumnKind kind);
TableCell *table_text(Table *table, const char *text);
TableCell *table_number(Table *table, double value, NumberText shown);
TableCell *table_integer(Table *table, double value);
TableCell *table_fixed(Table *table, double value, int decimals);
TableCell *table_digits(Table *table, double value, int digits);
TableCell *table_spread(Table *table, double mean, double sd, int decimals);

/* Ends the row with words in place of its numbers. CSV leaves them out. */
void table_remark(Table *table, Style style, const char *text);

/* Fills the rest of the row, if one is begun, with empty cells. */
void table_end_row(Table *table);

int table_rows(const Table *table);
const TableCell *table_cell(const Table *table, int row, int column);
int table_row_cells(const Table *table, int row); /* up to any remark, which spans the rest */

/* A further column with the same text in every row. */
void table_add_last_column(Table *table, const char *head, const char *text);

void table_free(Table *table);

typedef ARRAY(Table) Tables;
void tables_free(Tables *tables);

/* Title, heads, rows and sentence. Returns the rows that all of it needs, drawn or not. */
int table_draw(const Table *table, Area area);

enum { TABLE_GAP = 2 }; /* between two columns of characters */

/* The columns that it takes with nothing shortened or left out. */
int table_width(const Table *table, bool ascii);

typedef enum {
    TABLE_TEXT,
    TABLE_CSV,
    TABLE_LATEX,
    TABLE_MARKDOWN,
    TABLE_HTML,
    TABLE_TSV
} TableFormat;

/* "text", "csv", "tsv", "latex", "markdown" or "html"; fails with ERROR_USAGE. */
bool table_format_parse(const char *name, TableFormat *format, Error *err);

/* By extension: .csv, .tsv, .tex, .md or .html; otherwise text. */
TableFormat table_format_for_path(const char *path);

/* Appends the table. `width` (0 for no limit) and `ascii` matter only to TABLE_TEXT, which leaves
 * no column out: those that do not fit go on below. CSV has neither title nor sentence. */
void table_write(const Table *table, TableFormat format, int width, bool ascii, Text *out);

/* Several, with an empty line between them. */
void tables_write(const Tables *tables, TableFormat format, int width, bool ascii, Text *out);

/* What table_write() does for TABLE_TEXT. */
void table_to_text(const Table *table, int width, bool ascii, Text *out);
