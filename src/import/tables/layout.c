/* Tells a text table's delimiter and header from its first rows. */
#include "import/tables/layout.h"

#include "import/columns/column_aliases.h"
#include "import/dates/date.h"
#include "import/io/input.h"
#include "import/tables/first_row.h"
#include "import/values/cell.h"

#include <csv.h>
#include <string.h>

#define ROWS_SEEN 60

typedef struct {
    size_t width, filled, known, dates;
} RowShape;

typedef struct {
    const ImportOptions *options;
    RowShape rows[ROWS_SEEN + 1]; /* the last collects all that follow */
    size_t count;
} Survey;

static void survey_cell(void *bytes, size_t length, void *context) {
    Survey *survey = context;
    RowShape *row = &survey->rows[survey->count];
    if (survey->count == ROWS_SEEN)
        return;
    char *copy = xstrndup(length ? bytes : "", length), *cell = cell_trim(copy);
    Date date;
    row->width++;
    row->filled += *cell != '\0';
    row->known += name_is_known(cell, survey->options);
    row->dates += date_parse(cell, (DateHints){0}, &date);
    free(copy);
}

static void survey_row(int end, void *context) {
    (void)end;
    Survey *survey = context;
    if (survey->rows[survey->count].filled && survey->count < ROWS_SEEN)
        survey->count++;
    survey->rows[survey->count] = (RowShape){0};
}

static Survey survey_text(const char *head, char delimiter, const ImportOptions *options) {
    Survey survey = {.options = options};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    while (*head && survey.count < ROWS_SEEN) {
        size_t length = strcspn(head, "\n");
        length += head[length] != '\0';
        csv_parse(&parser, head, length, survey_cell, survey_row, &survey);
        head += length;
    }
    csv_fini(&parser, survey_cell, survey_row, &survey);
    csv_free(&parser);
    return survey;
}

/* The width that most rows have, and how many have it. Lone cells, as in titles, do not vote. */
static size_t usual_width(const Survey *survey, size_t *votes) {
    size_t best = 1;
    *votes = 0;
    for (size_t i = 0; i < survey->count; i++) {
        size_t width = survey->rows[i].width, same = 0;
        for (size_t j = 0; j < survey->count; j++)
            same += survey->rows[j].width == width;
        if (width > 1 && same > *votes) {
            best = width;
            *votes = same;
        }
    }
    return best;
}

/* Fills the layout for one delimiter, and scores it: names that are known count most, and then rows
 * of one width. */
static double judge(const Survey *survey, Layout *layout, size_t *known) {
    const RowShape *rows = survey->rows;
    size_t votes = 0, width = usual_width(survey, &votes), header = 0, fullest = 0;
    for (size_t i = 0; i < survey->count; i++)
        fullest = MAX(fullest, MIN(rows[i].filled, width));
    while (header + 1 < survey->count &&
           (2 * rows[header].filled <= fullest || rows[header].width + 1 < width))
        header++;
    for (size_t i = 0; i < survey->count; i++)
        if (rows[i].known >= 2 && !rows[i].dates && rows[i].known > rows[header].known &&
            (i < header || rows[header].known < 2))
            header = i;
    if (rows[0].width == 1 && rows[0].known && rows[header].known < 2)
        header = 0;
    layout->rows_above = header;
    layout->width = rows[header].width;
    layout->headless = rows[header].dates && !rows[header].known;
    double evenness = (double)votes / (double)MAX(survey->count, 1);
    layout->ragged = (double)votes + 1 + (double)header < 0.9 * (double)survey->count;
    *known = rows[header].known;
    double score = (double)rows[header].known + (layout->width > 1 ? evenness : 0);
    /* A list such as "year;title;word" within a cell must not outdo a header that fits its rows. */
    if (rows[header].known >= 2 && layout->width == width && evenness >= 0.8)
        score += header ? 100 : 200;
    return layout->width > 1 || !rows[header].known
               ? score + (0.001 * (double)MIN(layout->width, 50))
               : score - evenness / 2;
}

/* `known` is set to how many of the header's names are. */
static Layout best_of(const char *head, const char *delimiters, const ImportOptions *options,
                      size_t *known) {
    Layout best = {0};
    double best_score = -1;
    for (; *delimiters; delimiters++) {
        Survey survey = survey_text(head, *delimiters, options);
        Layout layout = {.delimiter = *delimiters};
        size_t names = 0;
        double score = judge(&survey, &layout, &names);
        if (score > best_score) {
            best = layout;
            best_score = score;
            *known = names;
        }
    }
    return best;
}

bool layout_is_comment(const char *line) {
    return (*line == '%' || *line == '#') && strchr(" \t\n#%", line[1]);
}

/* "#nodes" could be a name or a hashtag, but not above a row of bare numbers. */
static bool is_remark_above_numbers(const char *head) {
    const char *next = head;
    while (*next == '#' || starts_with(next, "//")) {
        next += strcspn(next, "\n");
        next += *next != '\0';
    }
    size_t length = strspn(next, "0123456789. \t");
    return next > head && length >= 3 && next[length] == '\n' && strcspn(next, " \t") < length &&
           strcspn(head, "\t\n") == strcspn(head, "\n");
}

/* Lists of edges start with lines such as "# Nodes: 6" or "% bip", and any table may start with
 * Markdown's code fence or a spreadsheet's "sep=;". */
