/* Reads CSV and TSV line by line, and mends faulty quoting. */
#include "import/tables/table.h"

#include "import/tables/table_rows.h"
#include "import/values/cell.h"

#include <csv.h>
#include <string.h>

typedef struct {
    Sink *sink;
    Layout layout;
    struct csv_parser parser;
    Text raw;  /* the lines of the row so far */
    long line; /* on which the row starts */
    Items cells;
    bool complete;
    TableRows rows;
} TableReader;

static void on_cell(void *bytes, size_t length, void *context) {
    TableReader *reader = context;
    if (reader->cells.starts.count <= MAX_COLUMNS)
        items_add(&reader->cells, bytes, length);
}

static void on_row(int end, void *context) {
    (void)end;
    ((TableReader *)context)->complete = true;
}

static void reset_row(TableReader *reader) {
    csv_fini(&reader->parser, NULL, NULL, NULL);
    items_clear(&reader->cells);
    text_truncate(&reader->raw, 0);
    reader->complete = false;
}

static bool quotes_are_proper(const TableReader *reader) {
    struct csv_parser strict;
    csv_init(&strict, CSV_STRICT);
    csv_set_delim(&strict, (unsigned char)reader->layout.delimiter);
    size_t length = reader->raw.count;
    bool proper = csv_parse(&strict, reader->raw.items, length, NULL, NULL, NULL) == length;
    csv_free(&strict);
    return proper;
}

static size_t count_cells(const char *line, char delimiter) {
    size_t count = 1;
    for (; *line && *line != '\n'; line++)
        count += *line == delimiter;
    return count;
}

/* Many programs write tab-separated lines with no quoting, so that a " is only a character. */
static bool is_unquoted_line(const TableReader *reader, const char *line) {
    if (reader->layout.delimiter != '\t' || !strchr(line, '"'))
        return false;
    size_t cells = count_cells(line, '\t');
    if (reader->layout.quoted && quotes_are_proper(reader))
        return false;
    return cells >= reader->layout.width &&
           (!quotes_are_proper(reader) ||
            (!reader->complete && reader->cells.starts.count + 1 < cells));
}

static void split_unquoted(TableReader *reader, const char *line) {
    reset_row(reader);
    do {
        size_t length = strcspn(line, "\t");
        on_cell((void *)line, length, reader);
        line += length;
    } while (*line++);
    reader->complete = true;
}

/* The quote that ends a quoted cell whose own quotes are not doubled: the first before a delimiter,
 * and with `wary` one where no space follows, as it would within a sentence. NULL if none does. */
static const char *closing_quote(const char *cell, char delimiter, bool wary) {
    for (const char *quote = cell; (quote = strchr(quote + 1, '"'));)
        if (!quote[1] || (quote[1] == delimiter && (!wary || quote[2] != ' ')))
            return quote;
    return NULL;
}

static bool split_loosely(const char *line, char delimiter, bool wary, Items *cells) {
    items_clear(cells);
    do {
        const char *end =
            *line == '"' ? closing_quote(line, delimiter, wary) : strchrnul(line, delimiter);
        if (!end)
            return false;
        bool quoted = *line == '"';
        items_add(cells, line + quoted, (size_t)(end - line) - quoted);
        line = end + quoted;
    } while (*line++);
    return true;
}

/* IEEE Xplore and Scopus write "a "b"" for a "b", which shifts the cells that follow. Reading so is
 * trusted only if it gives the row the table's width. */
static void mend_quotes(TableReader *reader, const char *line) {
    size_t width = reader->layout.width;
    if ((reader->complete && reader->cells.starts.count == width) || !strchr(line, '"') ||
        quotes_are_proper(reader))
        return;
    Items cells = {0};
    for (int wary = 1; wary >= 0; wary--)
        if (split_loosely(line, reader->layout.delimiter, wary, &cells) &&
            cells.starts.count == width) {
            Items shifted = reader->cells;
            reader->cells = cells;
            cells = shifted;
            reader->complete = true;
            break;
        }
    items_free(&cells);
}

