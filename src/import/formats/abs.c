/* arXiv's .abs files and its mailed listings. Lines of two backslashes come before a record's
 * header, between that and its abstract, and after the abstract. */
#include "import/formats/bibliographies.h"
#include "import/formats/tagged.h"
#include "import/text/unicode.h"

#include <string.h>

static const TagRule rules[] = {
    {FIELD_TITLE, "Title", TAG_TEXT},     {FIELD_ABSTRACT, "Abstract", TAG_JOIN},
    {FIELD_AUTHORS, "Authors", TAG_TEXT}, {FIELD_AUTHORS, "Author", TAG_TEXT},
    {FIELD_DOI, "DOI", TAG_TEXT},         {0},
};

typedef struct {
    Tagged tagged;
    int rules_met; /* since the record's first line */
    bool after_rule;
} Reader;

static bool is_rule(const char *line) {
    if (!starts_with(line, "\\\\"))
        return false;
    line += 2 + strspn(line + 2, " \t");
    return !*line || *line == '\n' || starts_with(line, "( http");
}

static bool is_first(const char *line) {
    return starts_with(line, "Paper:") || starts_with(line, "Paper (") ||
           starts_with(line, "arXiv:");
}

static bool sniff(const char *head) {
    const char *rule = head_find(head, 40, is_rule);
    if (rule && head_find(rule + 2, 2, is_first))
        return true;
    return head_find(head, 2, is_first) && strstr(head, "\nTitle: ") && strstr(head, "\n\\\\");
}

/* Cuts the first value of a tag at `end`, as the size after a date must be. */
static void add_cut(Tagged *tagged, const char *field, const char *tag, const char *end) {
    char *value = tagged_first(tagged, tag);
    if (value) {
        value[strcspn(value, end)] = '\0';
        record_add(&tagged->record, field, trim(value));
    }
    free(value);
}

static bool finish(Reader *reader, Sink *sink, Error *err) {
    Tagged *tagged = &reader->tagged;
    if (tagged_is_empty(tagged))
        return true;
    if (!reader->after_rule)
        return tagged_skip(tagged, CUT_SHORT ": it has no closing \\\\ line", sink, err);
    tagged_close(tagged);
    add_cut(tagged, FIELD_ID, "Paper", " ");
    add_cut(tagged, FIELD_ARXIV, "Paper", " ");
    add_cut(tagged, FIELD_DATE, "Date", "(");
    return tagged_send(tagged, rules, sink, err);
}

static bool read_line(Reader *reader, const char *line, long number, Sink *sink, Error *err) {
    Tagged *tagged = &reader->tagged;
    bool outside = tagged_is_empty(tagged);
    if (is_first(line) && strchr(line, ':') &&
        (outside || (reader->after_rule && strlen(line) < 60))) {
        if (!finish(reader, sink, err))
            return false;
        reader->rules_met = 0;
        reader->after_rule = false;
        return tagged_start(tagged, number, "Paper", strlen("Paper"), strchr(line, ':') + 1, err);
    }
    if (outside || !line[strspn(line, " \t")])
        return true;
    if (strspn(line, "-%") >= 20 && (reader->after_rule || strspn(line, "-%") >= 70))
        return finish(reader, sink, err);
    reader->after_rule = is_rule(line);
    if (reader->after_rule)
        return reader->rules_met++ ||
               tagged_start(tagged, number, "Abstract", strlen("Abstract"), "", err);
    size_t length = strspn(line, ASCII_LETTERS ASCII_DIGITS "-() ");
    if (!reader->rules_met && char_is_letter(*line) && line[length] == ':')
        return tagged_start(tagged, number, line, length, line + length + 1, err);
    return tagged_continue(tagged, number, line, false, err);
}

static bool read_abs(Input *input, Sink *sink, Error *err) {
    Reader reader = {0};
    bool ok = true;
    for (const char *line; ok && (line = tagged_mend(input_line(input)));)
        ok = read_line(&reader, line, input_line_number(input), sink, err);
    ok = ok && finish(&reader, sink, err);
    tagged_free(&reader.tagged);
    return ok;
}

const Format abs_format = {"abs", "arXiv abstracts", sniff, read_abs};
