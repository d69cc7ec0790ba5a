/* What the formats with a tag at the start of each line share. */
#include "import/formats/tagged.h"

#include "base/ascii.h"
#include "import/text/unicode.h"

#include <string.h>

static const char item_mark[] = {ITEM_MARK, 0};

char *tagged_mend(char *text) {
    if (!text || !strpbrk(text, "\xc2\xe2"))
        return text;
    char *to = text, *line = text;
    for (const char *from = text; *from; to++) {
        bool space = starts_with(from, "\u00a0");
        bool dash = to - line == 4 && starts_with(from, "\u2013");
        *to = (char)(space ? ' ' : dash ? '-' : *from);
        from += space ? 2 : dash ? 3 : 1;
        line = *to == '\n' ? to + 1 : line;
    }
    *to = '\0';
    return text;
}

void tagged_close(Tagged *tagged) {
    const char *value = tagged->value.count ? trim(tagged->value.items) : "";
    if (*value && tagged->tag.count)
        record_add_item(&tagged->raw, tagged->tag.items, value);
    text_truncate(&tagged->value, 0);
}

bool tagged_continue(Tagged *tagged, long line, const char *text, bool item, Error *err) {
    if (item)
        tagged_close(tagged);
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && strchr(" \t", text[length - 1]))
        length--;
    if (tagged->value.count + length > MAX_FIELD_BYTES)
        return FAIL(err, "line %ld: the field %s is longer than the limit of %zu MB", line,
                    text_string(&tagged->tag), MAX_FIELD_BYTES >> 20);
    if (tagged->value.count && length)
        text_add_char(&tagged->value, ' ');
    text_add_bytes(&tagged->value, text, length);
    return true;
}

bool tagged_start(Tagged *tagged, long line, const char *tag, size_t length, const char *value,
                  Error *err) {
    tagged_close(tagged);
    if (tagged->raw.fields.count >= MAX_FIELDS)
        return FAIL(err, "line %ld: a record has more than the limit of %d fields", line,
                    MAX_FIELDS);
    if (!tagged->raw.line)
        tagged->raw.line = line;
    text_truncate(&tagged->tag, 0);
    text_add_bytes(&tagged->tag, tag, length);
    return tagged_continue(tagged, line, value, false, err);
}

bool tagged_is_empty(const Tagged *tagged) {
    return !tagged->raw.line;
}

char *tagged_first(const Tagged *tagged, const char *tag) {
    const char *values = record_get(&tagged->raw, tag);
    return values ? xstrndup(values + 1, strcspn(values + 1, item_mark)) : NULL;
}

/* The first run of exactly four digits, or NULL. */
static const char *find_year(const char *text) {
    while (text && *(text += strcspn(text, ASCII_DIGITS))) {
        size_t length = strspn(text, ASCII_DIGITS);
        if (length == 4)
            return text;
        text += length;
    }
    return NULL;
}

void tagged_date_from(Tagged *tagged, const char *given, const char *const *dates, size_t count) {
    const char *year = find_year(given);
    for (size_t i = 0; i < count; i++) {
        const char *date = dates[i], *own = find_year(date);
        bool only_year = own && own == date && !own[4 + strspn(own + 4, "/ -")];
        if (date && (!year || (!only_year && (!own || !strncmp(own, year, 4)))))
            record_add(&tagged->record, FIELD_DATE, date);
    }
    char *digits = year ? xstrndup(year, 4) : NULL;
    record_add(&tagged->record, FIELD_YEAR, digits ? digits : given);
    free(digits);
}

void tagged_date(Tagged *tagged, const char *year_tag, const char *const *tags) {
    char *year = tagged_first(tagged, year_tag);
    Strings dates = {0};
    for (; *tags; tags++)
        ARRAY_PUSH(dates, tagged_first(tagged, *tags));
    tagged_date_from(tagged, year, (const char *const *)dates.items, dates.count);
    strings_free(&dates);
    free(year);
}

