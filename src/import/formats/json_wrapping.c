/* Finds the records within the objects that programs and services wrap them in. */
#include "import/formats/json_wrapping.h"

#include "import/columns/column_aliases.h"
#include "import/formats/json_record.h"
#include "import/text/hashtags.h"
#include "import/text/unicode.h"

#include <string.h>

#define DEEPEST_LIST 3

size_t wrapping_script(const char *head) {
    bool tweets =
        starts_with(head, "window.YTD.tweets.part") || starts_with(head, "window.YTD.tweet.part");
    size_t length = tweets ? strcspn(head, "=\n") : 0;
    return tweets && head[length] == '=' ? length + 1 : 0;
}

/* How many of its members a record would have, and a wrapper seldom. */
static int count_own(json_t *object) {
    static const char own[] =
        "date time timestamp created_at year text caption content user author authors agents";
    int count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        count += word_in(json_object_iter_key(at), strlen(json_object_iter_key(at)), own);
    return count;
}

/* NOLINTNEXTLINE(misc-no-recursion): down to DEEPEST_LIST */
static json_t *find_list(json_t *object, bool alone, int depth) {
    static const char wrappers[] = "data items result results resultList records message response "
                                   "docs statuses posts feed hits hit children";
    int own = count_own(object);
    if (json_record_kind(json_object_get(object, "message")) == KIND_CSL)
        return NULL;
    if (depth > DEEPEST_LIST || json_record_kind(object) != KIND_FLAT || (own && !alone))
        return NULL;
    bool guess = alone && own + (json_object_get(object, "id") != NULL) < 3;
    json_t *best = NULL, *member = NULL;
    const char *key = NULL;
    json_object_foreach(object, key, member) {
        bool usual = word_in(key, strlen(key), wrappers);
        json_t *list =
            json_is_object(member) && usual ? find_list(member, alone, depth + 1) : member;
        if (json_is_object(json_array_get(list, 0)) &&
            !word_in(key, strlen(key), "authors hashtags tags") &&
            (usual || (guess && json_array_size(list) > json_array_size(best))))
            best = list;
        guess = guess && !(best && usual);
    }
    return best;
}

json_t *wrapping_list(json_t *object, bool alone) {
    return find_list(object, alone, 0);
}

/* How many names of columns the two objects share. */
static int count_shared(json_t *object, const json_t *other) {
    int count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        count += json_object_get(other, json_object_iter_key(at)) &&
                 name_is_known(json_object_iter_key(at), &(ImportOptions){0});
    return count;
}

static size_t count_cells(const json_t *column) {
    return json_object_size(column) + json_array_size(column);
}

/* The longest of the columns with known names, if they are all objects, or all arrays as long. */
static json_t *leading_column(json_t *columns) {
    json_t *longest = NULL, *column = NULL;
    const char *name = NULL;
    json_object_foreach(columns, name, column) {
        if (!name_is_known(name, &(ImportOptions){0}))
            continue;
        if (longest && (json_is_object(column) != json_is_object(longest) ||
                        json_array_size(column) != json_array_size(longest)))
            return NULL;
        if (!longest || count_cells(column) > count_cells(longest))
            longest = column;
    }
    /* Two lists may be one action's agents and features. */
    bool table =
        json_is_array(longest) ? json_object_size(columns) > 2 : !count_shared(longest, longest);
    return table && count_cells(longest) ? longest : NULL;
}

static json_t *transpose(json_t *columns) {
    json_t *leading = leading_column(columns), *records = leading ? json_array() : NULL;
    void *row = json_object_iter(leading);
    for (size_t i = 0; i < count_cells(leading); i++, row = json_object_iter_next(leading, row)) {
        json_t *record = json_object(), *column = NULL;
        const char *name = NULL;
        json_object_foreach(columns, name, column) {
            json_object_set(record, name,
                            row ? json_object_get(column, json_object_iter_key(row))
                                : json_array_get(column, i));
        }
        json_array_append_new(records, record);
    }
    return records;
}

/* pandas's orient="split" has the names once, and then a list for each row. */
static json_t *name_cells(const json_t *names, const json_t *rows) {
    json_t *records = json_array();
    for (size_t row = 0; row < json_array_size(rows); row++) {
        json_t *record = json_object();
        for (size_t i = 0; i < json_array_size(names); i++)
            json_object_set(record, json_string_value(json_array_get(names, i)),
                            json_array_get(json_array_get(rows, row), i));
        json_array_append_new(records, record);
    }
    return records;
}

json_t *wrapping_table(json_t *object) {
    const json_t *names = json_object_get(object, "columns"),
                 *rows = json_object_get(object, "data");
    if (json_is_string(json_array_get(names, 0)) && json_is_array(json_array_get(rows, 0)))
        return name_cells(names, rows);
    void *start = json_object_iter(object);
    json_t *first = json_object_iter_value(start);
    json_t *second = json_object_iter_value(json_object_iter_next(object, start));
    if (count_shared(object, object) >= 2)
        return transpose(object);
    if (count_shared(first, second) < 2)
        return NULL;
    json_t *records = json_array(), *record = NULL;
    const char *key = NULL;
    json_object_foreach(object, key, record) {
        if (!json_object_get(record, FIELD_KEY))
            json_object_set_new(record, FIELD_KEY, json_string(key));
        json_array_append(records, record);
    }
    return records;
}

static void add_tag(void *tags, const char *tag) {
    json_array_append_new(tags, json_string(tag));
}

/* A post often has a file to itself, and must then have this list even if it is empty. */
static void list_hashtags(json_t *post, const char *caption) {
    json_t *tags = json_array();
    hashtags_find(caption ? caption : "", add_tag, tags);
    json_object_set_new(post, "hashtags", tags);
}

/* Instagram's download writes each byte of UTF-8 as a character. */
static void mend_bytes(json_t *object, const char *key) {
    const char *at = json_string_value(json_object_get(object, key));
    Text bytes = {0};
    int32_t c = 0;
    while (at && (c = char_next(&at)) && c <= 0xff)
        text_add_char(&bytes, (char)c);
    json_t *mended = c ? NULL : json_string(text_string(&bytes)); /* NULL unless it is UTF-8 */
    if (mended)
        json_object_set_new(object, key, mended);
    text_free(&bytes);
}

static void gather_post(json_t *post) {
    json_t *extended = json_incref(json_object_get(post, "extended_tweet"));
    json_object_update(post, extended);
    json_decref(extended);

    json_t *picture = json_array_get(json_object_get(post, "media"), 0);
    if (json_object_get(picture, "creation_timestamp")) {
        json_object_update_missing(post, picture);
        mend_bytes(post, "title");
        list_hashtags(post, json_string_value(json_object_get(post, "title")));
    }

    json_t *captions = json_object_get(json_object_get(post, "edge_media_to_caption"), "edges");
    json_t *caption = json_object_get(json_array_get(captions, 0), "node");
    if (captions)
        list_hashtags(post, json_string_value(json_object_get(caption, "text")));
}

json_t *wrapping_record(json_t *object) {
    static const char *const envelopes[] = {"tweet", "post", "node", "data", "info", "_source"};
    json_t *record = object;
    for (size_t i = 0; i < COUNT(envelopes); i++) {
        json_t *inner = json_object_get(object, envelopes[i]);
        if (json_object_size(inner) > json_object_size(record) && !count_own(object))
            record = inner;
    }
    json_t *work = json_object_get(object, "message"); /* Crossref's answer for one DOI */
    if (json_record_kind(work) == KIND_CSL)
        record = work;
    gather_post(record);
    return record;
}
