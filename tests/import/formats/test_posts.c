/* Two synthetic posts, laid out as each service and collecting tool exports them. */
#include "import/reads.h"

#define POSTS(ann, bob) "2021-03-09 14:00:05|" ann "|sun+sea\n2021-03-10 08:30:00|" bob "|sea\n"
#define NAMED POSTS("ann", "bob")
#define FOLLOWED NAMED "followers 12 1300\n"
#define FIRST "`2021-03-09T14:00:05Z`"
#define SECOND "`2021-03-10T08:30:00Z`"
#define SHARED "2021-03-09 14:00:05|ann|sun+sea\n2021-03-10 08:30:00|bob|sun+sea\n"
#define ACTIVITY(type, actor, time, object)                                                        \
    "{`type`: `" type "`, `actor`: `" actor "`, `published`: " time ", `object`: " object "}"
#define NOTE(id, tags)                                                                             \
    "{`id`: `" id "`, `type`: `Note`, `contentMap`: {`en`: `<p>Out</p>`}, `tag`: [" tags "]}"
#define TAG(type, name) "{`type`: `" type "`, `name`: `" name "`}"
#define SUN_AND_SEA TAG("Hashtag", "#Sun") "," TAG("Mention", "@cy") "," TAG("Hashtag", "#sea")
#define OUTBOX(items) "{`type`: `OrderedCollection`, `orderedItems`: [" items "]}"