static void add_items(Record *record, const char *field, const char *values, const char *parting,
                      TagUse use) {
    char *copy = xstrdup(values), *rest = copy;
    for (char *item; (item = strsep(&rest, parting));) {
        if (use == TAG_HEADINGS)
            item[strcspn(item, "/")] = '\0';
        char *group = use == TAG_GROUPS && *item ? format_string("{%s}", item) : NULL;
        if (*(item = trim(item)))
            record_add_item(record, field, group ? group : item);
        free(group);
    }
    free(copy);
}

static void apply(Record *record, const char *field, const char *values, TagUse use) {
    if (use >= TAG_ITEMS) {
        /* A semicolon may also end an entity such as &amp;. */
        bool split = use == TAG_LIST && !strstr(values, "&amp;") && !strstr(values, "&#");
        add_items(record, field, values, (char[]){ITEM_MARK, split ? ';' : '\0', 0}, use);
        return;
    }
    char *text = xstrdup(values + 1);
    for (char *mark = text; (mark = strchr(mark, ITEM_MARK));)
        *mark = use == TAG_JOIN ? ' ' : '\0';
    record_add(record, field, text);
    free(text);
}

/* A tag must not pass for a field that has a meaning, as RIS's ID would for FIELD_ID. */
static bool is_reserved(const char *tag) {
    static const char *const fields[] = {
        FIELD_ID,       FIELD_KEY,  FIELD_DOI,  FIELD_TITLE,      FIELD_ABSTRACT, FIELD_AUTHORS,
        FIELD_KEYWORDS, FIELD_DATE, FIELD_YEAR, FIELD_EARLY_DATE, FIELD_ARXIV};
    for (size_t i = 0; i < COUNT(fields); i++)
        if (!ascii_casecmp(tag, fields[i]))
            return true;
    return false;
}

bool tagged_send(Tagged *tagged, const TagRule *rules, Sink *sink, Error *err) {
    Record *record = &tagged->record;
    const Record *raw = &tagged->raw;
    for (; rules->field; rules++) {
        const char *values = record_get(raw, rules->tag);
        if (values && (rules->use == TAG_GROUPS || !record_get(record, rules->field)))
            apply(record, rules->field, values, rules->use);
    }
    for (size_t i = 0; i < raw->fields.count; i++) {
        const char *tag = record_name(raw, i), *values = record_value(raw, i);
        if (!is_reserved(tag))
            record_add(record, tag, values + !strchr(values + 1, ITEM_MARK));
    }
    record->line = raw->line;
    record->bibliographic = true;
    bool ok = sink->record(sink, record, err);
    tagged_clear(tagged);
    return ok;
}

bool tagged_skip(Tagged *tagged, const char *reason, Sink *sink, Error *err) {
    tagged_close(tagged);
    Text text = {0};
    for (size_t i = 0; i < tagged->raw.fields.count; i++)
        text_printf(&text, "%s: %s\n", record_name(&tagged->raw, i),
                    record_value(&tagged->raw, i) + 1);
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i] == ITEM_MARK)
            text.items[i] = ';';
    bool ok = sink->skip(sink, tagged->raw.line, reason, text_string(&text), err);
    text_free(&text);
    tagged_clear(tagged);
    return ok;
}

void tagged_clear(Tagged *tagged) {
    record_clear(&tagged->raw);
    record_clear(&tagged->record);
    text_truncate(&tagged->tag, 0);
    text_truncate(&tagged->value, 0);
}

void tagged_free(Tagged *tagged) {
    record_free(&tagged->raw);
    record_free(&tagged->record);
    text_free(&tagged->tag);
    text_free(&tagged->value);
}

const char *head_find(const char *head, int most, bool (*test)(const char *line)) {
    for (; *(head += strspn(head, "\n")) && most > 0; most--) {
        if (test(head))
            return head;
        head += strcspn(head, "\n");
    }
    return NULL;
}
