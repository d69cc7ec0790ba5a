/* Matrix Market, in coordinates or as an array: rows are actions and columns are features. Our own
 * export names the columns in its comments. */
#include "import/formats/incidence.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/formats/tagged.h"
#include "import/text/unicode.h"
#include "model/sim/examples.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#define BANNER "MatrixMarket" /* after two per cent signs, of which some writers drop one */
#define OWN_COMMENT "% actions (rows, in time order)"
#define COLUMN_COMMENT "% column "
#define MOST_EMPTY_ROWS 1000000 /* more than there are entries */

typedef struct {
    bool array, pattern, symmetric, skew;
    bool own, synthetic;
    long long rows, columns, entries, seen;
    long long row, column; /* of an array's next entry */
    Incidence incidence;
} MarketFile;

static bool sniff(const char *head) {
    head += strspn(head, " \t\n");
    return *head == '%' && !ascii_ncasecmp(head + strspn(head, "% "), BANNER, strlen(BANNER));
}

/* Returns how many words there are, of which the first `most` are set. */
static int split_words(char *line, char **words, int most) {
    int count = 0;
    for (char *word = NULL; (word = strsep(&line, " \t"));)
        if (*word && count++ < most)
            words[count - 1] = word;
    return count;
}

static bool is_among(const char *word, const char *list) {
    return word_in(word, strlen(word), list);
}

static bool take_banner(MarketFile *file, char *line, Error *err) {
    char *words[5];
    if (split_words(line + strspn(line, "%"), words, 5) != 5 || !is_among(words[0], BANNER) ||
        !is_among(words[1], "matrix") || !is_among(words[2], "coordinate array") ||
        !is_among(words[3], "real double integer unsigned-integer pattern") ||
        !is_among(words[4], "general symmetric skew-symmetric"))
        return FAIL(err, "the first line must name a matrix of real numbers, as in '%s'",
                    "%%" BANNER " matrix coordinate real general");
    file->array = is_among(words[2], "array");
    file->pattern = is_among(words[3], "pattern") && !file->array;
    file->symmetric = !is_among(words[4], "general");
    file->skew = is_among(words[4], "skew-symmetric");
    file->row = file->skew;
    return true;
}

/* Bytes are written as in a URL. A long name is cut short, perhaps within a character. */
static void take_name(MarketFile *file, const char *text) {
    Text bytes = {0}, room = {0};
    for (; *text; text++) {
        bool escaped = *text == '%' && strspn(text + 1, ASCII_DIGITS "ABCDEF") >= 2;
        long byte = escaped ? strtol((char[]){text[1], text[2], '\0'}, NULL, 16) : *text;
        text_add_char(&bytes, (char)(byte ? byte : '?'));
        text += escaped ? 2 : 0;
    }
    if (bytes.count)
        incidence_name(&file->incidence, (int)file->incidence.name_of.count,
                       as_utf8(bytes.items, &room));
    text_free(&bytes);
    text_free(&room);
}

static void take_comment(MarketFile *file, const char *line) {
    if (starts_with(line, OWN_COMMENT)) {
        const char *last = strrchr(line, '(');
        file->own = true;
        file->synthetic = last && !strcmp(last, "(synthetic)");
    }
    char *start = format_string("%s%zu: ", COLUMN_COMMENT, file->incidence.name_of.count + 1);
    if (starts_with(line, start))
        take_name(file, line + strlen(start));
    free(start);
}

static bool is_within(const char *word, long long least, long long most, long long *value) {
    return parse_integer(word, value) && *value >= least && *value <= most;
}

