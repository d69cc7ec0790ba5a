/* In a table a value stays in its column. In baskets it stands anywhere in a line, no line has it
 * twice, and no line has a gap. */
#include "import/tables/baskets.h"

#include "base/names.h"
#include "import/columns/planner.h"
#include "import/io/input.h"
#include "import/text/unicode.h"

#include <csv.h>
#include <string.h>

#define LINES_SEEN 1000
#define MOST_TITLES 3

typedef struct {
    Names values;
    Ints cells; /* their numbers, line after line */
    Ints ends;  /* of each line among them */
    size_t gaps;
    bool after_empty;
} Lines;

static size_t line_start(const Lines *lines, size_t line) {
    return line ? (size_t)lines->ends.items[line - 1] : 0;
}

static size_t line_length(const Lines *lines, size_t line) {
    return (size_t)lines->ends.items[line] - line_start(lines, line);
}

static const char *cell_at(const Lines *lines, size_t line, size_t place) {
    return place < line_length(lines, line)
               ? names_get(&lines->values, lines->cells.items[line_start(lines, line) + place])
               : "";
}

static void on_cell(void *bytes, size_t length, void *context) {
    Lines *lines = context;
    if (lines->ends.count == LINES_SEEN)
        return;
    char *copy = xstrndup(length ? bytes : "", length), *cell = cell_trim(copy);
    bool empty = cell_is_missing(cell);
    lines->gaps += !empty && lines->after_empty;
    lines->after_empty = empty;
    if (!empty)
        ARRAY_PUSH(lines->cells, names_add(&lines->values, cell));
    free(copy);
}

static void on_line(int end, void *context) {
    (void)end;
    Lines *lines = context;
    lines->after_empty = false;
    if (lines->cells.count > line_start(lines, lines->ends.count))
        ARRAY_PUSH(lines->ends, (int)lines->cells.count);
}

static Lines read_lines(const char *head, char delimiter, bool quoted) {
    Lines lines = {0};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    for (const char *at = head; *at;) {
        size_t length = quoted ? strcspn(at, "\"") : strlen(at);
        csv_parse(&parser, at, length, on_cell, on_line, &lines);
        at += length + (at[length] != '\0');
    }
    if (strlen(head) < HEAD_BYTES / 2) /* or else the last line may be cut short */
        csv_fini(&parser, on_cell, on_line, &lines);
    csv_free(&parser);
    return lines;
}

static bool recurs(const Lines *lines, size_t place) {
    for (size_t i = line_length(lines, 0); i < lines->cells.count; i++)
        if (lines->cells.items[i] == lines->cells.items[place])
            return true;
    return false;
}

/* Whether the first line is the longest of many, and no other has any of its values. */
static bool starts_unlike_the_rest(const Lines *lines) {
    size_t length = line_length(lines, 0);
    for (size_t i = length; i < lines->cells.count; i++)
        if ((size_t)lines->cells.items[i] < length)
            return false;
    for (size_t line = 1; line < lines->ends.count; line++)
        if (line_length(lines, line) > length)
            return false;
    return lines->cells.count > 4 * (size_t)lines->values.count;
}

/* How many of the first lines have only words that no other line has, where hardly any later line
 * is so. Were they baskets like the rest, that would befall the first in under 1 file of 30. */
static size_t count_titles(const Lines *lines) {
    int *uses = NEW(int, lines->values.count);
    for (size_t i = 0; i < lines->cells.count; i++)
        uses[lines->cells.items[i]]++;
    size_t count = lines->ends.count, titles = 0, alone = 0;
    for (size_t line = 0; line < count; line++) {
        bool shared = false;
        for (size_t i = line_start(lines, line); i < line_start(lines, line + 1); i++)
            shared |= uses[lines->cells.items[i]] > 1;
        alone += !shared;
        titles += !shared && titles == line && line < MOST_TITLES &&
                  !cell_is_number(cell_at(lines, line, 0));
    }
    free(uses);
    return 30 * (alone - titles + 1) < count ? titles : 0;
}

/* A header such as "items" or "0,1,2,3" or "V1,V2,V3". */
static bool starts_with_header(const Lines *lines, const ImportOptions *options) {
    size_t length = line_length(lines, 0);
    if (options->value[READ_HEADER])
        return import_options_is(options, READ_HEADER, "yes");
    if (starts_unlike_the_rest(lines))
        return true;
    if (length == 1)
        return name_is_known(cell_at(lines, 0, 0), options) ||
               name_sense(cell_at(lines, 0, 0)).match[MEANS_ACTION];
    long before = 0;
    for (size_t place = 0; place < length; place++) {
        const char *cell = cell_at(lines, 0, place), *digits = cell + strcspn(cell, ASCII_DIGITS);
        long number = strtol(digits, NULL, 10);
        if (!*digits || number != (place ? before + 1 : MIN(number, 1)))
            return false;
        before = number;
    }
    return !cell_is_number(
        cell_at(lines, 1, line_length(lines, 1) - 1)); /* among numbers, it is a basket */
}

/* Whether the first line has the names of columns, such as "user" or "tag 2". */
static bool starts_with_names(const Lines *lines, const ImportOptions *options) {
    size_t length = line_length(lines, 0), known = 0;
    for (size_t place = 0; place < length; place++) {
        const char *cell = cell_at(lines, 0, place);
        size_t stem = strcspn(cell, ASCII_DIGITS);
        known += known < 2 && stem > 2 && name_is_known(name_key(cell, stem).text, options) &&
                 !recurs(lines, place);
    }
    return length > 1 && (known >= 2 || 3 * known >= length);
}