static const char *after_comments(const char *head, long *lines) {
    for (*lines = 0;
         *head == '%' || *head == '\n' || layout_is_comment(head) ||
         is_remark_above_numbers(head) || starts_with(head, "```") || starts_with(head, "sep=");
         ++*lines) {
        head += strcspn(head, "\n");
        head += *head != '\0';
    }
    return head;
}

/* NetworkX ends an edge with its attributes, as in {} or {'weight': 2}. Leaves only the weight. */
static void keep_weight(char *line) {
    char *open = strstr(line, " {");
    if (!open || !strchr("'}", open[2]) || line[strlen(line) - 1] != '}')
        return;
    const char *weight = strstr(open, "'weight': ");
    weight = weight ? weight + strlen("'weight': ") : "1";
    size_t length = strcspn(weight, ",}");
    memmove(open + 1, weight, length);
    open[1 + length] = '\0';
}

char *layout_close_blanks(char *line) {
    if (!line[strspn(line, "0123456789.:")])
        for (char *mark = line; (mark = strstr(mark, "::"));)
            memset(mark, ' ', 2);
    line = cell_unwrap(line);
    keep_weight(line);
    return line;
}

static char *with_closed_blanks(const char *head) {
    Text closed = {0};
    char *copy = xstrdup(head), *rest = copy;
    for (char *line = NULL; (line = strsep(&rest, "\n"));)
        text_printf(&closed, "%s\n", layout_is_comment(line) ? "" : layout_close_blanks(line));
    free(copy);
    return text_take(&closed);
}

/* Prose has spaces too, so every row must be as wide, but for R's header and a last one that is cut
 * short. */
static bool is_even(const char *closed, const ImportOptions *options) {
    Survey survey = survey_text(closed, ' ', options);
    size_t width = survey.rows[1].width, first = survey.rows[0].width;
    size_t whole = survey.count - (survey.count > 2 && strlen(closed) > HEAD_BYTES / 2);
    bool even = survey.count >= 2 && first >= 2 && (first == width || first + 1 == width);
    for (size_t i = 1; even && i < whole; i++)
        even = survey.rows[i].width == width;
    return even;
}

/* Whether quoting makes even rows of lines, some of which are too short to be rows by themselves.
 */
static bool quotes_join_lines(const char *head, const Layout *layout,
                              const ImportOptions *options) {
    Survey survey = survey_text(head, layout->delimiter, options);
    for (size_t i = layout->rows_above; i < survey.count; i++)
        if (survey.rows[i].width != layout->width && survey.rows[i].width > 1)
            return false;
    bool short_line = false, quote = false;
    size_t cells = 1;
    for (const char *at = head; *at; at++) {
        short_line |= *at == '\n' && cells < layout->width && quote;
        quote = *at == '"' || (quote && *at != '\n');
        cells = *at == '\n' ? 1 : cells + (*at == layout->delimiter);
    }
    return short_line;
}

Layout layout_guess(const char *head, char delimiter, const ImportOptions *options) {
    const char given[] = {delimiter, '\0'}, *delimiters = delimiter ? given : "\t,;|";
    size_t known = 0;
    long comments = 0;
    Layout layout = best_of(head, delimiters, options, &known);
    const char *body = known < 2 ? after_comments(head, &comments) : head;
    if (body > head)
        layout = best_of(body, delimiters, options, &known);
    bool attributes = known < 2 && memmem(body, strcspn(body, "\n"), " {'", 3);
    char *closed =
        !delimiter && (layout.width <= 1 || attributes) ? with_closed_blanks(body) : NULL;
    if (closed && is_even(closed, options)) {
        layout = best_of(body = closed, " ", options, &known);
        layout.blanks = true;
    }
    layout.comment_lines = comments;
    layout.quoted = layout.delimiter == '\t' && quotes_join_lines(body, &layout, options);
    FirstRow first = first_row_judge(body, layout.delimiter, layout.rows_above, known, options);
    layout.headless = first == FIRST_ROW_DATA || (layout.headless && first != FIRST_ROW_NUMBERS);
    layout.header_unsure = first == FIRST_ROW_UNSURE && !layout.headless;
    /* Lists that white space parts seldom have a header, and CSV files seldom lack one. */
    layout.headless |= layout.header_unsure && strchr(" \t", layout.delimiter);
    layout.row_names = first == FIRST_ROW_SHORT && !layout.headless;
    layout.width += layout.row_names;
    if (known < 2 || (!layout.rows_above && layout.ragged))
        layout.baskets = baskets_find(body, layout.delimiter, layout.width <= 1, options);
    free(closed);
    if (layout.baskets.delimiter)
        return (Layout){.delimiter = layout.baskets.delimiter,
                        .comment_lines = comments,
                        .rows_above = layout.baskets.header,
                        .width = layout.baskets.leads + 1,
                        .headless = true,
                        .baskets = layout.baskets};
    if (options->value[READ_HEADER]) {
        layout.headless = import_options_is(options, READ_HEADER, "no");
        layout.header_unsure = false;
        layout.row_names &= !layout.headless;
        layout.rows_above = layout.headless ? 0 : layout.rows_above;
    }
    return layout;
}

bool layout_starts_table(const char *head) {
    char *line = xstrndup(head, strcspn(head, "\n")), *rest = strchr(line, '{') ? NULL : line;
    int known = 0;
    for (const char *name = NULL; known < 3 && (name = strsep(&rest, ",;\t"));)
        known += name_is_known(name, &(ImportOptions){0});
    free(line);
    return known == 3;
}
