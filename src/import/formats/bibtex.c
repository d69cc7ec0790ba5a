/* BibTeX and biblatex: what an entry's fields mean. */
#include "base/ascii.h"
#include "import/formats/bibliographies.h"
#include "import/formats/bibtex_parse.h"
#include "import/formats/bibtex_values.h"
#include "import/text/unicode.h"

#include <string.h>

/* urldate, timestamp and Web of Science's da are days of access or export. */
static const TagRule rules[] = {
    {FIELD_ID, "unique-id", TAG_TEXT},
    {FIELD_ID, "pmid", TAG_TEXT},
    {FIELD_KEY, BIBTEX_KEY, TAG_TEXT},
    {FIELD_DOI, "doi", TAG_TEXT},
    {FIELD_TITLE, "title", TAG_TEXT},
    {FIELD_ABSTRACT, "abstract", TAG_TEXT},
    {FIELD_ABSTRACT, "abstractnote", TAG_TEXT},
    {FIELD_KEYWORDS, "author_keywords", TAG_TEXT},
    {FIELD_KEYWORDS, "keywords", TAG_TEXT},
    {FIELD_KEYWORDS, "keyword", TAG_TEXT},
    {FIELD_EARLY_DATE, "early access date", TAG_TEXT},
    {FIELD_EARLY_DATE, "earlyaccessdate", TAG_TEXT},
    {FIELD_ARXIV, "eprint", TAG_TEXT},
    {FIELD_ARXIV, "arxivid", TAG_TEXT},
    {0},
};

/* A table of posts has lines that start with @ too, but no "field =" after them. */
static bool sniff(const char *head) {
    const char *entry = head_find(head, 400, bibtex_starts_entry);
    if (!entry)
        return false;
    entry += strcspn(entry, "{(");
    size_t before = strcspn(entry, "=");
    const char *value = entry + before + (entry[before] == '=');
    value += strspn(value, " \t\n");
    return entry[before] &&
           (*value == '{' || *value == '"' || char_is_digit(*value) || before < 100);
}

/* As in "journal = {arXiv preprint arXiv:1706.03762}". */
static void add_arxiv(Tagged *tagged, const char *tag, const char *before) {
    char *text = tagged_first(tagged, tag);
    const char *found = text ? ascii_casestr(text, before) : NULL;
    if (found) {
        char *number = text + (found - text) + strlen(before);
        number[strcspn(number, " ,}")] = '\0';
        record_add(&tagged->record, FIELD_ARXIV, number);
    }
    free(text);
}

/* Copies fields that `tagged` lacks. Of a crossref's fields only those of the volume carry over. */
static void copy_fields(Tagged *tagged, const Record *entry, bool inherited) {
    for (size_t i = 0; i < entry->fields.count; i++) {
        const char *name = record_name(entry, i), *values = record_value(entry, i);
        if (record_get(&tagged->raw, name) ||
            (inherited && !word_in(name, strlen(name),
                                   "year month day date author booktitle journal publisher")))
            continue;
        char *value = xstrndup(values + 1, strcspn(values + 1, (char[]){ITEM_MARK, 0}));
        record_add_item(&tagged->raw, name, strcmp(name, "author") ? bibtex_peel(value) : value);
        free(value);
    }
}

static void add_date(Tagged *tagged) {
    char *date = tagged_first(tagged, "date"), *month = tagged_first(tagged, "month");
    char *day = tagged_first(tagged, "day"), *year = tagged_first(tagged, "year");
    char *whole = date ? bibtex_date(date) : NULL, *rest = month ? bibtex_month(month, day) : NULL;
    tagged_date_from(tagged, year, (const char *const[]){whole, rest}, 2);
    free(date);
    free(month);
    free(day);
    free(year);
    free(whole);
    free(rest);
}

static bool send_record(Tagged *tagged, const Record *entry, const Record *parent, Sink *sink,
                        Error *err) {
    tagged->raw.line = entry->line;
    copy_fields(tagged, entry, false);
    if (parent)
        copy_fields(tagged, parent, true);
    char *authors = tagged_first(tagged, "author");
    if (authors)
        bibtex_add_authors(&tagged->record, authors,
                           import_options_is(sink->import_options, READ_NAMES, "verbatim"));
    free(authors);
    add_date(tagged);
    add_arxiv(tagged, "journal", "arXiv:");
    add_arxiv(tagged, "note", "arXiv:");
    add_arxiv(tagged, "url", "arxiv.org/abs/");
    return tagged_send(tagged, rules, sink, err);
}

static const Record *find_parent(const BibEntries *entries, const Names *keys, const Ints *owners,
                                 const Record *entry) {
    const char *wanted = record_get(entry, "crossref");
    if (!wanted || !owners->count)
        return NULL;
    Text key = {0};
    unicode_add(&key, wanted, strlen(wanted), FORM_FOLDED);
    int number = names_find(keys, text_string(&key));
    text_free(&key);
    return number < 0 ? NULL : &entries->items[owners->items[number]];
}

static bool read_bibtex(Input *input, Sink *sink, Error *err) {
    const char *text = tagged_mend(input_rest(input, NULL));
    BibEntries entries = {0};
    bool ok = bibtex_parse(text ? text : "", &entries, sink, err);
    Names keys = {0};
    Ints owners = {0};
    for (size_t i = 0; i < entries.count; i++) {
        const char *key = record_get(&entries.items[i], BIBTEX_KEY);
        if (key && (size_t)names_add(&keys, key) == owners.count)
            ARRAY_PUSH(owners, (int)i);
    }
    Tagged tagged = {0};
    for (size_t i = 0; ok && i < entries.count; i++) {
        const Record *entry = &entries.items[i];
        ok = send_record(&tagged, entry, find_parent(&entries, &keys, &owners, entry), sink, err);
    }
    for (size_t i = 0; i < entries.count; i++)
        record_free(&entries.items[i]);
    ARRAY_FREE(entries);
    ARRAY_FREE(owners);
    names_free(&keys);
    tagged_free(&tagged);
    return ok;
}

const Format bibtex_format = {"bibtex", "BibTeX", sniff, read_bibtex};
