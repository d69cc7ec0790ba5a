#include "figures/feature_name.h"

#include "base/ascii.h"

#include <limits.h>
#include <string.h>

/* The two counts have no common factor, so neighbours differ in both words. No adjective says
 * anything of age, size or luck. */
static const char *const adjectives[] = {
    "red",  "shy",  "calm", "blue", "odd",  "tidy", "pink", "sly",  "warm", "gold",
    "wry",  "neat", "teal", "icy",  "bold", "jade", "dry",  "kind", "grey", "coy",
    "wild", "tan",  "soft", "glad", "wet",  "cosy", "loud", "wise", "zany"};
static const char *const animals[] = {
    "fox",  "yak",  "moth", "elk",  "toad", "bee",  "seal", "cat",  "newt", "ram",  "crab",
    "bat",  "wolf", "eel",  "mole", "ant",  "lynx", "cod",  "hare", "gnu",  "frog", "pug",
    "deer", "orca", "mule", "wasp", "lion", "clam", "goat", "puma", "bear"};

_Static_assert(COUNT(adjectives) * COUNT(animals) == NICKNAME_COUNT, "the nicknames");

static void add_nickname(Text *out, int feature) {
    text_printf(out, "%s %s", adjectives[(size_t)feature % COUNT(adjectives)],
                animals[(size_t)feature % COUNT(animals)]);
}

void feature_add_name(Text *out, const Names *names, int feature) {
    if (names)
        text_add(out, names_get(names, feature));
    else
        text_printf(out, "#%d", feature + 1);
}

void feature_add_label(Text *out, const Names *names, int feature) {
    feature_add_name(out, names, feature);
    if (names)
        return;
    text_add_char(out, ' ');
    add_nickname(out, feature);
}

static bool has_nickname(int feature, const char *text) {
    Text nickname = {0};
    add_nickname(&nickname, feature);
    bool same = ascii_casecmp(text_string(&nickname), text) == 0;
    text_free(&nickname);
    return same;
}

/* Reads "#12" or "12" as 11, and moves past it and any spaces; -1 if the text starts otherwise. */
static int read_number(const char **text) {
    const char *digits = *text + (**text == '#');
    if (!ascii_is_digit(*digits))
        return -1;
    char *end;
    long long number = strtoll(digits, &end, 10);
    *text = end + strspn(end, " ");
    return number <= INT_MAX ? (int)number - 1 : -1;
}

int feature_from_label(const char *text) {
    const char *rest = text;
    int feature = read_number(&rest);
    if (feature >= 0)
        return !*rest || has_nickname(feature, rest) ? feature : -1;
    for (feature = 0; feature < NICKNAME_COUNT; feature++)
        if (has_nickname(feature, text))
            return feature;
    return -1;
}

void agent_add_name(Text *out, const Names *names, int agent) {
    if (names)
        text_add(out, names_get(names, agent));
    else
        text_printf(out, "agent %d", agent + 1);
}

int agent_from_number(const char *text) {
    if (ascii_ncasecmp(text, "agent", strlen("agent")) == 0)
        text += strlen("agent");
    text += strspn(text, " ");
    int agent = read_number(&text);
    return *text ? -1 : agent;
}
