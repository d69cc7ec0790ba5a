#include "import/formats/json_record.h"

#include "base/number.h"
#include "import/formats/tagged.h"

#include <string.h>

#define LONGEST_ABSTRACT 100000 /* words */

JsonKind json_record_kind(const json_t *object) {
    const json_t *version = json_array_get(json_object_get(object, "versions"), 0);
    const json_t *author = json_array_get(json_object_get(object, "author"), 0);
    if (json_object_get(version, "created") || json_object_get(object, "authors_parsed") ||
        json_object_get(object, "journal-ref"))
        return KIND_ARXIV;
    if (json_is_object(json_object_get(object, "issued")) || json_object_get(author, "family") ||
        json_object_get(author, "literal") || json_object_get(object, "container-title") ||
        (json_object_get(object, "DOI") && json_is_array(json_object_get(object, "title"))))
        return KIND_CSL;
    return json_object_get(object, "authorships") ? KIND_OPENALEX : KIND_FLAT;
}

/* A string or number as text, kept in `number` if need be; of an array, its first; else NULL. */
static const char *scalar(const json_t *value, NumberText *number) {
    if (json_is_array(value))
        value = json_array_get(value, 0);
    if (json_is_integer(value))
        (void)snprintf(number->text, sizeof number->text, "%" JSON_INTEGER_FORMAT,
                       json_integer_value(value));
    else if (json_is_real(value))
        *number = number_exact(json_real_value(value));
    else if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    else
        return json_string_value(value);
    return number->text;
}

static void add_member(Record *record, const char *field, const json_t *object, const char *key) {
    NumberText number;
    const json_t *value = json_object_get(object, key), *item;
    size_t i;
    if (strcmp(field, FIELD_KEYWORDS) != 0 || !json_is_array(value)) {
        record_add(record, field, scalar(value, &number));
        return;
    }
    json_array_foreach(value, i, item) record_add_item(
        record, field,
        scalar(json_is_object(item) ? json_object_get(item, "display_name") : item, &number));
}

static const char *or_empty(const json_t *string) {
    return json_is_string(string) ? json_string_value(string) : "";
}

static void add_name(Record *record, const char *field, const char *particle, const char *family,
                     const char *given) {
    char *name = format_string("%s %s%s%s", particle, family, *given && *family ? ", " : "", given);
    record_add_item(record, field, trim(name));
    free(name);
}

/* update_date is the day of the last change to the metadata. */
static void add_arxiv(Record *record, const json_t *object) {
    add_member(record, FIELD_ID, object, "id");
    add_member(record, FIELD_ARXIV, object, "id");
    add_member(record, FIELD_DATE, json_array_get(json_object_get(object, "versions"), 0),
               "created");
    const json_t *author;
    size_t i;
    json_array_foreach(json_object_get(object, "authors_parsed"), i, author)
        add_name(record, FIELD_AUTHORS, "", or_empty(json_array_get(author, 0)),
                 or_empty(json_array_get(author, 1)));
    const char *categories = json_string_value(json_object_get(object, "categories"));
    char *copy = xstrdup(categories), *rest = copy;
    for (char *category; (category = strsep(&rest, " "));)
        record_add_item(record, "categories", category);
    free(copy);
}

static void add_csl_date(Record *record, const char *field, const json_t *date) {
    const json_t *parts = json_array_get(json_object_get(date, "date-parts"), 0);
    Text text = {0};
    NumberText number;
    const char *part;
    for (size_t i = 0; i < 3 && (part = scalar(json_array_get(parts, i), &number)) && *part; i++) {
        if (i == 1 && strtol(part, NULL, 10) > 12) /* a season */
            break;
        text_printf(&text, "%s%s%s", i ? "-" : "", part[1] ? "" : "0", part);
    }
    record_add(record, field, text.count ? text.items : json_string_value(date));
    add_member(record, field, date, "raw");
    add_member(record, field, date, "literal");
    text_free(&text);
}

/* Crossref's records are CSL with a few more names. */
static void add_csl(Record *record, const json_t *object) {
    add_member(record, FIELD_KEY, object, "id");
    add_member(record, FIELD_ID, object, "PMID");
    add_member(record, FIELD_DOI, object, "DOI");
    add_member(record, FIELD_KEYWORDS, object, "keyword");
    add_csl_date(record, FIELD_DATE, json_object_get(object, "issued"));
    add_csl_date(record, FIELD_DATE, json_object_get(object, "published"));
    add_csl_date(record, FIELD_DATE, json_object_get(object, "published-print"));
    add_csl_date(record, FIELD_EARLY_DATE, json_object_get(object, "available-date"));
    add_csl_date(record, FIELD_EARLY_DATE, json_object_get(object, "published-online"));
    add_csl_date(record, FIELD_EARLY_DATE, json_object_get(object, "posted"));
    add_csl_date(record, FIELD_EARLY_DATE, json_object_get(object, "approved"));
    add_csl_date(record, FIELD_REGISTERED, json_object_get(object, "created"));
    const char *link = strstr(or_empty(json_object_get(object, "URL")), "arxiv.org/abs/");
    record_add(record, FIELD_ARXIV, link ? link + strlen("arxiv.org/abs/") : NULL);
    const json_t *author;
    size_t i;
    json_array_foreach(json_object_get(object, "author"), i, author) {
        const json_t *whole = json_object_get(author, "literal");
        char *particles =
            format_string("%s %s", or_empty(json_object_get(author, "dropping-particle")),
                          or_empty(json_object_get(author, "non-dropping-particle")));
        whole = whole ? whole : json_object_get(author, "name");
        const json_t *family = whole                    ? whole
                               : json_is_string(author) ? author
                                                        : json_object_get(author, "family");
        add_name(record, FIELD_AUTHORS, particles, or_empty(family),
                 or_empty(json_object_get(author, "given")));
        free(particles);
    }
}

