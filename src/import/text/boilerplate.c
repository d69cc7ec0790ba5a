/* The parts of an abstract that say nothing of the work: placeholders, headings and notices. */
#include "import/text/boilerplate.h"

#include "base/ascii.h"
#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_TAIL 600     /* a notice further from the end is part of the text */
#define LONGEST_SENTENCE 120 /* of a notice, before its telling words */

static const char *const placeholders[] = {"no abstract",
                                           "no abstract available",
                                           "no abstract is available",
                                           "no abstract provided",
                                           "no abstract is available for this article",
                                           "abstract not available",
                                           "abstract unavailable",
                                           "not available",
                                           "no title",
                                           "no title available",
                                           "untitled",
                                           "n/a",
                                           "na",
                                           "none",
                                           "null"};

static const struct {
    const char *words;
    bool whole_sentence; /* the notice starts where their sentence does */
} notices[] = {
    {"©", false},
    {"all rights reserved", true},
    {"this article is protected by copyright", false},
    {"this is an open access article", false},
    {"published by elsevier", false},
    {"psycinfo database record", false},
    {"abstract from author", false},
    {"abstract truncated", false},
    {"crown copyright", false},
    {"copyright ©", false},
    {"copyright (c)", false},
};

static bool is_placeholder(const char *text) {
    text += strspn(text, "[(< ");
    for (size_t i = 0; i < COUNT(placeholders); i++) {
        size_t length = strlen(placeholders[i]);
        if (!ascii_ncasecmp(text, placeholders[i], length) &&
            !text[length + strspn(text + length, "])>. ")])
            return true;
    }
    return false;
}

static bool starts_with_year(const char *at) {
    at += strspn(at, " ,:");
    return strspn(at, ASCII_DIGITS) == 4 && (starts_with(at, "19") || starts_with(at, "20"));
}

static const char *sentence_start(const char *text, const char *at) {
    for (const char *start = at; start - text >= 2 && at - start < LONGEST_SENTENCE; start--)
        if (start[-1] == ' ' && start[-2] == '.')
            return start;
    return at;
}

/* Where the notice starts, if the words at `at` belong to one. "(c)" may also number a point, and
 * a paper may be about copyright. */
static const char *notice_at(const char *text, const char *at) {
    for (size_t i = 0; i < COUNT(notices); i++)
        if ((*at | ' ') == (*notices[i].words | ' ') &&
            !ascii_ncasecmp(at, notices[i].words, strlen(notices[i].words)))
            return notices[i].whole_sentence ? sentence_start(text, at) : at;
    if (*at == '(' && !ascii_ncasecmp(at, "(c)", 3) &&
        (starts_with_year(at + 3) || !ascii_ncasecmp(at + 3, " the author", 11)))
        return at;
    if ((*at | ' ') == 'c' && !ascii_ncasecmp(at, "copyright", 9) && starts_with_year(at + 9))
        return at;
    return NULL;
}

/* Some databases put the notice first. */
static char *skip_leading_notice(char *text) {
    char *at = text;
    while (*at && (notice_at(at, at) || (at > text && starts_with(at, "Published by")))) {
        char *stop = strstr(at, ". ");
        at = stop ? stop + 2 : at + strlen(at);
    }
    return at;
}

/* Blanks the headings of a structured abstract, such as "MAIN OUTCOME MEASURES:". */
static void blank_headings(char *text) {
    static const char telling[] =
        "aim aims background conclusion conclusions context design discussion findings funding "
        "importance interpretation intervention interventions introduction limitations materials "
        "measurements measures messages method methodology methods objective objectives opinion "
        "outcome outcomes participants patients procedure procedures purpose rationale "
        "registration relevance result results setting settings significance subjects summary";
    for (char *colon = text; (colon = strchr(colon, ':')); colon++) {
        char *start = colon;
        while (start > text && (ascii_is_upper(start[-1]) || strchr(" ,/&", start[-1])))
            start--;
        bool heading = false,
             opens = start == text || (*start == ' ' && !ascii_is_alnum(start[-1]));
        for (char *word = start; opens && word < colon; word += strspn(word, ASCII_LETTERS) + 1)
            heading |= word_in(word, strspn(word, ASCII_LETTERS), telling);
        if (heading)
            memset(start, ' ', (size_t)(colon + 1 - start));
    }
}

char *boilerplate_cut(char *text) {
    blank_headings(text);
    if (is_placeholder(text))
        *text = '\0';
    text = skip_leading_notice(text);
    size_t length = strlen(text);
    for (size_t i = length - MIN(length, LONGEST_TAIL); i < length; i++) {
        const char *start = notice_at(text, text + i);
        if (start) {
            text[start - text] = '\0';
            break;
        }
    }
    return text;
}