static bool take_size(MarketFile *file, char *line, Error *err) {
    char *words[3];
    if (split_words(line, words, 3) != 3 - file->array ||
        !is_within(words[0], 1, INT_MAX - 1, &file->rows) ||
        !is_within(words[1], 0, INT_MAX - 1, &file->columns) ||
        (!file->array && !is_within(words[2], 0, LLONG_MAX, &file->entries)))
        return FAIL(err, "expected the numbers of rows%s",
                    file->array ? " and columns" : ", columns and entries");
    if (file->symmetric && file->rows != file->columns)
        return FAIL(err, "a symmetric matrix must be square");
    if (file->array)
        file->entries = file->symmetric ? file->rows * (file->rows + (file->skew ? -1 : 1)) / 2
                                        : file->rows * file->columns;
    return file->rows - MOST_EMPTY_ROWS <= file->entries ||
           FAIL(err, "%lld rows have only %lld entries", file->rows, file->entries);
}

/* An array goes down each column; a symmetric one only from the diagonal. */
static void advance(MarketFile *file) {
    if (++file->row < file->rows)
        return;
    file->column++;
    file->row = file->symmetric ? file->column + file->skew : 0;
}

static bool take_entry(MarketFile *file, char *line, Error *err) {
    char *words[3];
    int wanted = file->array ? 1 : 3 - file->pattern;
    long long row = file->row + 1, column = file->column + 1;
    double value = 1;
    if (file->seen++ == file->entries)
        return FAIL(err, "there are more than the %lld entries that were announced", file->entries);
    if (split_words(line, words, 3) != wanted ||
        (!file->pattern && !parse_double(words[wanted - 1], &value)))
        return FAIL(err, "an entry must be %d number%s", wanted, plural(wanted));
    if (file->array)
        advance(file);
    else if (!is_within(words[0], 1, file->rows, &row) ||
             !is_within(words[1], 1, file->columns, &column))
        return FAIL(err, "the entry is outside the %lld rows and %lld columns, which count from 1",
                    file->rows, file->columns);
    if (value == 0 && !file->own) /* where an edge may have the weight 0 */
        return true;
    file->incidence.weighted |= value != 1 || (file->own && !file->pattern);
    IncidenceEdge edge = {(int)row - 1, (int)column - 1, value};
    IncidenceEdge mirrored = {edge.feature, edge.action, file->skew ? -value : value};
    return incidence_add(&file->incidence, edge, err) &&
           (!file->symmetric || row == column || incidence_add(&file->incidence, mirrored, err));
}

static bool read_lines(MarketFile *file, Input *input, Error *err) {
    bool begun = false, ok = true;
    for (char *line = NULL; ok && (line = input_line(input));) {
        if (!*(line = cell_trim(tagged_mend(line))))
            continue;
        if (!begun)
            ok = take_banner(file, line, err);
        else if (*line == '%')
            take_comment(file, line);
        else
            ok = file->rows ? take_entry(file, line, err) : take_size(file, line, err);
        begun = true;
    }
    if (ok && !input_ok(input, err))
        return false;
    if (ok && (!file->rows || file->seen < file->entries))
        ok = FAIL(err, "the matrix is cut short, after %lld entries", file->seen);
    if (!ok)
        error_prefix(err, "line %ld", input_line_number(input));
    return ok;
}

static bool read_market(Input *input, Sink *sink, Error *err) {
    MarketFile file = {0};
    sink->conventions.weights_add = true;
    input_limit_lines(input, MAX_FIELD_BYTES);
    bool ok = read_lines(&file, input, err) && incidence_begin(&file.incidence, NULL, sink, err);
    sink->note(sink, "rows are actions, and columns are features");
    for (int row = 0; ok && row < file.rows; row++) {
        char id[32];
        (void)snprintf(id, sizeof id, "%s%d", file.synthetic ? SYNTHETIC_ID : "", row + 1);
        const char *cells[PLAIN_COLUMNS] = {"", "", "", "", id, ""};
        ok = incidence_send(&file.incidence, row, 0, cells, sink, err);
    }
    incidence_free(&file.incidence);
    return ok;
}

const Format matrix_market_format = {"mtx", "Matrix Market", sniff, read_market};
