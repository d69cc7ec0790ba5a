/* Web of Science plain text: two-letter tags, indented further lines, ER after each record and EF
 * after the last. */
#include "import/formats/bibliographies.h"
#include "import/formats/tagged.h"
#include "import/text/unicode.h"

#include <string.h>

/* AU has the initials of every record, while AF has full names only in newer ones. DA is the day of
 * the export. */
static const TagRule rules[] = {
    {FIELD_ID, "UT", TAG_TEXT},        {FIELD_DOI, "DI", TAG_TEXT},
    {FIELD_TITLE, "TI", TAG_TEXT},     {FIELD_ABSTRACT, "AB", TAG_JOIN},
    {FIELD_AUTHORS, "AU", TAG_LIST},   {FIELD_AUTHORS, "AF", TAG_LIST},
    {FIELD_AUTHORS, "CA", TAG_GROUPS}, {FIELD_KEYWORDS, "DE", TAG_LIST},
    {"keywords plus", "ID", TAG_LIST}, {FIELD_EARLY_DATE, "EA", TAG_TEXT},
    {FIELD_JOURNAL, "SO", TAG_TEXT},   {FIELD_TYPE, "DT", TAG_TEXT},
    {FIELD_LANGUAGE, "LA", TAG_TEXT},  {0},
};

static bool is_tagged(const char *line) {
    return char_is_upper(line[0]) && (char_is_upper(line[1]) || char_is_digit(line[1])) &&
           (!line[2] || line[2] == ' ' || line[2] == '\n');
}

static bool is_type(const char *line) {
    return starts_with(line, "PT ") && char_is_upper(line[3]) &&
           strcspn(line, "\t,;") >= strcspn(line, "\n");
}

static bool sniff(const char *head) {
    const char *type = head_find(head, 8, is_type);
    return type ? head_find(type + 2, 2, is_tagged) != NULL
                : starts_with(head, "FN ") && strstr(head, "\nVR 1");
}

static bool read_line(Tagged *tagged, const char *line, long number, Sink *sink, Error *err) {
    const char *tag = text_string(&tagged->tag);
    if (!is_tagged(line))
        return tagged_is_empty(tagged) ||
               tagged_continue(tagged, number, line, word_in(tag, strlen(tag), "AU AF CA BE CR C1"),
                               err);
    if (starts_with(line, "ER") && !tagged_is_empty(tagged)) {
        tagged_close(tagged);
        tagged_date(tagged, "PY", (const char *const[]){"PD", NULL});
        return tagged_send(tagged, rules, sink, err);
    }
    bool outside = word_in(line, 2, "FN VR EF ER");
    if ((outside || is_type(line)) && !tagged_is_empty(tagged) &&
        !tagged_skip(tagged, CUT_SHORT ": it has no ER line", sink, err))
        return false;
    return outside || tagged_start(tagged, number, line, 2, line + 2, err);
}

static bool read_wos(Input *input, Sink *sink, Error *err) {
    Tagged tagged = {0};
    bool ok = true, open = false;
    for (const char *line; ok && (line = tagged_mend(input_line(input)));) {
        /* Files that were joined keep their byte-order marks, at times on the line of an EF. */
        const char *mark = strstr(line, "\uFEFFFN ");
        line = mark ? mark + strlen("\uFEFF") : line;
        if (is_tagged(line) && word_in(line, 2, "FN EF"))
            open = *line == 'F';
        ok = read_line(&tagged, line, input_line_number(input), sink, err);
    }
    if (ok && !tagged_is_empty(&tagged))
        ok = tagged_skip(&tagged, CUT_SHORT ": it has no ER line", sink, err);
    else if (ok && open)
        sink->note(sink, "a Web of Science file has no closing EF line, so it may be cut short");
    tagged_free(&tagged);
    return ok;
}

const Format wos_format = {"wos", "Web of Science plain text", sniff, read_wos};
