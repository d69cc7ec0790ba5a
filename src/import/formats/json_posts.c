#include "import/formats/json_posts.h"

#include "base/text.h"
#include "import/dates/date.h"
#include "import/text/hashtags.h"

#include <math.h>
#include <string.h>

#define ELLIPSIS "…"
#define LINK " https://t.co/"
#define SHORTEST_CUT 250 /* bytes of a long post that are kept */

static bool has(const json_t *object, const char *key) {
    return json_object_get(object, key) != NULL;
}

static json_t *entity_tags(const json_t *post) {
    const json_t *entities = json_object_get(post, "entities");
    return json_object_get(entities ? entities : json_object_get(post, "entity_set"), "hashtags");
}

static json_t *text_of(const json_t *post) {
    json_t *text = json_object_get(post, "full_text");
    text = json_is_string(text) ? text : json_object_get(post, "text");
    return json_is_string(text) ? text : NULL;
}

/* The member that has the whole of a long post, or else the post. */
static json_t *whole_of(json_t *post) {
    json_t *note = json_object_get(post, "note_tweet");
    json_t *places[] = {json_object_get(json_object_get(note, "note_tweet_results"), "result"),
                        note, json_object_get(post, "extended_tweet")};
    for (size_t i = 0; i < COUNT(places); i++)
        if (text_of(places[i]) || entity_tags(places[i]))
            return places[i];
    return post;
}

static json_t *retweet_reference(const json_t *post) {
    json_t *reference = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(post, "referenced_tweets"), i, reference) {
        const char *type = member_text(reference, "type");
        if (type && !strcmp(type, "retweeted"))
            return reference;
    }
    return NULL;
}

typedef struct {
    json_t *list;
    const char *key;
} TagList;

static void add_tag(void *context, const char *tag) {
    const TagList *tags = context;
    if (tag)
        json_array_append_new(tags->list, json_pack("{ss}", tags->key, tag));
}

/* A hashtag's name is its "text" in API 1.1 and its "tag" in API 2. */
static const char *tag_key(const json_t *post) {
    const json_t *first = json_array_get(entity_tags(post), 0);
    if (first)
        return has(first, "tag") ? "tag" : "text";
    bool first_api = has(post, "id_str") || has(post, "user") || has(post, "extended_tweet") ||
                     has(post, "retweeted_status");
    return first_api ? "text" : "tag";
}

/* Those that the source lists, or else those of its text. */
static void take_hashtags(json_t *post, const json_t *source) {
    TagList tags = {json_array(), tag_key(post)};
    json_t *listed = entity_tags(source), *item = NULL;
    size_t i = 0;
    json_array_foreach(listed, i, item)
        add_tag(&tags, member_text(item, has(item, "tag") ? "tag" : "text"));
    if (!listed && text_of(source))
        hashtags_find(json_string_value(text_of(source)), add_tag, &tags);
    if (json_array_size(tags.list) && !json_is_object(json_object_get(post, "entities")))
        json_object_set_new(post, "entities", json_object());
    if (json_array_size(tags.list) || entity_tags(post))
        json_object_set(json_object_get(post, "entities"), "hashtags", tags.list);
    json_decref(tags.list);
}

static void take_whole(json_t *post, json_t *source) {
    json_t *text = text_of(source);
    bool listed = has(post, "entities") || entity_tags(source);
    if (listed)
        take_hashtags(post, source);
    if (text && has(post, "text"))
        json_object_set(post, "text", text);
    if (text && (has(post, "full_text") || !has(post, "text")))
        json_object_set(post, "full_text", text);
}

static void take_member(json_t *post, const json_t *original, const char *key) {
    if (has(original, key))
        json_object_set(post, key, json_object_get(original, key));
}

/* A link to the whole post may follow. */
static bool ends_in_ellipsis(const json_t *post) {
    const char *text = json_string_value(text_of(post)), *last = NULL;
    for (const char *at = text; at && (at = strstr(at, ELLIPSIS)); at++)
        last = at + strlen(ELLIPSIS);
    return last && (!*last || (starts_with(last, LINK) && !strchr(last + 1, ' ')));
}

static bool is_cut(const json_t *post) {
    const json_t *text = text_of(post);
    return ends_in_ellipsis(post) &&
           (starts_with(json_string_value(text), "RT @") ||
            (has(post, "edit_info") && json_string_length(text) >= SHORTEST_CUT));
}

