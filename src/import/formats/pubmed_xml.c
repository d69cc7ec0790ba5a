/* PubMed's XML, from E-utilities or the yearly baseline. Its elements are gathered under MEDLINE's
 * tags. */
#include "import/formats/pubmed.h"

#include "import/io/xml.h"
#include "import/text/unicode.h"

#include <string.h>

/* What is held until the element around it ends. */
typedef enum { SURNAME, FORENAME, INITIALS, SUFFIX, YEAR, MONTH, DAY, PART_COUNT } Part;

typedef struct {
    const char *parent, *name;
    const char *tag; /* or NULL for a part */
    Part part;
} Element;

static const Element elements[] = {
    {"Author", "LastName", .part = SURNAME},
    {"Author", "ForeName", .part = FORENAME},
    {"Author", "FirstName", .part = FORENAME},
    {"Author", "Initials", .part = INITIALS},
    {"Author", "Suffix", .part = SUFFIX},
    {"PubDate", "Year", .part = YEAR},
    {"PubDate", "MedlineDate", .part = YEAR},
    {"PubDate", "Month", .part = MONTH},
    {"PubDate", "Season", .part = MONTH},
    {"PubDate", "Day", .part = DAY},
    {"ArticleDate", "Year", .part = YEAR},
    {"ArticleDate", "Month", .part = MONTH},
    {"ArticleDate", "Day", .part = DAY},
    {"ContributionDate", "Year", .part = YEAR},
    {"ContributionDate", "Month", .part = MONTH},
    {"ContributionDate", "Day", .part = DAY},
    {"MeshHeading", "DescriptorName", .tag = "MH"},
    {"MedlineCitation", "PMID", .tag = "PMID"},
    {"BookDocument", "PMID", .tag = "PMID"},
    {"Article", "ArticleTitle", .tag = "TI"},
    {"BookDocument", "ArticleTitle", .tag = "TI"},
    {"Book", "BookTitle", .tag = "BTI"},
    {"Article", "VernacularTitle", .tag = "TT"},
    {"BookDocument", "VernacularTitle", .tag = "TT"},
    {"Abstract", "AbstractText", .tag = "AB"},
    {"OtherAbstract", "AbstractText", .tag = "OAB"},
    {"Author", "CollectiveName", .tag = "CN"},
    {"AffiliationInfo", "Affiliation", .tag = "AD"},
    {"KeywordList", "Keyword", .tag = "OT"},
    {"Journal", "Title", .tag = "JT"},
    {"MedlineJournalInfo", "MedlineTA", .tag = "TA"},
    {"Article", "Language", .tag = "LA"},
    {"PublicationTypeList", "PublicationType", .tag = "PT"},
    {"Chemical", "NameOfSubstance", .tag = "RN"},
    {"Article", "ELocationID", .tag = "LID"},
    {"ArticleIdList", "ArticleId", .tag = "AID"},
};

typedef struct {
    Sink *sink;
    Tagged tagged;
    Record book_authors; /* who count for a chapter that has none of its own */
    int depth;           /* of the present article, or 0 */
    const Element *element;
    bool doi, of_book;
    Text parts[PART_COUNT];
    long deleted;
} PubmedReader;

static bool sniff(const char *head) {
    static const char *const roots[] = {"PubmedArticleSet",  "PubmedBookArticleSet",
                                        "PubmedArticle",     "MedlineCitationSet",
                                        "PubmedBookArticle", "MedlineCitation"};
    for (size_t i = 0; i < COUNT(roots); i++)
        if (xml_has_root(head, roots[i]))
            return true;
    return false;
}

static bool is_among(const char *name, const char *names) {
    return word_in(name, strlen(name), names);
}

/* These hold other works, other people, or days in the life of the database. */
static bool is_foreign(const Xml *xml, const char *name) {
    return is_among(name, "ReferenceList CommentsCorrectionsList InvestigatorList History "
                          "PersonalNameSubjectList Sections GrantList") ||
           xml_attribute_is(xml, "ValidYN", "N") || xml_attribute_is(xml, "Type", "editors");
}

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    (void)err;
    PubmedReader *reader = context;
    const char *parent = xml_ancestor(xml, 1);
    if (!reader->depth) {
        reader->deleted += !strcmp(name, "PMID") && starts_with(parent, "Delete");
        if (is_among(name, "PubmedArticle PubmedBookArticle MedlineCitation BookDocument"))
            reader->depth = xml_depth(xml);
        reader->tagged.raw.line = xml_line(xml);
        return true;
    }
    if (is_foreign(xml, name)) {
        xml_skip(xml);
        return true;
    }
    if (!strcmp(name, "AuthorList"))
        reader->of_book = !strcmp(parent, "Book");
    for (size_t i = 0; i < COUNT(elements) && !reader->element; i++)
        if (!strcmp(name, elements[i].name) && !strcmp(parent, elements[i].parent))
            reader->element = &elements[i];
    if (!reader->element)
        return true;
    xml_gather(xml);
    reader->doi = xml_attribute_is(xml, "IdType", "doi") || xml_attribute_is(xml, "EIdType", "doi");
    return true;
}

