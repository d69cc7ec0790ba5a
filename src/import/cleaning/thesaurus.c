/* Reads the rules of a thesaurus file. */
#include "import/cleaning/thesaurus.h"

#include "base/ascii.h"
#include "import/io/walk.h"
#include "import/text/unicode.h"
#include "model/data/spelling.h"

#include <string.h>

enum { LABEL, REPLACEMENT, KIND, KNOWN_COLUMNS };

static const char *const heads[KNOWN_COLUMNS] = {"label", "replace by", "kind"};

typedef struct {
    char delimiter;           /* 0 until the header is found */
    int place[KNOWN_COLUMNS]; /* from 1; 0 if there is no such column */
    size_t width;
    Strings cells;
    RuleIndex seen[NAME_KINDS];
} Thesaurus;

/* The end of a cell that is all in quotes, as a spreadsheet writes it; or NULL. */
static const char *quoted_end(const char *cell, char delimiter) {
    if (*cell != '"')
        return NULL;
    const char *at = strchr(cell + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    const char *end = at ? at + 1 + strspn(at + 1, " ") : NULL;
    return end && (!*end || *end == delimiter) ? end : NULL;
}

/* Trimmed and composed, as the names of a dataset are, and without the backslash that keeps a
 * spreadsheet from taking it for a formula. */
static char *cell_text(const char *start, const char *end, bool quoted) {
    Text plain = {0}, composed = {0};
    for (const char *at = start + quoted; at < end; at++) {
        at += quoted && *at == '"';
        if (at < end)
            text_add_char(&plain, *at);
    }
    char *copy = text_take(&plain), *text = trim(copy);
    const char *first = text + strspn(text, "\\");
    text += first > text && *first && strchr("=+-@", *first);
    unicode_add(&composed, text, strlen(text), FORM_COMPOSED);
    free(copy);
    return text_take(&composed);
}

static void split(const char *line, char delimiter, Strings *cells) {
    strings_free(cells);
    for (const char *end;; line = end + 1) {
        line += strspn(line, " ");
        const char *closed = quoted_end(line, delimiter);
        end = closed ? closed : line + strcspn(line, (char[]){delimiter, '\0'});
        ARRAY_PUSH(*cells, cell_text(line, end, closed != NULL));
        if (!*end)
            break;
    }
    while (cells->count && !*cells->items[cells->count - 1])
        free(cells->items[--cells->count]);
}

/* Lines before the header, such as a title, are passed over. */
static void look_for_header(Thesaurus *file, const char *line) {
    for (const char *delimiter = "\t;,"; *delimiter && !file->delimiter; delimiter++) {
        split(line, *delimiter, &file->cells);
        memset(file->place, 0, sizeof file->place);
        file->width = file->cells.count;
        for (size_t i = 0; i < file->width; i++) {
            char *head = file->cells.items[i], *joint = strpbrk(head, "_.");
            if (joint)
                *joint = ' ';
            for (int column = 0; column < KNOWN_COLUMNS; column++)
                if (!ascii_casecmp(head, heads[column]))
                    file->place[column] = (int)i + 1;
        }
        if (file->place[LABEL] && file->place[REPLACEMENT])
            file->delimiter = *delimiter;
    }
}

/* NULL if it is empty. */
static const char *cell(const Thesaurus *file, int column) {
    size_t place = (size_t)file->place[column];
    const char *text = place && place <= file->cells.count ? file->cells.items[place - 1] : "";
    return *text ? text : NULL;
}

static bool read_kind(const char *text, const char **word, Error *err) {
    *word = NULL;
    for (NameKind kind = 0; text && kind < NAME_KINDS; kind++)
        if (!ascii_casecmp(text, name_kind_words[kind]))
            *word = name_kind_words[kind];
    return !text || *word || FAIL(err, "the kind is feature, agent or empty, not '%s'", text);
}

static bool same_outcome(const Rule *a, const Rule *b) {
    if (!a->replacement || !b->replacement)
        return a->replacement == b->replacement;
    Text one = {0}, other = {0};
    spelling_key(a->replacement, &one);
    spelling_key(b->replacement, &other);
    bool same = !strcmp(text_string(&one), text_string(&other));
    text_free(&one);
    text_free(&other);
    return same;
}

static bool fail_conflict(const Rule *earlier, Error *err) {
    if (earlier->replacement)
        return FAIL(err, "a conflict: line %ld already replaces '%s' by '%s'", earlier->line,
                    earlier->label, earlier->replacement);
    return FAIL(err, "a conflict: line %ld already drops '%s'", earlier->line, earlier->label);
}

static bool read_rule(Thesaurus *file, const char *line, long number, Rules *rules, Error *err) {
    split(line, file->delimiter, &file->cells);
    const char *label = cell(file, LABEL), *kind_word;
    if (!file->cells.count)
        return true;
    if (file->cells.count > file->width)
        return FAIL(err, "it has %zu cells, and the header %zu", file->cells.count, file->width);
    for (size_t i = 0; i < file->cells.count; i++)
        if (*file->cells.items[i] == '"' && strchr(line, '"') == strrchr(line, '"'))
            return FAIL(err, "a quotation mark is not closed; a name cannot span two lines");
    if (!label)
        return FAIL(err, "the label is empty");
    if (file->delimiter != '\t' && strchr(line, '\t'))
        return FAIL(err, "it has a tab, but '%c' parts the header's cells", file->delimiter);
    if (!read_kind(cell(file, KIND), &kind_word, err))
        return false;
    Rule *rule = rules_add(rules, label, cell(file, REPLACEMENT), kind_word);
    rule->line = number;
    for (NameKind kind = 0; kind < NAME_KINDS; kind++) {
        int earlier = rule->holds[kind] ? rule_index_find(&file->seen[kind], label) : -1;
        if (earlier >= 0 && !same_outcome(rule, &rules->items[earlier]))
            return fail_conflict(&rules->items[earlier], err);
        rule->holds[kind] &= earlier < 0;
        if (rule->holds[kind])
            rule_index_add(&file->seen[kind], label, (int)rules->count - 1);
    }
    if (!rule->holds[FEATURE_NAME] && !rule->holds[AGENT_NAME]) { /* a repeated line */
        free(rule->label);
        free(rule->replacement);
        rules->count--;
    }
    return true;
}

bool thesaurus_read(const char *path, Rules *rules, Error *err) {
    char *text = file_text(path, err), *rest = text;
    if (!text)
        return false;
    Thesaurus file = {0};
    bool ok = true;
    for (long number = 1; ok && rest; number++) {
        const char *line = strsep(&rest, "\n");
        if (!file.delimiter)
            look_for_header(&file, line);
        else
            ok = read_rule(&file, line, number, rules, err);
        if (!ok)
            error_prefix(err, "%s, line %ld", path, number);
    }
    strings_free(&file.cells);
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        rule_index_free(&file.seen[kind]);
    free(text);
    return ok && (file.delimiter ||
                  FAIL(err,
                       "%s, line 1: a thesaurus starts with a header of the columns `label` and "
                       "`replace by`, parted by a tab",
                       path));
}
