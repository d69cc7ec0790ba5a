/* ActivityPub, as in the archive of a Mastodon account. */
#include "import/formats/json_posts.h"

#include "import/text/hashtags.h"
#include "import/text/html.h"
#include "import/text/unicode.h"

#include <string.h>

static bool has_type(const json_t *object, const char *types) {
    const char *type = member_text(object, "type");
    type = type && starts_with(type, "as:") ? type + 3 : type;
    return type && word_in(type, strlen(type), types);
}

static json_t *items_of(const json_t *collection) {
    if (!has_type(collection, "OrderedCollection OrderedCollectionPage Collection CollectionPage"))
        return NULL;
    json_t *items = json_object_get(collection, "orderedItems");
    items = items ? items : json_object_get(json_object_get(collection, "first"), "orderedItems");
    return json_is_array(items) ? items : NULL;
}

/* A boost holds only the address of its post, which may be among the account's own. */
json_t *activities_of_outbox(json_t *outbox) {
    json_t *items = items_of(outbox), *item = NULL;
    if (!json_is_object(json_array_get(items, 0)))
        return NULL;
    json_t *posts = json_object();
    size_t i = 0;
    json_array_foreach(items, i, item) {
        json_t *post = json_object_get(item, "object");
        if (member_text(post, "id"))
            json_object_set(posts, member_text(post, "id"), post);
    }
    json_array_foreach(items, i, item) {
        const char *address = member_text(item, "object");
        if (address && json_object_get(posts, address))
            json_object_set(item, "object", json_object_get(posts, address));
    }
    json_decref(posts);
    return json_incref(items);
}

static void add_name(void *names, const char *name) {
    if (name)
        json_array_append_new(names, json_string(name));
}

/* Mentions and emoji are tags too. */
static json_t *hashtags_of(const json_t *post, const char *content) {
    json_t *names = json_array(), *tags = json_object_get(post, "tag");
    for (size_t i = 0; i < MAX(json_array_size(tags), 1); i++) {
        const json_t *tag = json_is_array(tags) ? json_array_get(tags, i) : tags;
        const char *name = member_text(tag, "name");
        if (has_type(tag, "Hashtag") || (!member_text(tag, "type") && name && *name == '#'))
            add_name(names, name);
    }
    if (!tags && content) {
        Text plain = {0};
        html_strip(content, &plain);
        hashtags_find(text_string(&plain), add_name, names);
        text_free(&plain);
    }
    return names;
}

static void take_missing(json_t *activity, const char *key, json_t *value) {
    if (json_is_string(value) && !json_is_string(json_object_get(activity, key)))
        json_object_set(activity, key, value);
}

bool activity_is_profile(const json_t *object) {
    return has_type(object, "Person Service Group Organization Application") &&
           json_object_get(object, "inbox");
}

const char *activity_complete(json_t *activity) {
    if (items_of(activity))
        return "it is a list of links, such as likes or bookmarks, and has no posts";
    if (activity_is_profile(activity))
        return "it is an account's profile, and no post";
    bool bare = has_type(activity, "Note Question") && json_object_get(activity, "attributedTo");
    json_t *post = bare ? activity : json_object_get(activity, "object");
    if (!post ||
        (!bare && !json_object_get(activity, "actor") && !json_object_get(post, "attributedTo")))
        return NULL;
    const char *id = member_text(activity, "id");
    if (id && starts_with(id, "http") &&
        has_type(activity, "Like Follow Accept Reject Undo Delete Update Block Add Remove Move"))
        return "it is an activity that makes no post";
    if (!bare && !has_type(activity, "Create Announce"))
        return NULL;
    if (!json_is_object(post))
        return "it boosts a post that is not in the file, so its hashtags are unknown";
    take_missing(activity, "actor", json_object_get(json_object_get(activity, "actor"), "id"));
    take_missing(activity, "actor", json_object_get(post, "attributedTo"));
    take_missing(activity, "published", json_object_get(post, "published"));
    take_missing(activity, "content", json_object_get(post, "content"));
    take_missing(activity, "content",
                 json_object_iter_value(json_object_iter(json_object_get(post, "contentMap"))));
    json_t *hashtags = hashtags_of(post, member_text(activity, "content"));
    if (json_array_size(hashtags))
        json_object_set(activity, "hashtags", hashtags);
    json_decref(hashtags);
    return NULL;
}