/* A quote that is never closed runs on to the next, and swallows the rows between. */
static bool swallows_rows(const TableReader *reader) {
    const char *second = strchr(text_string(&reader->raw), '\n');
    return second && second[1] && reader->layout.width > 1 &&
           count_cells(second + 1, reader->layout.delimiter) >= reader->layout.width &&
           !quotes_are_proper(reader);
}

static bool take_line(TableReader *reader, const char *line, long number, Error *err) {
    size_t start = reader->raw.count;
    if (!start && (!*line || !strcmp(line, "```"))) /* the end of Markdown's code fence */
        return true;
    if (!start &&
        (reader->layout.blanks || reader->layout.comment_lines || reader->layout.headless) &&
        layout_is_comment(line) &&
        (reader->layout.blanks || !strchr(line, reader->layout.delimiter)))
        return true;
    if (!start)
        reader->line = number;
    text_add(&reader->raw, line);
    text_add_char(&reader->raw, '\n');
    if (reader->raw.count > MAX_FIELD_BYTES)
        return FAIL(err, "line %ld: the row is longer than %zu MiB, which is the limit%s",
                    reader->line, MAX_FIELD_BYTES >> 20, start ? "; is a quote left open?" : "");
    csv_parse(&reader->parser, reader->raw.items + start, reader->raw.count - start, on_cell,
              on_row, reader);
    if (!start && is_unquoted_line(reader, line))
        split_unquoted(reader, line);
    else if (!start)
        mend_quotes(reader, line);
    if (!reader->complete)
        return true;
    if (start && swallows_rows(reader))
        return FAIL(err, "line %ld: a quote is opened and not closed", reader->line);
    bool ok = table_rows_add(&reader->rows, reader->line, &reader->cells, err);
    reset_row(reader);
    return ok;
}

/* The file ends inside quotes. */
static bool take_unfinished(TableReader *reader, Error *err) {
    char *raw = trim(reader->raw.items);
    if (strchr(raw, '\n') || !reader->rows.header.count)
        return FAIL(err, "line %ld: a quote is opened and not closed", reader->line);
    if (reader->layout.delimiter != '\t')
        return reader->sink->skip(reader->sink, reader->line, "the file ends inside quotes", raw,
                                  err);
    char *line = xstrdup(raw);
    split_unquoted(reader, line);
    free(line);
    return table_rows_add(&reader->rows, reader->line, &reader->cells, err);
}

static bool read_table(Input *input, char delimiter, Sink *sink, Error *err) {
    TableReader reader = {.sink = sink};
    char stated = import_options_character(sink->import_options, READ_DELIMITER);
    reader.layout =
        layout_guess(input_head(input), (char)(stated ? stated : delimiter), sink->import_options);
    reader.rows = table_rows_begin(sink, reader.layout);
    csv_init(&reader.parser, CSV_REPALL_NL);
    csv_set_delim(&reader.parser, (unsigned char)reader.layout.delimiter);
    csv_set_blk_size(&reader.parser, HEAD_BYTES);
    input_limit_lines(input, MAX_FIELD_BYTES);
    bool ok = true;
    for (char *line = NULL; ok && (line = input_line(input));)
        ok = input_line_number(input) <= reader.layout.comment_lines ||
             take_line(&reader, reader.layout.blanks ? layout_close_blanks(line) : line,
                       input_line_number(input), err);
    ok = ok && input_ok(input, err) && (!reader.raw.count || take_unfinished(&reader, err));
    table_rows_end(&reader.rows);
    csv_free(&reader.parser);
    text_free(&reader.raw);
    items_free(&reader.cells);
    return ok;
}

static bool sniff_tsv(const char *head) {
    Layout layout = layout_guess(head, 0, &(ImportOptions){0});
    return layout.delimiter == '\t' && layout.width > 1;
}

static bool read_tsv(Input *input, Sink *sink, Error *err) {
    return read_table(input, '\t', sink, err);
}

static bool read_csv(Input *input, Sink *sink, Error *err) {
    return read_table(input, 0, sink, err);
}

const Format tsv_format = {"tsv", "TSV", sniff_tsv, read_tsv};
const Format csv_format = {"csv", "CSV", NULL, read_csv};