static const Export exports[] = {
    {"Twitter's API 1.1", FOLLOWED,
     "{`created_at`: `Wed Mar 10 08:30:00 +0000 2021`, `id`: 2, `text`: `At #sea`, `entities`:"
     "{`hashtags`: [{`text`: `sea`, `indices`: [3, 7]}]}, `user`: {`id`: 8, `name`: `B`,"
     "`screen_name`: `bob`, `followers_count`: 1300, `created_at`: `Mon Jan 04 00:00:00 +0000 "
     "2010`}}\n"
     "{`created_at`: `Tue Mar 09 14:00:05 +0000 2021`, `id`: 1, `text`: `#Sun and...`, `entities`:"
     "{`hashtags`: [{`text`: `Sun`}]}, `extended_tweet`: {`entities`: {`hashtags`: [{`text`: "
     "`Sun`},"
     "{`text`: `sea`}]}}, `user`: {`screen_name`: `ann`, `followers_count`: 12}}\n"},
    {"Twitter's API 2", POSTS("7", "8"),
     "{`data`: [{`id`: `2`, `author_id`: `8`, `created_at`: `2021-03-10T08:30:00.000Z`, `text`:"
     "`At #sea`, `entities`: {`hashtags`: [{`start`: 3, `tag`: `sea`}]}}, {`id`: `1`, `author_id`:"
     "`7`, `created_at`: `2021-03-09T14:00:05.000Z`, `text`: `#Sun #sea`, `entities`: {`hashtags`:"
     "[{`tag`: `Sun`}, {`tag`: `sea`}]}}], `meta`: {`result_count`: 2}}"},
    {"a retweet of a long post in API 1.1", SHARED,
     "{`created_at`: " FIRST ", `user`: {`screen_name`: `ann`}, `text`: `#sun #sea`, `entities`:"
     "{`hashtags`: [{`text`: `sun`}, {`text`: `sea`}]}}\n"
     "{`created_at`: " SECOND ", `user`: {`screen_name`: `bob`}, `text`: `RT @ann: #su…`,"
     "`entities`: {`hashtags`: [{`text`: `su`}]}, `retweeted_status`: {`truncated`: true,"
     "`entities`: {`hashtags`: []}, `extended_tweet`: {`full_text`: `#sun #sea`}}}\n"},
    {"users, retweets and long posts in API 2", SHARED "followers 12 1300\n",
     "{`data`: [{`id`: `2`, `author_id`: `8`, `created_at`: " SECOND ", `text`: `RT @ann: #su…`,"
     "`referenced_tweets`: [{`type`: `retweeted`, `id`: `1`}]}, {`id`: `1`, `author_id`: `7`,"
     "`created_at`: " FIRST ", `text`: `#sun…`, `note_tweet`: {`text`: `#sun #sea`}}], `includes`:"
     "{`tweets`: [{`id`: `1`, `text`: `#sun…`, `note_tweet`: {`text`: `#sun #sea`}}], `users`: ["
     "{`id`: `7`, `username`: `ann`, `public_metrics`: {`followers_count`: 12}},"
     "{`id`: `8`, `username`: `bob`, `public_metrics`: {`followers_count`: 1300}}]}}"},
    {"Twitter's archive", POSTS("", ""),
     "window.YTD.tweets.part0 = [\n  {`tweet`: {`id_str`: `2`, `created_at`:"
     "`Wed Mar 10 08:30:00 +0000 2021`, `full_text`: `At #sea`, `in_reply_to_screen_name`: `cy`,"
     "`entities`: {`user_mentions`: [{`name`: `Cy`, `screen_name`: `cy`}]}}},\n"
     "  {`tweet`: {`id_str`: `1`, `created_at`: `Tue Mar 09 14:00:05 +0000 2021`, `full_text`:"
     "`#Sun #sea`, `lang`: `en`}}\n]"},
    {"twarc", FOLLOWED,
     "id,author_id,created_at,text,entities.hashtags,author.created_at,author.username,"
     "author.public_metrics.followers_count\n"
     "2,8,2021-03-10T08:30:00.000Z,At #sea,`[``#sea``]`,2010-01-04T00:00:00.000Z,bob,1300\n"
     "1,7,2021-03-09T14:00:05.000Z,#Sun #sea,`[``#Sun``, "
     "``#sea``]`,2011-01-04T00:00:00.000Z,ann,12\n"},
    {"a table with lists of objects", NAMED,
     ",created_at,screen_name,hashtags\n"
     "0,2021-03-10 08:30:00+00:00,bob,`[{'text': 'sea', 'indices': [3, 7]}]`\n"
     "1,2021-03-09 14:00:05+00:00,ann,`[{'indices': [0, 4], 'text': 'Sun'}, {u'text': u'sea'}]`\n"},
    {"twint", NAMED,
     "id,conversation_id,created_at,date,time,timezone,user_id,username,name,tweet,hashtags\n"
     "2,2,2021-03-10 08:30:00 UTC,2021-03-10,08:30:00,+0000,8,bob,B,At #sea,['sea']\n"
     "1,1,2021-03-09 14:00:05 UTC,2021-03-09,14:00:05,+0000,7,ann,A,#Sun #sea,`['sun', 'sea']`\n"},
    {"snscrape", FOLLOWED,
     "{`date`: `2021-03-10T08:30:00+00:00`, `rawContent`: `At #sea`, `id`: 2, `user`: {`username`:"
     "`bob`, `followersCount`: 1300}, `hashtags`: [`sea`]}\n"
     "{`date`: `2021-03-09T14:00:05+00:00`, `rawContent`: `#Sun #sea`, `id`: 1, `user`: "
     "{`username`:"
     "`ann`, `followersCount`: 12}, `hashtags`: [`Sun`, `sea`]}\n"},
    {"rtweet", FOLLOWED,
     "user_id,status_id,created_at,screen_name,text,hashtags,followers_count,account_created_at\n"
     "x8,x2,2021-03-10 08:30:00,bob,At #sea,sea,1300,2010-01-04 00:00:00\n"
     "x7,x1,2021-03-09 14:00:05,ann,#Sun #sea,Sun sea,12,2011-01-04 00:00:00\n"},
    {"TAGS", FOLLOWED,
     "id_str,from_user,text,created_at,time,in_reply_to_screen_name,user_followers_count\n"
     "2,bob,At #sea,Wed Mar 10 08:30:00 +0000 2021,10/03/2021 08:30:00,cy,1300\n"
     "1,ann,#Sun #sea,Tue Mar 09 14:00:05 +0000 2021,09/03/2021 14:00:05,,12\n"},
    {"Apify's JSON", NAMED,
     "[{`id`: `2`, `caption`: `At #sea`, `hashtags`: [`sea`], `latestComments`: [{`text`: `#no`,"
     "`ownerUsername`: `cy`}], `timestamp`: `2021-03-10T08:30:00.000Z`, `ownerUsername`: `bob`},"
     "{`id`: `1`, `caption`: `#Sun#sea`, `hashtags`: [`Sun`, `sea`], `timestamp`:"
     "`2021-03-09T14:00:05.000Z`, `ownerFullName`: `A`, `ownerUsername`: `ann`}]"},
    {"Apify's CSV", NAMED,
     "caption,hashtags/0,hashtags/1,id,ownerFullName,ownerUsername,timestamp\n"
     "`At\n#sea`,sea,,2,B,bob,2021-03-10T08:30:00.000Z\n#Sun#sea,Sun,sea,1,A,ann,2021-03-09T14:00:"
     "05.000Z\n"},
    {"Instaloader", FOLLOWED,
     "{`node`: {`id`: `2`, `edge_media_to_caption`: {`edges`: [{`node`: {`text`: `At #sea`}}]},"
     "`taken_at_timestamp`: 1615365000, `owner`: {`id`: `8`, `username`: `bob`, `edge_followed_by`:"
     "{`count`: 1300}}}, `instaloader`: {`node_type`: `Post`}}\n"
     "{`node`: {`id`: `1`, `edge_media_to_caption`: {`edges`: [{`node`: {`text`: `A #Sun #sea`}}]},"
     "`taken_at_timestamp`: 1615298405, `owner`: {`id`: `7`, `username`: `ann`, `edge_followed_by`:"
     "{`count`: 12}}}, `instaloader`: {`node_type`: `Post`}}\n"},
    {"instagram-scraper", POSTS("7", "8"),
     "{`GraphImages`: [{`id`: `2`, `owner`: {`id`: `8`}, `tags`: [`sea`], `taken_at_timestamp`:"
     "1615365000}, {`id`: `1`, `owner`: {`id`: `7`}, `tags`: [`sun`, `sea`], `taken_at_timestamp`:"
     "1615298405}]}"},
    {"Instagram's own download", POSTS("", ""),
     "[{`media`: [{`uri`: `b.jpg`, `creation_timestamp`: 1615365000, `title`: `At #sea`}]},"
     "{`media`: [{`uri`: `a.jpg`, `creation_timestamp`: 1615298405, `title`: ``}, {`uri`: `c.jpg`,"
     "`title`: ``}], `title`: `#Sun #sea`, `creation_timestamp`: 1615298405}]"},
    {"accents in Instagram's own download", "2021-03-09 14:00:05||café\n",
     "[{`media`: [{`creation_timestamp`: 1615298405, `title`: `#Caf\\u00c3\\u00a9`}]}]"},
    {"a post in a file of its own", "2021-03-09|ann|sun\n",
     "{`id`: 1, `date`: `2021-03-09`, `user`: `ann`, `text`: `[At #sun]`, `replies`: [{`text`: "
     "`#no`}]}"},
    {"JSON as Python and people write it", "2021|ann|NaN, ]\n2022||sea\n",
     "[{`date`: 2021, `user`: `ann`, `note`: `\\`\\\\`, `tags`: [`NaN, ]`,], `score`: "
     "-Infinity,},\n"
     " {`date`: 2022, `user`: NaN, `tags`: [`sea`], `score`: NaN},]"},
    {"JSON with half an emoji or a NUL", "2021|ann😀|sea+sky+sun\n",
     "[{`date`: 2021, `user`: `ann\\ud83d\\uDE00`, `text`: `\\ude00#sea\\u0000#sky #sun\\ud83d`}]"},
    {"lists as R writes them", "2021|ann|sea+sun\n2022|bob|\n",
     "date,user,hashtags\n2021,ann,`c(``sea``, ``sun``)`\n2022,bob,character(0)\n"},
    {"JSON below a comment", "error: line 1: JSON may have no comments",
     "// posts\n[{`tags`: `a`}]"},
    {"Instagram's app", NAMED,
     "{`items`: [{`taken_at`: 1615365000, `pk`: 2, `user`: {`username`: `bob`}, `caption`: {`text`:"
     "`At #sea`, `user`: {`username`: `bob`}}}, {`taken_at`: 1615298405, `pk`: 1, `user`:"
     "{`username`: `ann`}, `caption`: {`text`: `#Sun #sea`}}]}"},
    {"CrowdTangle", FOLLOWED,
     "Account,User Name,Followers at Posting,Post Created,Post Created Date,Title,Description\n"
     "B,bob,1300,2021-03-10 09:30:00 CET,2021-03-10,,At #sea\n"
     "A,ann,12,2021-03-09 15:00:05 CET,2021-03-09,,#Sun #sea\n"},
    {"Mastodon", FOLLOWED,
     "[{`id`: `2`, `created_at`: `2021-03-10T08:30:00Z`, `content`: `<p>At "
     "<a>#<span>sea</span></a></p>`,"
     "`account`: {`username`: `b`, `acct`: `bob`, `followers_count`: 1300}, `tags`: [{`name`: "
     "`sea`}]},"
     "{`id`: `1`, `created_at`: `2021-03-09T14:00:05Z`, `content`: `<p>x</p>`, `account`: {`acct`:"
     "`ann`, `followers_count`: 12}, `tags`: [{`name`: `sun`}, {`name`: `sea`}]}]"},
    {"a boost in Mastodon's API", SHARED,
     "[{`created_at`: " SECOND ", `content`: ``, `account`: {`acct`: `bob`}, `tags`: [], `reblog`:"
     "{`account`: {`acct`: `ann`}, `tags`: [{`name`: `sun`}, {`name`: `sea`}]}}, "
     "{`created_at`: " FIRST
     ", `account`: {`acct`: `ann`}, `reblog`: null, `tags`: [{`name`: `sun`}, {`name`: `sea`}]}]"},
    {"an outbox, with boosts of posts in it and elsewhere", SHARED,
     OUTBOX(ACTIVITY("Announce", "bob", SECOND, "`p1`") "," ACTIVITY(
         "Announce", "cy", SECOND, "`p9`") "," ACTIVITY("Create", "ann", FIRST,
                                                        NOTE("p1", SUN_AND_SEA)))},
    {"an outbox that starts without hashtags",
     "2021-03-09 14:00:05|ann|\n2021-03-10 08:30:00|ann|sea\n",
     OUTBOX(ACTIVITY("Create", "ann", FIRST, NOTE("p1", TAG("Emoji", ":sun:"))) "," ACTIVITY(
         "Create", "ann", SECOND, NOTE("p2", TAG("Hashtag", "#sea"))))},
    {"Bluesky", NAMED,
     "{`posts`: [{`uri`: `at://2`, `author`: {`did`: `d8`, `handle`: `bob`, `createdAt`: "
     "`2010-01-04`},"
     "`record`: {`createdAt`: `2021-03-10T08:30:00Z`, `text`: `At #sea`}, `indexedAt`: "
     "`2024-01-02`},"
     "{`uri`: `at://1`, `author`: {`did`: `d7`, `handle`: `ann`}, `record`: {`createdAt`:"
     "`2021-03-09T14:00:05Z`, `text`: `#Sun #sea`}, `indexedAt`: `2024-01-02`}]}"},
    {"pandas's JSON", NAMED,
     "{`date`: {`0`: 1615365000000, `1`: 1615298405000}, `user`: {`0`: `bob`, `1`: `ann`},"
     "`tags`: {`0`: [`sea`], `1`: [`sun`, `sea`]}}"},
    {"pandas's JSON with a gap and a remark", POSTS("ann", ""),
     "{`user`: {`1`: `ann`}, `date`: {`0`: 1615365000, `1`: 1615298405}, `version`: 2,"
     "`tags`: {`0`: `sea`, `1`: `sun;sea`}}"},
    {"JSON with an array for each column", NAMED,
     "{`date`: [1615365000, 1615298405], `user`: [`bob`, `ann`], `tags`: [`sea`, `sun;sea`]}"},
    {"JSON with padded lists in strings", NAMED,
     "[{`date`: ` 1615365000 `, `user`: ` bob `, `tags`: ` ['sea'] `},"
     "{`date`: ` 1615298405 `, `user`: ` ann `, `tags`: ` ['sun', 'sea'] `}]"},
    {"JSON with a member for each post", NAMED,
     "{`p2`: {`date`: 1615365000, `user`: `bob`, `tags`: [`sea`]},"
     "`p1`: {`date`: 1615298405, `user`: `ann`, `tags`: [`sun`, `sea`]}}"},
    {"no header, and numbers that could be dates", NAMED,
     "1467810369,Wed Mar 10 00:30:00 PST 2021,bob,At #sea\n"
     "1467810672,Tue Mar 09 06:00:05 PST 2021,ann,#Sun #sea\n"},
    {"Stack Exchange", POSTS("7", "8"),
     "Id,CreationDate,OwnerUserId,Title,Tags\n"
     "2,2021-03-10 08:30:00,8,Why?,<sea>\n1,2021-03-09 14:00:05,7,How?,<sun><sea\u200b>\n"},
};

