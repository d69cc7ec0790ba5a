#include "import/tables/layout.h"

#include "import/columns/column_aliases.h"
#include "import/dates/date.h"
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
static double judge(const Survey *survey, Layout *layout) {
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
    double score = (double)rows[header].known + (layout->width > 1 ? evenness : 0);
    /* A list such as "year;title;word" within a cell must not outdo a header that fits its rows. */
    if (rows[header].known >= 2 && layout->width == width && evenness >= 0.8)
        score += header ? 100 : 200;
    return layout->width > 1 || !rows[header].known
               ? score + (0.001 * (double)MIN(layout->width, 50))
               : score - evenness / 2;
}

Layout layout_guess(const char *head, char delimiter, const ImportOptions *options) {
    Layout best = {0};
    double best_score = -1;
    const char given[] = {delimiter, '\0'};
    for (const char *candidate = delimiter ? given : "\t,;|"; *candidate; candidate++) {
        Survey survey = survey_text(head, *candidate, options);
        Layout layout = {.delimiter = *candidate};
        double score = judge(&survey, &layout);
        if (score > best_score) {
            best = layout;
            best_score = score;
        }
    }
    return best;
}

bool layout_starts_table(const char *head) {
    char *line = xstrndup(head, strcspn(head, "\n")), *rest = strchr(line, '{') ? NULL : line;
    int known = 0;
    for (const char *name = NULL; known < 3 && (name = strsep(&rest, ",;\t"));)
        known += name_is_known(name, &(ImportOptions){0});
    free(line);
    return known == 3;
}