typedef struct {
    size_t lines, cells, numbers, unfit; /* the last are prose, or repeats within a line */
    size_t lengths, shortest, longest;   /* how many different ones, and their range */
    size_t moving, moving_at[3]; /* cells whose value stands at another place too: all, and at the
                                    first places */
} Evidence;

/* Of the items, which start at the place `lead` of each line from `first` on. */
static Evidence weigh(const Lines *lines, size_t first, size_t lead) {
    Evidence seen = {.lines = lines->ends.count - first, .shortest = SIZE_MAX};
    struct {
        size_t place, line; /* the last, from 1 */
        bool moves;
    } *values = xcalloc((size_t)lines->values.count + 1, sizeof *values);
    uint64_t lengths = 0;
    for (int pass = 0; pass < 2; pass++)
        for (size_t line = first; line < lines->ends.count; line++) {
            size_t length = line_length(lines, line);
            for (size_t place = lead; place < length; place++) {
                int number = lines->cells.items[line_start(lines, line) + place];
                if (!pass) {
                    const char *cell = names_get(&lines->values, number);
                    seen.cells++;
                    seen.numbers += cell_is_number(cell);
                    seen.unfit += values[number].line == line + 1 || cell_is_prose(cell);
                    values[number].moves |=
                        values[number].place && values[number].place != place + 1;
                    values[number].place = place + 1;
                    values[number].line = line + 1;
                } else if (values[number].moves) {
                    seen.moving++;
                    seen.moving_at[MIN(place - lead, 2)]++;
                }
            }
            lengths |= UINT64_C(1) << (length % 64);
            seen.shortest = MIN(seen.shortest, length - MIN(length, lead));
            seen.longest = MAX(seen.longest, length - MIN(length, lead));
        }
    seen.lengths = (size_t)__builtin_popcountll(lengths);
    free(values);
    return seen;
}

/* A few numbers to a line may be edges with weights, and even lines of numbers a matrix. */
static bool are_baskets(Evidence seen) {
    bool numbers = 2 * seen.numbers > seen.cells;
    if (seen.lines < 3 || 10 * seen.unfit > seen.cells || 10 * seen.moving < seen.cells ||
        !seen.moving_at[0] || (!seen.moving_at[1] && seen.lengths < 3))
        return false;
    if (numbers)
        return seen.lengths >= 3 && (seen.shortest < 2 || seen.longest > MOST_EDGE_COLUMNS);
    return 10 * seen.numbers <= seen.cells &&
           (seen.lengths >= 3 || (seen.moving_at[2] && 2 * seen.moving >= seen.cells) ||
            (seen.lengths == 2 && seen.shortest == 1 && 2 * seen.moving >= seen.cells));
}

/* The name for a column before the items: one of dates, or one that numbers the baskets. Else NULL.
 */
static const char *lead_column(const Lines *lines, size_t first, size_t place) {
    size_t count = lines->ends.count - first, dates = 0, coded = 0, others_coded = 0;
    Names distinct = {0};
    for (size_t line = first; line < lines->ends.count; line++) {
        const char *cell = cell_at(lines, line, place);
        dates += cell_is_written_date(cell);
        coded += strpbrk(cell, ASCII_DIGITS) != NULL;
        others_coded += strpbrk(cell_at(lines, line, place + 1), ASCII_DIGITS) &&
                        !cell_is_written_date(cell_at(lines, line, place + 1));
        names_add(&distinct, cell);
    }
    bool unique = (size_t)distinct.count == count;
    names_free(&distinct);
    if (10 * dates >= 9 * count)
        return "date";
    if (coded < count || (2 * others_coded > count && (!unique || count < 20)))
        return NULL;
    return unique ? "id" : "number";
}

static Baskets try_delimiter(const char *head, char delimiter, bool quoted,
                             const ImportOptions *options) {
    Lines lines = read_lines(head, delimiter, quoted);
    Baskets baskets = {.quoted = quoted};
    if (lines.ends.count >= 3 && 20 * lines.gaps <= lines.ends.count &&
        !starts_with_names(&lines, options)) {
        size_t titles = import_options_is(options, READ_HEADER, "no") ? 0 : count_titles(&lines);
        baskets.header = MAX(titles, (size_t)starts_with_header(&lines, options));
        while (baskets.leads < COUNT(baskets.lead) &&
               (baskets.lead[baskets.leads] = lead_column(&lines, baskets.header, baskets.leads)))
            baskets.leads++;
        Evidence seen = weigh(&lines, baskets.header, baskets.leads);
        /* Sentences have spaces too. */
        if (are_baskets(seen) &&
            (delimiter != ' ' || seen.numbers == seen.cells || options->value[READ_DELIMITER]))
            baskets.delimiter = delimiter;
    }
    names_free(&lines.values);
    ARRAY_FREE(lines.cells);
    ARRAY_FREE(lines.ends);
    return baskets;
}

Baskets baskets_find(const char *head, char delimiter, bool undivided,
                     const ImportOptions *options) {
    for (ImportKey key = READ_FEATURES; key <= READ_HASHTAGS; key++)
        if (options->value[key] && !import_options_is(options, key, BASKET_ITEMS))
            return (Baskets){0};
    Baskets found = try_delimiter(head, delimiter, false, options);
    if (!found.delimiter && undivided && *head == '"')
        found = try_delimiter(head, ',', true, options);
    return !found.delimiter && undivided ? try_delimiter(head, ' ', false, options) : found;
}
