/* RIS: "TY  - JOUR", more tags, then "ER  -". Exporters differ in their tags, in the spaces around
 * the dash, and in what they put between records. */
#include "import/formats/bibliographies.h"
#include "import/formats/tagged.h"
#include "import/text/unicode.h"

#include <string.h>

static const TagRule rules[] = {
    {FIELD_ID, "AN", TAG_TEXT},
    {FIELD_KEY, "ID", TAG_TEXT},
    {FIELD_DOI, "DO", TAG_TEXT},
    {FIELD_DOI, "DI", TAG_TEXT},
    {FIELD_TITLE, "TI", TAG_TEXT},
    {FIELD_TITLE, "T1", TAG_TEXT},
    {FIELD_TITLE, "CT", TAG_TEXT},
    {FIELD_TITLE, "BT", TAG_TEXT},
    {FIELD_ABSTRACT, "AB", TAG_JOIN},
    {FIELD_ABSTRACT, "N2", TAG_JOIN},
    {FIELD_AUTHORS, "AU", TAG_LIST},
    {FIELD_AUTHORS, "A1", TAG_LIST},
    {FIELD_KEYWORDS, "KW", TAG_LIST},
    {FIELD_KEYWORDS, "K1", TAG_LIST},
    {FIELD_EARLY_DATE, "C6", TAG_TEXT},
    {FIELD_JOURNAL, "T2", TAG_TEXT},
    {FIELD_JOURNAL, "JF", TAG_TEXT},
    {FIELD_JOURNAL, "JO", TAG_TEXT},
    {FIELD_TYPE, "TY", TAG_TEXT},
    {FIELD_LANGUAGE, "LA", TAG_TEXT},
    {0},
};

/* What follows the tag, or NULL if the line has none. */
static const char *tag_value(const char *line) {
    if (!char_is_upper(line[0]) || !(char_is_upper(line[1]) || char_is_digit(line[1])))
        return NULL;
    size_t gap = strspn(line + 2, " \t");
    const char *dash = line + 2 + gap;
    if (!gap || gap > 3 || *dash != '-')
        return NULL;
    return gap > 1 || !dash[1] || char_is_space(dash[1]) ? dash + 1 : NULL;
}

static bool is_tagged(const char *line) {
    return tag_value(line) != NULL;
}

static bool is_type(const char *line) {
    return starts_with(line, "TY") && is_tagged(line);
}

static bool sniff(const char *head) {
    const char *type = head_find(head, 20, is_type);
    return type && head_find(type + 2, 3, is_tagged);
}

/* Scopus and arXiv give their numbers only within a link. */
static void add_from_link(Tagged *tagged, const char *field, const char *before) {
    const char *links = record_get(&tagged->raw, "UR");
    const char *start = links ? strstr(links, before) : NULL;
    if (!start)
        return;
    start += strlen(before);
    char *value = xstrndup(start, strcspn(start, (char[]){'&', ' ', ITEM_MARK, 0}));
    record_add(&tagged->record, field, value);
    free(value);
}

/* Y2 is the day of access. */
static bool send_record(Tagged *tagged, Sink *sink, Error *err) {
    const char *year = record_get(&tagged->raw, "PY")   ? "PY"
                       : record_get(&tagged->raw, "YR") ? "YR"
                                                        : "Y1";
    tagged_date(tagged, year, (const char *const[]){"PY", "Y1", "DA", NULL});
    add_from_link(tagged, FIELD_ID, "eid=");
    add_from_link(tagged, FIELD_ARXIV, "arxiv.org/abs/");
    return tagged_send(tagged, rules, sink, err);
}

/* Tags between an ER and the next TY are the exporter's leftover, unless they name a work. */
static bool has_work(Tagged *tagged) {
    static const char *const tags[] = {"TY", "TI", "T1", "AU", "A1"};
    tagged_close(tagged);
    for (size_t i = 0; i < COUNT(tags); i++)
        if (record_get(&tagged->raw, tags[i]))
            return true;
    return false;
}

static bool read_line(Tagged *tagged, const char *line, long number, Sink *sink, Error *err) {
    const char *value = tag_value(line), *tag = text_string(&tagged->tag);
    if (!value) {
        if (!*line && !tagged_is_empty(tagged) && !record_get(&tagged->raw, "TY") &&
            strcmp(tag, "TY") != 0 && !has_work(tagged))
            tagged_clear(tagged);
        /* EndNote gives each further keyword a line without a tag. */
        bool item = !char_is_space(*line) && word_in(tag, strlen(tag), "KW AU A1");
        return tagged_is_empty(tagged) || tagged_continue(tagged, number, line, item, err);
    }
    if (starts_with(line, "ER")) {
        if (has_work(tagged))
            return send_record(tagged, sink, err);
        tagged_clear(tagged);
        return true;
    }
    if (is_type(line) && has_work(tagged) && record_get(&tagged->raw, "TY") &&
        !tagged_skip(tagged, CUT_SHORT ": it has no ER line", sink, err))
        return false;
    return tagged_start(tagged, number, line, 2, value, err);
}

static bool read_ris(Input *input, Sink *sink, Error *err) {
    Tagged tagged = {0};
    bool ok = true;
    for (const char *line; ok && (line = tagged_mend(input_line(input)));)
        ok = read_line(&tagged, line, input_line_number(input), sink, err);
    if (ok && has_work(&tagged))
        ok = tagged_skip(&tagged, CUT_SHORT ": it has no ER line", sink, err);
    tagged_free(&tagged);
    return ok;
}

const Format ris_format = {"ris", "RIS", sniff, read_ris};
