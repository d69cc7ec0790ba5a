#include "support/words.h"

#include "base/ascii.h"
#include "base/text.h"

#include <stdbool.h>
#include <string.h>

static bool is_word(char c) {
    return ascii_is_alnum(c);
}

static bool is_digit(char c) {
    return ascii_is_digit(c);
}

/* Whether the word that has `edge` at its end goes on through `next`, to `beyond`. */
static bool continues(char edge, char next, char beyond) {
    if (!is_word(edge))
        return false;
    if (next == '.' || next == ',')
        return is_digit(edge) && is_digit(beyond);
    return is_word(next) || (next == '_' && is_word(beyond));
}

static bool starts_word(const char *text, const char *at) {
    char previous = *(at > text ? at - 1 : " "), before = *(at > text + 1 ? at - 2 : " ");
    bool negative = is_digit(*at) && previous == '-' && before == ' ';
    return !negative && !continues(*at, previous, before);
}

static bool matches(const char *text, const char *part) {
    while (*part && *text == *part) {
        text += *text == ' ' ? strspn(text, " ") : 1;
        part += *part == ' ' ? strspn(part, " ") : 1;
    }
    return !*part && (!*text || !continues(text[-1], text[0], text[1]));
}

const char *find_words(const char *text, const char *part) {
    for (const char *at = text; *part && (at = strchr(at, *part)); at++)
        if (starts_word(text, at) && matches(at, part))
            return at;
    return NULL;
}

bool has_name(const char *text, const char *prefix, const char *name) {
    char *word = format_string("%s%s", prefix, name);
    const char *found = text;
    while ((found = strstr(found, word))) {
        found += strlen(word);
        if (!ascii_is_alnum(*found) && *found != '-')
            break;
    }
    free(word);
    return found != NULL;
}