static void add_tag(PubmedReader *reader, const char *tag, const char *value) {
    bool author = reader->of_book && is_among(tag, "FAU AU CN");
    if (*value)
        record_add_item(author ? &reader->book_authors : &reader->tagged.raw, tag, value);
}

static void end_element(PubmedReader *reader, const char *text) {
    const Element *element = reader->element;
    reader->element = NULL;
    if (!*text)
        return;
    if (!element->tag) {
        text_add(&reader->parts[element->part], text);
        return;
    }
    if (reader->doi)
        record_add(&reader->tagged.record, FIELD_DOI, text);
    add_tag(reader, element->tag, text);
}

static const char *part_of(const PubmedReader *reader, Part part) {
    return text_string(&reader->parts[part]);
}

static void add_joined(PubmedReader *reader, const char *tag, const char *first, const char *joint,
                       const char *second, const char *third) {
    char *value = format_string("%s%s%s %s", first, *second ? joint : "", second, third);
    add_tag(reader, tag, *first ? trim(value) : "");
    free(value);
}

/* A month is a name or a number. */
static void add_date(PubmedReader *reader, const char *tag) {
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const char *month = part_of(reader, MONTH);
    char *end = NULL;
    long number = strtol(month, &end, 10);
    add_joined(reader, tag, part_of(reader, YEAR), " ",
               !*end && number >= 1 && number <= 12 ? months[number - 1] : month,
               part_of(reader, DAY));
}

static void end_group(PubmedReader *reader, const char *name) {
    if (!strcmp(name, "Author")) {
        const char *surname = part_of(reader, SURNAME), *suffix = part_of(reader, SUFFIX);
        const char *initials = part_of(reader, INITIALS), *given = part_of(reader, FORENAME);
        add_joined(reader, "FAU", surname, *given ? ", " : " ", *given ? given : initials, suffix);
        add_joined(reader, "AU", surname, " ", initials, suffix);
    } else if (!strcmp(name, "PubDate") || !strcmp(name, "ArticleDate")) {
        add_date(reader, *name == 'P' ? "DP" : "DEP");
    } else if (!strcmp(name,
                       "ContributionDate")) { /* a chapter's own, which goes before its book's */
        add_date(reader, "CTDT");
    } else {
        return;
    }
    for (Part part = 0; part < PART_COUNT; part++)
        text_truncate(&reader->parts[part], 0);
}

static bool end_article(PubmedReader *reader, Error *err) {
    Record *raw = &reader->tagged.raw, *book = &reader->book_authors;
    bool own = record_get(raw, "FAU") || record_get(raw, "CN");
    for (size_t i = 0; !own && i < book->fields.count; i++)
        record_add(raw, record_name(book, i), record_value(book, i));
    record_clear(book);
    reader->depth = 0;
    return tagged_send(&reader->tagged, pubmed_rules, reader->sink, err);
}

static bool on_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    PubmedReader *reader = context;
    if (reader->depth == xml_depth(xml))
        return end_article(reader, err);
    if (!reader->element) {
        end_group(reader, name);
        return true;
    }
    size_t held = reader->parts[reader->element->part].count + reader->book_authors.bytes.count +
                  reader->tagged.raw.bytes.count;
    end_element(reader, cell_unwrap(text));
    return held <= 4 * MAX_FIELD_BYTES ||
           FAIL(err, "line %ld: a field is longer than %zu MiB, which is the limit", xml_line(xml),
                MAX_FIELD_BYTES >> 20);
}

static bool read_pubmed_xml(Input *input, Sink *sink, Error *err) {
    sink->conventions.seasons_are_quarters = true;
    PubmedReader reader = {.sink = sink};
    bool ok = xml_read(input, &(XmlHandler){on_start, on_end}, &reader, err);
    if (reader.deleted)
        sink_note(sink, "it lists %ld citation%s to delete, which is not done", reader.deleted,
                  plural((double)reader.deleted));
    tagged_free(&reader.tagged);
    record_free(&reader.book_authors);
    for (Part part = 0; part < PART_COUNT; part++)
        text_free(&reader.parts[part]);
    return ok;
}

const Format pubmed_xml_format = {"pubmed-xml", "PubMed XML", sniff, read_pubmed_xml};