/* The second in which it was made, moved by `shift`, as a key; or "". */
static DateText second_of(const char *time, int shift) {
    Date date;
    bool known = time && date_parse(time, (DateHints){0}, &date) && !date.possible;
    return known ? date_text(date_from_epoch(floor(date_start(date)) + shift)) : (DateText){{0}};
}

json_t *notes_index(const json_t *notes) {
    json_t *index = json_object(), *item = NULL;
    size_t i = 0;
    json_array_foreach(notes, i, item) {
        const json_t *note = json_object_get(item, "noteTweet");
        json_t *text = text_of(json_object_get(note, "core"));
        text = text ? text : text_of(json_object_get(note, "noteTweetResults"));
        DateText second = second_of(member_text(note, "createdAt"), 0);
        const char *id = member_text(note, "tweetId");
        if (text && (id || *second.text))
            json_object_set(index, id ? id : second.text, text);
    }
    return index;
}

/* A note seldom names its post, and may be made a second before or after it. */
void post_join_note(json_t *post, const json_t *index) {
    static const int shifts[] = {0, -1, 1};
    const char *id = member_text(post, "id_str");
    json_t *text = index && id ? json_object_get(index, id) : NULL;
    for (size_t i = 0; index && !text && i < COUNT(shifts) && ends_in_ellipsis(post); i++)
        text = json_object_get(index, second_of(member_text(post, "created_at"), shifts[i]).text);
    if (text)
        json_object_set_new(post, "note_tweet", json_pack("{sO}", "text", text));
}

bool post_complete(json_t *post) {
    const json_t *boosted = json_object_get(post, "reblog");
    const json_t *retweeted = json_object_get(post, "retweetedTweet");
    take_member(post, boosted, "tags");
    take_member(post, boosted, "content");
    take_member(post, retweeted, "hashtags");
    take_member(post, retweeted, "rawContent");
    json_t *original = json_object_get(post, "retweeted_status");
    original = json_is_object(original) ? original : retweet_reference(post);
    json_t *source = text_of(original) || entity_tags(original) ? original : post;
    json_t *whole = whole_of(source);
    if (whole != post)
        take_whole(post, whole);
    /* API 2 lists hashtags only on request, but always those of a long post. */
    if (has(post, "edit_history_tweet_ids") && !entity_tags(post))
        take_hashtags(post, post);
    return whole != source || (!json_is_true(json_object_get(source, "truncated")) &&
                               (!is_cut(post) || has(post, "retweetedTweet")));
}

static json_t *index_by_id(const json_t *list) {
    json_t *index = json_object(), *item = NULL;
    size_t i = 0;
    json_array_foreach(list, i, item) {
        if (member_text(item, "id"))
            json_object_set(index, member_text(item, "id"), item);
    }
    return index;
}

static void join_post(json_t *post, const json_t *users, const json_t *originals) {
    const char *author = member_text(post, "author_id");
    if (author && json_object_size(users) && !has(post, "author")) {
        json_t *user = json_object_get(users, author);
        json_object_set_new(post, "author",
                            user ? json_incref(user) : json_pack("{ss}", "username", author));
    }
    json_t *reference = retweet_reference(post);
    const char *id = member_text(reference, "id");
    json_t *whole = id ? whole_of(json_object_get(originals, id)) : NULL;
    if (!text_of(whole))
        return;
    json_object_set(reference, "text", text_of(whole));
    if (entity_tags(whole))
        json_object_set_new(reference, "entities",
                            json_pack("{sO}", "hashtags", entity_tags(whole)));
}

json_t *posts_of_page(json_t *page) {
    json_t *data = json_object_get(page, "data"), *includes = json_object_get(page, "includes");
    json_t *first = json_is_array(data) ? json_array_get(data, 0) : data;
    bool counted = has(json_object_get(page, "meta"), "result_count");
    if (!data && counted && json_object_size(page) == 1)
        return json_array();
    if (!text_of(first) || !has(first, "id") ||
        !(includes || counted || has(page, "matching_rules")))
        return NULL;
    json_t *posts = json_is_array(data) ? json_incref(data) : json_pack("[O]", data), *post = NULL;
    json_t *users = index_by_id(json_object_get(includes, "users"));
    json_t *originals = index_by_id(json_object_get(includes, "tweets"));
    bool listed = false;
    size_t i = 0;
    json_array_foreach(posts, i, post) {
        join_post(post, users, originals);
        listed |= entity_tags(whole_of(post)) || entity_tags(retweet_reference(post));
    }
    json_array_foreach(posts, i, post) {
        if (listed && !entity_tags(post))
            take_hashtags(post, post);
    }
    json_decref(users);
    json_decref(originals);
    return posts;
}
