/* Posts whose hashtags are not where the others have them: shared posts and long ones, on Twitter
 * and Mastodon. A shared post is an action of whoever shared it, with the original's hashtags. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

/* The posts of an answer of Twitter's API 2, joined to the authors and originals that it includes,
 * as a new array. NULL for any other value. */
json_t *posts_of_page(json_t *page);

/* Gives a post its whole text and hashtags. False if it is cut short and they are not at hand. */
bool post_complete(json_t *post);

/* Twitter's archive keeps the text of long posts in note-tweet.js. This indexes that file's array,
 * as a new object; and post_join_note() gives a post of tweets.js its text. */
json_t *notes_index(const json_t *notes);
void post_join_note(json_t *post, const json_t *index);

/* The activities of an ActivityPub outbox, as a new array. NULL for any other value. */
json_t *activities_of_outbox(json_t *outbox);

/* Whether it describes an account, as the actor.json beside an outbox does. */
bool activity_is_profile(const json_t *object);

/* Gives an activity its hashtags. Returns why it is no action, or NULL, as for any other object. */
const char *activity_complete(json_t *activity);

/* A member's text, or NULL. */
static inline const char *member_text(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}
