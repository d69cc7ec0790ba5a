/* The Cochrane Library's plain text: "Record #1 of 9", and then lines such as "TI: A title". */
#include "import/formats/bibliographies.h"

#include "base/ascii.h"
#include "import/formats/tagged.h"

#include <string.h>

static const TagRule rules[] = {
    {FIELD_ID, "ID", TAG_TEXT},
    {FIELD_DOI, "DOI", TAG_TEXT},
    {FIELD_TITLE, "TI", TAG_TEXT},
    {FIELD_ABSTRACT, "AB", TAG_JOIN},
    {FIELD_AUTHORS, "AU", TAG_LIST},
    {FIELD_KEYWORDS, "KY", TAG_LIST},
    {FIELD_KEYWORDS, "KW", TAG_LIST},
    {FIELD_YEAR, "YR", TAG_TEXT},
    {0},
};

/* The length of the line's tag, or 0. */
static size_t tag_length(const char *line) {
    size_t length = strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    bool tag = length == 2 || (length == 3 && starts_with(line, "DOI"));
    return tag && line[length] == ':' && (!line[length + 1] || ascii_is_space(line[length + 1]))
               ? length
               : 0;
}

static bool is_first(const char *line) {
    return starts_with(line, "Record #") && ascii_is_digit(line[strlen("Record #")]);
}

/* Its RIS export numbers the records in the same way. */
static bool sniff(const char *head) {
    const char *line = head_find(head, 5, is_first);
    if (!line)
        return false;
    line += strcspn(line, "\n");
    return tag_length(line + strspn(line, "\n"));
}

static bool finish(Tagged *tagged, Sink *sink, Error *err) {
    if (tagged_is_empty(tagged))
        return true;
    tagged_close(tagged);
    if (!record_get(&tagged->raw, "TI"))
        return tagged_skip(tagged, CUT_SHORT ": it has no title", sink, err);
    return tagged_send(tagged, rules, sink, err);
}

static bool read_cochrane(Input *input, Sink *sink, Error *err) {
    Tagged tagged = {0};
    bool ok = true;
    for (const char *line; ok && (line = tagged_mend(input_line(input)));) {
        long number = input_line_number(input);
        size_t length = tag_length(line);
        if (is_first(line))
            ok = finish(&tagged, sink, err);
        else if (length)
            ok = tagged_start(&tagged, number, line, length, line + length + 1, err);
        else if (!tagged_is_empty(&tagged))
            ok = tagged_continue(&tagged, number, line, false, err);
    }
    ok = ok && finish(&tagged, sink, err);
    tagged_free(&tagged);
    return ok;
}

const Format cochrane_format = {"cochrane", "Cochrane Library text", sniff, read_cochrane};