/* OpenAlex gives an abstract as the places of each word. */
static void add_inverted_abstract(Record *record, json_t *index) {
    ARRAY(const char *) words = {0};
    const char *word;
    const json_t *places, *place;
    size_t i;
    json_object_foreach(index, word, places) {
        json_array_foreach(places, i, place) {
            json_int_t at = json_integer_value(place);
            if (at < 0 || at >= LONGEST_ABSTRACT)
                continue;
            while (words.count <= (size_t)at)
                ARRAY_PUSH(words, "");
            words.items[at] = word;
        }
    }
    Text text = {0};
    for (i = 0; i < words.count && text.count < MAX_FIELD_BYTES; i++)
        text_printf(&text, "%s%s", i ? " " : "", words.items[i]);
    record_add(record, FIELD_ABSTRACT, text.items);
    text_free(&text);
    ARRAY_FREE(words);
}

static void add_openalex(Record *record, const json_t *object) {
    add_member(record, FIELD_ID, object, "id");
    add_member(record, FIELD_DATE, object, "publication_date");
    add_member(record, FIELD_YEAR, object, "publication_year");
    add_member(record, FIELD_KEYWORDS, object, "keywords");
    add_inverted_abstract(record, json_object_get(object, "abstract_inverted_index"));
    const json_t *authorship;
    size_t i;
    json_array_foreach(json_object_get(object, "authorships"), i, authorship) add_name(
        record, FIELD_AUTHORS, "",
        or_empty(json_object_get(json_object_get(authorship, "author"), "display_name")), "");
}

/* A person whose name comes in two members is also one item, under the name of their list. */
static void join_person(const json_t *object, const char *list, Record *record) {
    static const char *const parts[][2] = {
        {"lastName", "firstName"}, {"last_name", "first_name"}, {"last", "first"}};
    for (size_t i = 0; i < COUNT(parts); i++) {
        const char *family = or_empty(json_object_get(object, parts[i][0]));
        if (*family)
            add_name(record, list, "", family, or_empty(json_object_get(object, parts[i][1])));
    }
}

/* Members of objects are named "user.name"; whatever lies within an array makes a list. */
static bool flatten(json_t *value, Text *name, bool listed, int depth, Record *record, Error *err) {
    if (depth > MAX_NESTING)
        return FAIL(err, "the record nests deeper than the limit of %d", MAX_NESTING);
    if (record->fields.count > MAX_FIELDS)
        return FAIL(
            err, "a record has more than the limit of %d fields; each action should be one object",
            MAX_FIELDS);
    if (json_string_length(value) > MAX_FIELD_BYTES)
        return FAIL(err, "the field %s is longer than the limit of %zu MB", text_string(name),
                    MAX_FIELD_BYTES >> 20);
    if (listed)
        join_person(value, text_string(name), record);
    size_t length = name->count, i;
    const char *key;
    json_t *inner;
    json_object_foreach(value, key, inner) {
        text_printf(name, "%s%s", length ? "." : "", key);
        if (!flatten(inner, name, listed, depth + 1, record, err))
            return false;
        text_truncate(name, length);
    }
    json_array_foreach(value, i, inner) {
        if (!flatten(inner, name, true, depth + 1, record, err))
            return false;
    }
    NumberText number;
    if (json_is_null(value) || (json_is_array(value) && !json_array_size(value)))
        record_add(record, text_string(name), listed ? NULL : "");
    else if (!json_is_array(value) && !json_is_object(value))
        (listed ? record_add_item : record_add)(record, text_string(name), scalar(value, &number));
    return true;
}

bool json_record_fill(json_t *object, JsonKind kind, Record *record, Error *err) {
    static void (*const adders[])(Record *, const json_t *) = {
        [KIND_ARXIV] = add_arxiv, [KIND_CSL] = add_csl, [KIND_OPENALEX] = add_openalex};
    record->bibliographic = kind != KIND_FLAT;
    if (record->bibliographic) {
        adders[kind](record, object);
        /* What was read above must not be read again as a plain member. */
        json_object_del(object, "id");
        json_object_del(object, "abstract_inverted_index");
        for (size_t i = 0; i < record->fields.count; i++)
            json_object_del(object, record_name(record, i));
        add_member(record, FIELD_TITLE, object, "title");
        json_object_del(object, "title");
    }
    Text name = {0};
    bool ok = flatten(object, &name, false, 0, record, err);
    text_free(&name);
    return ok;
}
