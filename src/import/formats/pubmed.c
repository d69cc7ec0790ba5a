/* PubMed's own format, also called MEDLINE or .nbib: "PMID- 1", tags padded to four columns, and
 * indented further lines. */
#include "import/formats/pubmed.h"

#include "import/formats/bibliographies.h"
#include "import/text/unicode.h"

#include <string.h>

/* Each author stands twice, and FAU says where the surname ends. DA, EDAT, CRDT and LR are days in
 * the life of the database. CTDT is a chapter's own date, where DP is its book's. */
const TagRule pubmed_rules[] = {
    {FIELD_ID, "PMID", TAG_TEXT},        {FIELD_TITLE, "TI", TAG_TEXT},
    {FIELD_TITLE, "BTI", TAG_TEXT},      {FIELD_TITLE, "TT", TAG_TEXT},
    {FIELD_ABSTRACT, "AB", TAG_JOIN},    {FIELD_ABSTRACT, "OAB", TAG_TEXT},
    {FIELD_AUTHORS, "FAU", TAG_ITEMS},   {FIELD_AUTHORS, "AU", TAG_ITEMS},
    {FIELD_AUTHORS, "CN", TAG_GROUPS},   {FIELD_KEYWORDS, "OT", TAG_LIST},
    {FIELD_DATE, "CTDT", TAG_TEXT},      {FIELD_DATE, "DP", TAG_TEXT},
    {FIELD_EARLY_DATE, "DEP", TAG_TEXT}, {FIELD_JOURNAL, "JT", TAG_TEXT},
    {FIELD_TYPE, "PT", TAG_TEXT},        {FIELD_LANGUAGE, "LA", TAG_TEXT},
    {"MH", "MH", TAG_HEADINGS},          {0},
};

/* The length of the line's tag, or 0. */
static size_t tag_length(const char *line) {
    size_t length = strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    bool padded = length >= 2 && length + strspn(line + length, " ") == 4;
    return padded && line[4] == '-' && (!line[5] || char_is_space(line[5])) ? length : 0;
}

static bool is_first(const char *line) {
    return starts_with(line, "PMID- ");
}

static bool sniff(const char *head) {
    return head_find(head, 5, is_first) != NULL;
}

/* Among the publisher's identifiers, as in "10.1000/x [doi]". */
static void add_doi(Tagged *tagged, const char *tag) {
    const char *values = record_get(&tagged->raw, tag);
    const char *end = values ? strstr(values, " [doi]") : NULL, *start = end;
    if (!end)
        return;
    while (start[-1] != ITEM_MARK)
        start--;
    char *doi = xstrndup(start, (size_t)(end - start));
    record_add(&tagged->record, FIELD_DOI, doi);
    free(doi);
}

/* No line ends a record, but that of an article closes with its source, SO. So one is cut short if
 * it lacks that, while it has the status that only PubMed's full records carry. */
static bool finish(Tagged *tagged, bool last, Sink *sink, Error *err) {
    if (tagged_is_empty(tagged))
        return true;
    tagged_close(tagged);
    const Record *raw = &tagged->raw;
    bool closed = record_get(raw, "SO") || record_get(raw, "BTI");
    if (last && !closed && !record_get(raw, "TI"))
        return tagged_skip(tagged, CUT_SHORT ": it has no title", sink, err);
    if (last && !closed && record_get(raw, "STAT"))
        sink->note(sink, "the last record of a PubMed file is cut short (it has no SO line), and "
                         "was read as far as it goes");
    add_doi(tagged, "LID");
    add_doi(tagged, "AID");
    return tagged_send(tagged, pubmed_rules, sink, err);
}

static bool read_pubmed(Input *input, Sink *sink, Error *err) {
    sink->conventions.seasons_are_quarters = true;
    Tagged tagged = {0};
    bool ok = true;
    for (const char *line; ok && (line = tagged_mend(input_line(input)));) {
        long number = input_line_number(input);
        size_t length = tag_length(line);
        if (is_first(line) && !finish(&tagged, false, sink, err))
            ok = false;
        else if (length)
            ok = tagged_start(&tagged, number, line, length, line + 5, err);
        else if (!tagged_is_empty(&tagged))
            ok = tagged_continue(&tagged, number, line, false, err);
    }
    ok = ok && finish(&tagged, true, sink, err);
    tagged_free(&tagged);
    return ok;
}

const Format pubmed_format = {"pubmed", "PubMed", sniff, read_pubmed};