static void an_archive_has_its_long_posts_in_another_file(void **state) {
    (void)state;
    const char *folder = scratch_folder("data");
    char *posts = format_string(
        "window.YTD.tweets.part0 = [{\"tweet\": {\"edit_info\": {}, \"id_str\": \"1\","
        "\"created_at\": \"Tue Mar 09 14:00:05 +0000 2021\", \"entities\": {\"hashtags\":"
        "[{\"text\": \"sun\"}]}, \"full_text\": \"#sun %270s… https://t.co/a\"}}]",
        "");
    const char *path = scratch_file("data/tweets.js", posts);
    free(posts);
    assert_string_equal(read_path(path, ""), "2021-03-09 14:00:05||sun\n");
    assert_contains(last_notes(), "may lack hashtags: 1");
    scratch_file("data/note-tweet.js",
                 "window.YTD.note_tweet.part0 = [{\"noteTweet\": {\"createdAt\":"
                 "\"2021-03-09T14:00:04.000Z\", \"core\": {\"text\": \"#sun, at #sea\"}}}]");
    scratch_file("data/like.js", "date,user,tags\n2001,cy,no\n");
    for (int i = 0; i < 2; i++) {
        assert_string_equal(read_path(i ? folder : path, ""), "2021-03-09 14:00:05||sun+sea\n");
        assert_null(strstr(last_notes(), "warning"));
    }
    scratch_file("data/note-tweet.js", "window.YTD.note_tweet.part0 = [{");
    assert_contains(read_path(path, ""), "its note-tweet.js, line 1: bad JSON");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_archive_has_its_long_posts_in_another_file)};
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
